package org.mcaixi.envs;

import org.mcaixi.Spec;

/** The 1d-maze and the 4x4 grid: nothing is ever seen, and entering the goal pays 1 and leads to any other cell. */
final class GoalGrid extends World {
    private final int rows;
    private final int columns;
    private final int goal;
    private int cell;

    private GoalGrid(int actions, int rows, int columns, int goal, long seed) {
        super(Spec.of(actions, 1, 0, 1), seed);
        this.rows = rows;
        this.columns = columns;
        this.goal = goal;
        restart();
    }

    static GoalGrid corridor(long seed) {
        return new GoalGrid(2, 1, 4, 2, seed);
    }

    static GoalGrid square(long seed) {
        return new GoalGrid(Moves.COUNT, 4, 4, 15, seed);
    }

    private void restart() {
        int other = random.nextInt(rows * columns - 1);
        cell = other < goal ? other : other + 1;
    }

    @Override
    double play(int action) {
        cell = Moves.from(cell, action, rows, columns);
        if (cell != goal) {
            return 0;
        }
        restart();
        return 1;
    }

    @Override
    long observe() {
        return 0;
    }

    @Override
    public String render() {
        return Pictures.grid(rows, columns, at -> at == cell ? 'A' : at == goal ? '*' : '.');
    }

    @Override
    int[] state() {
        return new int[] {cell};
    }

    @Override
    int[] stateBounds() {
        return new int[] {rows * columns};
    }

    @Override
    void setState(int[] state) {
        cell = state[0];
    }
}
