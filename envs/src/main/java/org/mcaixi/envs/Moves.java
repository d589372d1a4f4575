package org.mcaixi.envs;

/** The four moves of the grid domains, numbered as their actions. */
final class Moves {
    static final int LEFT = 0;
    static final int RIGHT = 1;
    static final int UP = 2;
    static final int DOWN = 3;
    static final int COUNT = 4;

    private Moves() {}

    /** The cell that a move leads to, in a grid that is numbered row by row. A move off the edge stays put. */
    static int from(int cell, int move, int rows, int columns) {
        return clamp(cell / columns + rowStep(move), rows) * columns
                + clamp(cell % columns + columnStep(move), columns);
    }

    /** The nearest of the positions from 0 to {@code length - 1}. */
    static int clamp(int position, int length) {
        return Math.max(0, Math.min(length - 1, position));
    }

    static int columnStep(int move) {
        return move == LEFT ? -1 : move == RIGHT ? 1 : 0;
    }

    static int rowStep(int move) {
        return move == UP ? -1 : move == DOWN ? 1 : 0;
    }
}
