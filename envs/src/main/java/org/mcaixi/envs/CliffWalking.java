package org.mcaixi.envs;

import org.mcaixi.Spec;

/** Gymnasium's CliffWalking: the shortest way to the goal runs along the edge of a cliff. */
final class CliffWalking extends EpisodicWorld {
    private static final int ROWS = 4;
    private static final int COLUMNS = 12;
    private static final int START = (ROWS - 1) * COLUMNS;
    private static final int GOAL = ROWS * COLUMNS - 1;
    private static final int[] MOVES = {Moves.UP, Moves.RIGHT, Moves.DOWN, Moves.LEFT};

    private static final int FALL = -100;
    private static final int STEP = -1;

    private int cell;

    CliffWalking(long seed) {
        super(Spec.ofRewardTable(MOVES.length, 6, FALL, STEP), 200, seed);
        beginEpisode();
    }

    @Override
    void reset() {
        cell = START;
    }

    @Override
    double move(int action) {
        cell = Moves.from(cell, MOVES[action], ROWS, COLUMNS);
        if (!isCliff(cell)) {
            return STEP;
        }
        cell = START;
        return FALL;
    }

    private static boolean isCliff(int cell) {
        return cell > START && cell < GOAL;
    }

    @Override
    boolean isTerminal() {
        return cell == GOAL;
    }

    @Override
    long observe() {
        return cell;
    }

    @Override
    public String render() {
        return Pictures.grid(ROWS, COLUMNS, at -> at == cell ? 'A' : at == GOAL ? '*' : isCliff(at) ? '~' : '.');
    }

    @Override
    int[] taskState() {
        return new int[] {cell};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {ROWS * COLUMNS};
    }

    @Override
    void setTaskState(int[] state) {
        cell = state[0];
    }
}
