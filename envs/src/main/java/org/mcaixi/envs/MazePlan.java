package org.mcaixi.envs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mcaixi.Spec;

/** The rules of a general maze, from the {@code maze-} keys of a {@code .conf} file. Cells are numbered row by row. */
final class MazePlan {
    static final char WALL = '@';
    static final char RESTART = '*';
    static final char TELEPORT = '!';

    private static final int MAX_SIDE = 1000;
    private static final double MAX_REWARD = 1e9;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?");

    /** What the agent sees. */
    enum Encoding {
        UNINFORMATIVE,
        WALLS,
        COORDINATES
    }

    final int rows;
    final int columns;
    final String layout;
    final double[] rewards;
    final int[] restarts;
    final Encoding encoding;
    final Spec spec;

    /** @throws IllegalArgumentException naming the key and the rule */
    MazePlan(Map<String, String> keys) {
        this.rows = side(keys, "maze-num-rows");
        this.columns = side(keys, "maze-num-cols");
        this.encoding = encoding(keys.getOrDefault("maze-observation-encoding", "uninformative"));
        this.layout = IntStream.rangeClosed(1, rows)
                .mapToObj(row -> layoutRow(keys, "maze-layout" + row))
                .collect(Collectors.joining());
        this.rewards = IntStream.rangeClosed(1, rows)
                .boxed()
                .flatMapToDouble(row -> rewardRow(keys, "maze-rewards" + row))
                .toArray();
        this.restarts = IntStream.range(0, layout.length())
                .filter(cell -> layout.charAt(cell) == RESTART)
                .toArray();
        if (restarts.length == 0) {
            throw new IllegalArgumentException(
                    "maze-layout1 to maze-layout" + rows + " must have a restart square, *, but have none");
        }
        for (String key : keys.keySet()) {
            if (key.matches("maze-(layout|rewards)\\d+") && !isRow(key.replaceAll("\\D", ""))) {
                throw new IllegalArgumentException(key + " is not one of the rows 1 to " + rows + " of maze-num-rows");
            }
        }
        this.spec = spec();
    }

    private boolean isRow(String digits) {
        return digits.matches("[1-9]\\d{0,3}") && Integer.parseInt(digits) <= rows;
    }

    private static String required(Map<String, String> keys, String key) {
        String value = keys.get(key);
        if (value == null) {
            throw new IllegalArgumentException("a maze needs the key " + key);
        }
        return value;
    }

    private static int side(Map<String, String> keys, String key) {
        String value = required(keys, key);
        int side = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
        if (side < 1 || side > MAX_SIDE) {
            throw new IllegalArgumentException(key + " must be from 1 to " + MAX_SIDE + ", but was " + value);
        }
        return side;
    }

    private static Encoding encoding(String name) {
        return Arrays.stream(Encoding.values())
                .filter(encoding -> encoding.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "maze-observation-encoding must be uninformative, walls or coordinates, but was '" + name
                                + "'"));
    }

    private String layoutRow(Map<String, String> keys, String key) {
        String row = required(keys, key);
        String strange = row.replaceAll("[@*&!]", "");
        if (!strange.isEmpty()) {
            throw new IllegalArgumentException(
                    key + " must be made of @, *, & and !, but has '" + strange.charAt(0) + "'");
        }
        checkLength(key, row.length(), "squares");
        return row;
    }

    /** Where semicolons part the rewards, a comma is a decimal one. */
    private DoubleStream rewardRow(Map<String, String> keys, String key) {
        String row = required(keys, key);
        List<String> cells = List.of(row.contains(";") ? row.replace(',', '.').split(";") : row.split(","));
        checkLength(key, cells.size(), "rewards");
        return cells.stream().mapToDouble(cell -> {
            if (cell.length() > 40
                    || !NUMBER.matcher(cell).matches()
                    || Math.abs(Double.parseDouble(cell)) > MAX_REWARD) {
                throw new IllegalArgumentException(
                        key + " must hold numbers of at most 1e9 in size, but has '" + cell + "'");
            }
            return Double.parseDouble(cell) + 0.0; // No negative zero.
        });
    }

    private void checkLength(String key, int length, String things) {
        if (length != columns) {
            throw new IllegalArgumentException(
                    key + " must have " + columns + " " + things + ", as maze-num-cols says, but has " + length);
        }
    }

    private Spec spec() {
        int observationBits = switch (encoding) {
            case UNINFORMATIVE -> 1;
            case WALLS -> Maze.ACTIONS;
            case COORDINATES -> Integer.SIZE - Integer.numberOfLeadingZeros(rows * columns - 1);
        };
        double[] values = Arrays.stream(rewards).sorted().distinct().toArray();
        return Arrays.stream(values).allMatch(reward -> reward == Math.rint(reward))
                ? Spec.of(Maze.ACTIONS, observationBits, (long) values[0], (long) values[values.length - 1])
                : Spec.ofRewardTable(Maze.ACTIONS, observationBits, values);
    }
}
