package org.mcaixi.symbol;

import org.jspecify.annotations.Nullable;

/**
 * Builds the next {@link TreeGeneration} in small steps. Learnt trees are grown and taught the examples that there were
 * at the start, the <em>leading</em> tree last; then every tree is taught each later example, until they have caught
 * up.
 *
 * <p>The leading tree is the first, which predicts the reward. Plans suffer most from its being out of date, so it is
 * grown from all the examples that there are when its turn comes. No other step depends on when it is taken, so the
 * same counts and number of steps always lead to the same state.
 */
final class Regrowth {
    /** For the leading tree's examples, until its turn comes. */
    static final int UNSETTLED = -1;

    /** The fewest examples that a cycle's effort teaches, however dear they are, so that it does catch up. */
    private static final int LEAST_PACE = 4;

    final TreeGeneration grove;

    private final @Nullable TreeGrower grower;
    private final long[] row;

    private boolean underWay;
    private int grownFrom;
    private int leaderFrom = UNSETTLED;
    private long steps;

    /** The trees from {@code first} to below {@code end} are in hand: grown up to {@code growing}, and then taught. */
    private int first;

    private int end;
    private int growing;
    private int taught;
    private boolean catchingUp;

    Regrowth(TreeGeneration grove, @Nullable TreeGrower grower) {
        this.grove = grove;
        this.grower = grower;
        this.row = new long[grove.examples.rowWords()];
    }

    /** The {@link WorkCosts} that a cycle may spend. */
    int allowance() {
        return WorkCosts.allowance(grove.trees.length);
    }

    /**
     * One block must be free.
     *
     * @param skipped how many of the oldest rows to leave out
     * @param count how many of the rest, from their oldest, choose the questions
     * @param leaderCount the same for the leading tree, or {@link #UNSETTLED}
     */
    void begin(int skipped, int count, int leaderCount) {
        grove.examples.skip(skipped);
        grove.plant();
        underWay = true;
        grownFrom = count;
        leaderFrom = leaderCount;
        steps = 0;
        if (grower == null) {
            catchUpFrom(0);
        } else {
            grower.beginGrove(grove.trees[0].factor, count);
            takeInHand(grove.trees.length > 1 ? 1 : 0, grove.trees.length);
        }
    }

    private void takeInHand(int firstTree, int endTree) {
        first = firstTree;
        end = endTree;
        growing = firstTree;
        taught = 0;
        catchingUp = false;
    }

    private void catchUpFrom(int example) {
        takeInHand(0, grove.trees.length);
        growing = end;
        taught = example;
        catchingUp = true;
    }

    /** Takes a step, which adds at most a row's words to the store, and returns its {@link WorkCosts}. */
    int step() {
        steps++;
        if (grower != null && growing < end) {
            return grow(grower);
        }
        if (catchingUp || taught < grownFrom) {
            grove.examples.copyTo(taught, row);
            grove.teach(row, taught++, first, end);
            return Math.min(allowance() / LEAST_PACE, grove.visits(first, end) * WorkCosts.TEACH);
        }
        if (first > 0) {
            takeInHand(0, 1);
        } else {
            catchUpFrom(grownFrom);
        }
        return WorkCosts.LOOKUP;
    }

    private int grow(TreeGrower with) {
        if (with.isDone()) {
            if (growing == 0 && leaderFrom == UNSETTLED) {
                leaderFrom = grove.examples.size();
            }
            with.begin(growing == 0 ? leaderFrom : grownFrom);
        }
        int effort = with.step(grove.trees[growing]);
        growing += with.isDone() ? 1 : 0;
        return effort;
    }

    boolean hasCaughtUp() {
        return catchingUp && taught == grove.examples.size();
    }

    /** Drops what has been built, unless another grove has adopted it. */
    void end() {
        grove.fell();
        grove.examples.skip(0);
        underWay = false;
        grownFrom = 0;
        leaderFrom = UNSETTLED;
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

    int leaderFrom() {
        return leaderFrom;
    }

    long steps() {
        return steps;
    }
}
