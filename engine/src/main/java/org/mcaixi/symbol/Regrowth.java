package org.mcaixi.symbol;

import org.jspecify.annotations.Nullable;

/**
 * Builds the next {@link Grove} in small steps: it grows the trees, if they are learnt, and then teaches them each
 * example until it has caught up. No step depends on when it is taken, so the same plan and number of steps always lead
 * to the same state.
 */
final class Regrowth {
    /** The fewest examples that a cycle's effort teaches, however dear they are, so that it does catch up. */
    private static final int LEAST_PACE = 4;

    final Grove grove;

    /** The {@link Effort} that a cycle may spend. */
    final int allowance;

    private final @Nullable Grower grower;
    private final long[] row;

    private boolean underWay;
    private int grownFrom;
    private long steps;
    private int treesGrown;
    private int taught;

    Regrowth(Grove grove, @Nullable Grower grower) {
        this.grove = grove;
        this.grower = grower;
        this.row = new long[grove.examples.rowWords()];
        this.allowance = Math.max(Effort.CYCLE, grove.trees.length * Effort.CYCLE_PER_TREE);
    }

    /**
     * One block must be free.
     *
     * @param skipped how many of the oldest rows to leave out
     * @param count how many of the rest, from their oldest, choose the questions
     */
    void begin(int skipped, int count) {
        grove.examples.skip(skipped);
        grove.plant();
        underWay = true;
        grownFrom = count;
        steps = 0;
        taught = 0;
        treesGrown = grower == null ? grove.trees.length : 0;
        if (grower != null) {
            grower.begin(count);
        }
    }

    /** Takes a step, which adds at most a row's words to the store, and returns its {@link Effort}. */
    int step() {
        steps++;
        if (grower == null || treesGrown == grove.trees.length) {
            grove.examples.copyTo(taught, row);
            grove.teach(row, taught++);
            return Math.min(allowance / LEAST_PACE, grove.visits() * Effort.TEACH);
        }
        int effort = grower.step(grove.trees[treesGrown]);
        if (grower.isDone()) {
            treesGrown++;
            grower.begin(grownFrom);
        }
        return effort;
    }

    boolean hasCaughtUp() {
        return treesGrown == grove.trees.length && taught == grove.examples.size();
    }

    /** Drops what has been built, unless another grove has adopted it. */
    void end() {
        grove.fell();
        grove.examples.skip(0);
        underWay = false;
        grownFrom = 0;
        steps = 0;
    }

    boolean isUnderWay() {
        return underWay;
    }

    int skipped() {
        return grove.examples.skipped();
    }

    int grownFrom() {
        return grownFrom;
    }

    long steps() {
        return steps;
    }
}
