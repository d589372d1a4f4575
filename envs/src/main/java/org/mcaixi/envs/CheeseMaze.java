package org.mcaixi.envs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mcaixi.Spec;

/** McCallum's maze. The mouse sees only the walls around it: up 8, right 4, down 2, left 1. */
final class CheeseMaze extends World {
    private static final String MAZE = """
            #######
            #.....#
            #.#.#.#
            #.#C#.#
            #######
            """.replace("\n", "");
    private static final int COLUMNS = 7;
    private static final int[] FREE_CELLS = IntStream.range(0, MAZE.length())
            .filter(cell -> MAZE.charAt(cell) == '.')
            .toArray();

    private static final int WALL = -10;
    private static final int MOVE = -1;
    private static final int CHEESE = 10;

    private int mouse;

    CheeseMaze(long seed) {
        super(Spec.of(Moves.COUNT, 4, WALL, CHEESE), seed);
        restart();
    }

    private void restart() {
        mouse = FREE_CELLS[random.nextInt(FREE_CELLS.length)];
    }

    private int beside(int move) {
        return mouse + Moves.rowStep(move) * COLUMNS + Moves.columnStep(move);
    }

    private int wall(int move) {
        return MAZE.charAt(beside(move)) == '#' ? 1 : 0;
    }

    @Override
    double play(int action) {
        if (wall(action) == 1) {
            return WALL;
        }
        mouse = beside(action);
        if (MAZE.charAt(mouse) != 'C') {
            return MOVE;
        }
        restart();
        return CHEESE;
    }

    @Override
    long observe() {
        return 8L * wall(Moves.UP) + 4L * wall(Moves.RIGHT) + 2L * wall(Moves.DOWN) + wall(Moves.LEFT);
    }

    @Override
    public String render() {
        return Pictures.grid(MAZE.length() / COLUMNS, COLUMNS, cell -> cell == mouse ? 'M' : MAZE.charAt(cell));
    }

    @Override
    int[] state() {
        return new int[] {Arrays.binarySearch(FREE_CELLS, mouse)};
    }

    @Override
    int[] stateBounds() {
        return new int[] {FREE_CELLS.length};
    }

    @Override
    void setState(int[] state) {
        mouse = FREE_CELLS[state[0]];
    }
}
