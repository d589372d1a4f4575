package org.mcaixi.envs.pomdp;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The states, the actions or the observations: a count, and perhaps names. */
final class Axis {
    /** What a slot holds for {@code *}. */
    static final int ANY = -1;

    private static final Pattern NAME_START = Pattern.compile("[\\p{L}\ufffd_(\\[{<]");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[{<].*[)\\]}>]");
    private static final Pattern INDEX = Pattern.compile("\\d+");

    private final String kind;
    private final int size;
    private final List<String> names;
    private final Object2IntMap<String> indexes = new Object2IntOpenHashMap<>();

    private Axis(String kind, int size, List<String> names) {
        this.kind = kind;
        this.size = size;
        this.names = names;
        // Another letter case finds a name too, unless two names share it.
        for (int index = 0; index < names.size(); index++) {
            String lower = names.get(index).toLowerCase(Locale.ROOT);
            indexes.put(lower, indexes.containsKey(lower) ? size : index);
        }
        for (int index = 0; index < names.size(); index++) {
            indexes.put(names.get(index), index);
        }
    }

    /** Reads what follows {@code states:} and the like. */
    static Axis read(Tokens tokens, String kind, int limit) {
        String tooMany = "the " + kind + "s must number from 1 to the limit of " + limit;
        if (INDEX.matcher(tokens.peek()).matches()) {
            String count = tokens.next();
            if (tokens.atNumber()) {
                throw notNames(tokens, kind, tokens.next());
            }
            if (index(count) < 1 || index(count) > limit) {
                throw tokens.error(tooMany + ", but were " + count);
            }
            return new Axis(kind, index(count), List.of());
        }
        Set<String> names = new LinkedHashSet<>();
        do {
            String name = tokens.next();
            if (!isName(name)) {
                throw notNames(tokens, kind, name);
            }
            if (!names.add(name)) {
                throw tokens.error("the " + kind + " " + Tokens.quote(name) + " is named twice");
            }
            if (names.size() > limit) {
                throw tokens.error(tooMany + ", but there are more");
            }
        } while (!tokens.atStatement());
        return new Axis(kind, names.size(), List.copyOf(names));
    }

    /** A comma outside brackets is more likely meant to part two names than to be in one. */
    private static boolean isName(String word) {
        return NAME_START.matcher(word).lookingAt()
                && !BRACKETED.matcher(word).replaceAll("").contains(",");
    }

    private static IllegalArgumentException notNames(Tokens tokens, String kind, String found) {
        return tokens.error(kind + "s: takes one count, or names that are not numbers, start with a letter or a"
                + " bracket and have blanks between them, but found " + Tokens.quote(found));
    }

    private static int index(String digits) {
        return (int) Double.parseDouble(digits); // Saturates.
    }

    int size() {
        return size;
    }

    String name(int index) {
        return names.isEmpty() ? Integer.toString(index) : names.get(index);
    }

    /** In just this letter case. */
    boolean hasName(String name) {
        return names.contains(name);
    }

    /** Takes a name, an index or {@code *}. */
    int slot(Tokens tokens) {
        String token = tokens.next();
        if (token.equals("*")) {
            return ANY;
        }
        int index = INDEX.matcher(token).matches()
                ? index(token)
                : indexes.getOrDefault(token, indexes.getOrDefault(token.toLowerCase(Locale.ROOT), size));
        if (index >= size) {
            throw tokens.expected("one of the " + kind + "s, by name or from 0 to " + (size - 1), token);
        }
        return index;
    }

    /** The indexes that a slot stands for. */
    IntStream each(int slot) {
        return slot == ANY ? IntStream.range(0, size) : IntStream.of(slot);
    }
}
