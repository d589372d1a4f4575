package org.mcaixi.envs;

import java.util.stream.IntStream;

/** The geometry of Pacman's maze. Cells are numbered row by row. */
final class PacmanMaze {
    static final int SIDE = 17;
    static final int CELLS = SIDE * SIDE;
    static final int BLOCKED = -1;

    /** {@code .} may hold food, {@code o} is a power pill, {@code P} the start and {@code G} a ghost's home. */
    private static final String LAYOUT = """
            .................
            .##.###.#.###.##.
            o...............o
            .##.#.#####.#.##.
            ....#...#...#....
            ###.###.#.###.###
            ###.#.......#.###
            ###.#.##G##.#.###
            ......#GGG#......
            ###.#.#####.#.###
            ###.#.......#.###
            ###.#.#####.#.###
            o.......P.......o
            .##.###.#.###.##.
            ....#...#...#....
            .##.#.#####.#.##.
            .................
            """.replace("\n", "");

    private static final int TUNNEL_ROW = 8;

    static final int START = LAYOUT.indexOf('P');

    private static final int[] HOMES =
            IntStream.range(0, CELLS).filter(cell -> at(cell) == 'G').toArray();

    static final int GHOSTS = HOMES.length;

    private PacmanMaze() {}

    static char at(int cell) {
        return LAYOUT.charAt(cell);
    }

    static int home(int ghost) {
        return HOMES[ghost];
    }

    /** Where a move leads, through the tunnel too, or {@link #BLOCKED}. */
    static int neighbour(int cell, int move) {
        int column = cell % SIDE + Moves.columnStep(move);
        return open(
                cell / SIDE + Moves.rowStep(move), cell / SIDE == TUNNEL_ROW ? Math.floorMod(column, SIDE) : column);
    }

    /** The next cell along a line of sight, which ends at a wall or the edge, or {@link #BLOCKED}. */
    static int nextInSight(int cell, int move) {
        return open(cell / SIDE + Moves.rowStep(move), cell % SIDE + Moves.columnStep(move));
    }

    /** The cell at a row and column, or {@link #BLOCKED} for a wall or a place outside. */
    static int open(int row, int column) {
        boolean inside = row >= 0 && row < SIDE && column >= 0 && column < SIDE;
        return inside && at(row * SIDE + column) != '#' ? row * SIDE + column : BLOCKED;
    }

    /** The Manhattan distance, which ignores walls and the tunnel. */
    static int distance(int from, int to) {
        return Math.abs(from / SIDE - to / SIDE) + Math.abs(from % SIDE - to % SIDE);
    }
}
