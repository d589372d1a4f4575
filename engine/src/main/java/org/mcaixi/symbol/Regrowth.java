package org.mcaixi.symbol;

import org.jspecify.annotations.Nullable;

/**
 * Builds the next {@link TreeGeneration} in small steps. Learnt trees are grown and taught the examples that there were
 * at the start, the reward tree last; then every tree is taught each later example, until they have caught
 * up.
 *
 * <p>The reward tree is the first in the forest. Plans suffer most when it is out of date, so it is
 * grown from all the examples that there are when its turn comes. No other step depends on when it is taken, so the
 * same counts and number of steps always lead to the same state.
 */
final class Regrowth {
    /** For the reward tree's examples, until its turn comes. */
    static final int UNDECIDED = -1;

    /** The fewest examples that a cycle's work teaches, however costly they are, so that it does catch up. */
    private static final int MIN_EXAMPLES_PER_CYCLE = 4;

    final TreeGeneration generation;

    private final @Nullable TreeGrower grower;
    private final long[] row;

    private boolean underWay;
    private int grownFrom;
    private int rewardTreeFrom = UNDECIDED;
    private long steps;

    /**
     * The trees from {@code first} to below {@code end} are being worked on: grown up to {@code growing}, and then
     * taught.
     */
    private int first;

    private int end;
    private int growing;
    private int taught;
    private boolean catchingUp;

    Regrowth(TreeGeneration generation, @Nullable TreeGrower grower) {
        this.generation = generation;
        this.grower = grower;
        this.row = new long[generation.examples.rowWords()];
    }

    /** The work that a cycle may do, in the units of {@link WorkCosts}. */
    int workPerCycle() {
        return WorkCosts.workPerCycle(generation.trees.length);
    }

    /**
     * One block must be free.
     *
     * @param skipped how many of the oldest rows to leave out
     * @param count how many of the rest, from their oldest, choose the questions
     * @param rewardTreeCount the same for the reward tree, or {@link #UNDECIDED}
     */
    void begin(int skipped, int count, int rewardTreeCount) {
        generation.examples.skip(skipped);
        generation.allocateRoots();
        underWay = true;
        grownFrom = count;
        rewardTreeFrom = rewardTreeCount;
        steps = 0;
        if (grower == null) {
            catchUpFrom(0);
        } else {
            grower.beginGeneration(generation.trees[0].factor, count);
            selectTrees(generation.trees.length > 1 ? 1 : 0, generation.trees.length);
        }
    }

    private void selectTrees(int firstTree, int endTree) {
        first = firstTree;
        end = endTree;
        growing = firstTree;
        taught = 0;
        catchingUp = false;
    }

    private void catchUpFrom(int example) {
        selectTrees(0, generation.trees.length);
        growing = end;
        taught = example;
        catchingUp = true;
    }

    /** Takes a step, which adds at most a row's words to the store, and returns its {@linkplain WorkCosts work}. */
    int step() {
        steps++;
        if (grower != null && growing < end) {
            return grow(grower);
        }
        if (catchingUp || taught < grownFrom) {
            generation.examples.copyTo(taught, row);
            generation.teach(row, taught++, first, end);
            return Math.min(workPerCycle() / MIN_EXAMPLES_PER_CYCLE, generation.visits(first, end) * WorkCosts.TEACH);
        }
        if (first > 0) {
            selectTrees(0, 1);
        } else {
            catchUpFrom(grownFrom);
        }
        return WorkCosts.LOOKUP;
    }

    private int grow(TreeGrower with) {
        if (with.isDone()) {
            if (growing == 0 && rewardTreeFrom == UNDECIDED) {
                rewardTreeFrom = generation.examples.size();
            }
            with.begin(growing == 0 ? rewardTreeFrom : grownFrom);
        }
        int work = with.step(generation.trees[growing]);
        growing += with.isDone() ? 1 : 0;
        return work;
    }

    boolean hasCaughtUp() {
        return catchingUp && taught == generation.examples.size();
    }

    /** Drops what has been built, unless another generation has adopted it. */
    void end() {
        generation.clear();
        generation.examples.skip(0);
        underWay = false;
        grownFrom = 0;
        rewardTreeFrom = UNDECIDED;
        steps = 0;
    }

    boolean isUnderWay() {
        return underWay;
    }

    int skipped() {
        return generation.examples.skipped();
    }

    int grownFrom() {
        return grownFrom;
    }

    int rewardTreeFrom() {
        return rewardTreeFrom;
    }

    long steps() {
        return steps;
    }
}
