package org.mcaixi.envs;

/** The four moves of the grid domains, numbered as their actions. */
final class Moves {
    static final int LEFT = 0;
    static final int RIGHT = 1;
    static final int UP = 2;
    static final int DOWN = 3;
    static final int COUNT = 4;

    private Moves() {}

    static int columnStep(int move) {
        return move == LEFT ? -1 : move == RIGHT ? 1 : 0;
    }

    static int rowStep(int move) {
        return move == UP ? -1 : move == DOWN ? 1 : 0;
    }
}
