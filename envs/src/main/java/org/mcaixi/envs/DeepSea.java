package org.mcaixi.envs;

import java.util.Arrays;
import org.mcaixi.Spec;

/** Deep sea, from bsuite: only moving right at every step finds the treasure, and every such move has a cost. */
final class DeepSea extends EpisodicWorld {
    private static final int SIZE = 10;
    private static final double COST = -0.001;
    private static final double TREASURE = 0.999;

    /** For each row, a bit for each column: the action that moves right. It is drawn from the seed, and so is saved. */
    private final int[] rightActions = new int[SIZE];

    private int row;
    private int column;

    DeepSea(long seed) {
        super(Spec.ofRewardTable(2, 8, COST, 0, TREASURE), NO_LIMIT, seed);
        for (int each = 0; each < SIZE; each++) {
            rightActions[each] = random.nextInt(1 << SIZE);
        }
        beginEpisode();
    }

    @Override
    void reset() {
        row = 0;
        column = 0;
    }

    @Override
    double move(int action) {
        boolean right = action == (rightActions[row] >> column & 1);
        double reward = !right ? 0 : column == SIZE - 1 ? TREASURE : COST;
        column = Moves.clamp(column + (right ? 1 : -1), SIZE);
        row++;
        return reward;
    }

    @Override
    boolean isTerminal() {
        return row == SIZE;
    }

    @Override
    long observe() {
        return (long) row << 4 | column;
    }

    /** The row below the sea is its bed. */
    @Override
    public String render() {
        int treasure = SIZE * SIZE - 1;
        return Pictures.grid(
                SIZE + 1,
                SIZE,
                at -> at == row * SIZE + column ? 'A' : at < treasure ? '.' : at > treasure ? '_' : '*');
    }

    @Override
    int[] taskState() {
        return concat(rightActions, row, column);
    }

    @Override
    int[] taskStateBounds() {
        int[] rows = new int[SIZE];
        Arrays.fill(rows, 1 << SIZE);
        return concat(rows, SIZE + 1, SIZE);
    }

    @Override
    void setTaskState(int[] state) {
        System.arraycopy(state, 0, rightActions, 0, SIZE);
        row = state[SIZE];
        column = state[SIZE + 1];
    }
}
