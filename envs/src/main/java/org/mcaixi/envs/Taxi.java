package org.mcaixi.envs;

import java.util.Arrays;
import org.mcaixi.Spec;

/** Gymnasium's Taxi: fetch a passenger from one of four stops, and drop them at another. */
final class Taxi extends EpisodicWorld {
    private static final int SIDE = 5;
    private static final int[] STOPS = {0, 4, 20, 23};
    private static final String STOP_NAMES = "RGYB";
    private static final int ABOARD = STOPS.length;

    /** A bit for each cell that has a wall on its east side. */
    private static final int WALLS = 1 << 1 | 1 << 6 | 1 << 15 | 1 << 17 | 1 << 20 | 1 << 22;

    private static final int[] MOVES = {Moves.DOWN, Moves.UP, Moves.RIGHT, Moves.LEFT};
    private static final int PICK_UP = 4;
    private static final int DROP_OFF = 5;

    private static final int MISTAKE = -10;
    private static final int STEP = -1;
    private static final int DELIVERY = 20;

    private int cell;

    /** A stop, or {@link #ABOARD}. */
    private int passenger;

    private int destination;

    Taxi(long seed) {
        super(Spec.ofRewardTable(6, 9, MISTAKE, STEP, DELIVERY), 200, seed);
        beginEpisode();
    }

    @Override
    void reset() {
        cell = random.nextInt(SIDE * SIDE);
        passenger = random.nextInt(STOPS.length);
        int other = random.nextInt(STOPS.length - 1);
        destination = other < passenger ? other : other + 1;
    }

    @Override
    double move(int action) {
        return switch (action) {
            case PICK_UP -> pickUp();
            case DROP_OFF -> dropOff();
            default -> drive(MOVES[action]);
        };
    }

    private int drive(int move) {
        int next = Moves.from(cell, move, SIDE, SIDE);
        if (Moves.columnStep(move) == 0 || !hasWallToTheEast(Math.min(cell, next))) {
            cell = next;
        }
        return STEP;
    }

    private int pickUp() {
        if (stopAt(cell) != passenger) {
            return MISTAKE;
        }
        passenger = ABOARD;
        return STEP;
    }

    private int dropOff() {
        int stop = stopAt(cell);
        if (passenger != ABOARD || stop < 0) {
            return MISTAKE;
        }
        passenger = stop;
        return isTerminal() ? DELIVERY : STEP;
    }

    /** Negative where there is none. */
    private static int stopAt(int cell) {
        return Arrays.binarySearch(STOPS, cell);
    }

    private static boolean hasWallToTheEast(int cell) {
        return (WALLS >> cell & 1) != 0;
    }

    @Override
    boolean isTerminal() {
        return passenger == destination;
    }

    @Override
    long observe() {
        return (cell * (ABOARD + 1L) + passenger) * STOPS.length + destination;
    }

    @Override
    public String render() {
        StringBuilder picture = new StringBuilder();
        for (int at = 0; at < SIDE * SIDE; at++) {
            int stop = stopAt(at);
            picture.append(at == cell ? 'A' : stop < 0 ? '.' : STOP_NAMES.charAt(stop));
            picture.append(at % SIDE == SIDE - 1 ? '\n' : hasWallToTheEast(at) ? '|' : ' ');
        }
        String place = passenger == ABOARD ? "aboard" : "at " + STOP_NAMES.charAt(passenger);
        return picture + "passenger " + place + ", bound for " + STOP_NAMES.charAt(destination);
    }

    @Override
    int[] taskState() {
        return new int[] {cell, passenger, destination};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {SIDE * SIDE, ABOARD + 1, STOPS.length};
    }

    @Override
    void setTaskState(int[] state) {
        cell = state[0];
        passenger = state[1];
        destination = state[2];
    }
}
