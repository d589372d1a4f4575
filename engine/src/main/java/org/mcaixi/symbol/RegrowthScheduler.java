package org.mcaixi.symbol;

/**
 * Decides when a forest's trees are replaced and which rows the new ones keep, and gives each cycle its share of the
 * work. Learnt trees are grown afresh when the rows have grown by an eighth. When room runs short, any trees are grown
 * afresh without the oldest third of the rows, which are forgotten once the new trees take over.
 *
 * <p>A regrowth that falls due while another is running waits for it. Between regrowths only counts and weights change,
 * so a leaf that generalises wrongly goes on doing so until the next.
 */
final class RegrowthScheduler {
    private static final int FIRST_GROWTH = 8;
    private static final int GROWTH_DIVISOR = 8;

    private final Rows rows;
    private final TreeGeneration live;
    private final Regrowth regrowth;
    private final BlockBudget budget;
    private final ExemplarSampler sampler;
    private final boolean learnt;

    /** How many of the rows, from their oldest, chose the live trees' questions; and the reward tree's. */
    private int grownFrom;

    private int rewardTreeFrom;

    RegrowthScheduler(Rows rows, TreeGeneration live, Regrowth regrowth, BlockBudget budget, boolean learnt) {
        this.rows = rows;
        this.live = live;
        this.regrowth = regrowth;
        this.budget = budget;
        this.sampler = new ExemplarSampler(rows, live, budget);
        this.learnt = learnt;
    }

    /** Does the work of some cycles, which are many only after a mark. None may be open. */
    void advance(int cycles) {
        if (cycles > 1 && cycles > rows.size() / 2 && !budget.allowsRow()) {
            // The live trees are too young to say what room the next will need.
            regrowth.end();
            forgetAndRebuild();
            return;
        }
        for (int cycle = 0; cycle < cycles; cycle++) {
            advance();
        }
    }

    private void advance() {
        stopForgettingIfMemoryIsFree();
        if (regrowth.isUnderWay()) {
            budget.preallocate();
            regrow();
        } else if (!budget.allowsKeepingAllRows()) {
            prepareToForget();
        } else if (learnt && rows.size() >= nextGrowth(grownFrom)) {
            beginKeeping(rows.size());
            regrow();
        }
    }

    private void prepareToForget() {
        int toForget = rows.size() - twoThirdsOf(rows.size());
        for (int work = 0; learnt && sampler.scanned() < toForget; work += sampler.step()) {
            if (work >= regrowth.workPerCycle()) {
                return;
            }
        }
        beginKeeping(rows.size() - toForget);
    }

    private void regrow() {
        for (int left = regrowth.workPerCycle(); left > 0 && regrowth.isUnderWay(); ) {
            if (regrowth.hasCaughtUp()) {
                swapInNewTrees();
            } else if (budget.allowsStep()) {
                left -= regrowth.step();
            } else {
                int kept = regrowth.grownFrom() / 2;
                regrowth.end();
                beginKeeping(kept);
                return;
            }
        }
    }

    private void stopForgettingIfMemoryIsFree() {
        if (budget.retryRefused() && regrowth.skipped() > 0) {
            regrowth.end();
        }
    }

    private static int twoThirdsOf(int count) {
        return (int) (count * 2L / 3);
    }

    private static int nextGrowth(int last) {
        return last + Math.max(FIRST_GROWTH, last / GROWTH_DIVISOR);
    }

    /** The rows that trees were last grown from, if each growth took no time and nothing was forgotten. */
    static int lastGrowthBy(int rowCount) {
        int last = 0;
        while (nextGrowth(last) <= rowCount) {
            last = nextGrowth(last);
        }
        return last;
    }

    private void beginKeeping(int newest) {
        sampler.moveTo(0);
        if (budget.allowsRegrowth()) {
            regrowth.begin(rows.size() - newest, newest, Regrowth.UNDECIDED);
        } else if (rows.size() > 0) {
            forgetAndRebuild();
        }
    }

    private void swapInNewTrees() {
        live.adopt(regrowth.generation);
        rows.forgetOldest(regrowth.skipped());
        grownFrom = regrowth.grownFrom();
        rewardTreeFrom = regrowth.rewardTreeFrom();
        regrowth.end();
    }

    /**
     * Forgets rows and rebuilds the trees at once, where there is no room to build them beside the live ones. Learning
     * leaves such room, so this is for a forest that was filled under a mark, another budget or version 1.
     */
    private void forgetAndRebuild() {
        sampler.moveTo(0);
        boolean fits;
        do {
            rows.forgetOldest(rows.size() - twoThirdsOf(rows.size()));
            fits = rebuild(rows.size(), rows.size());
        } while (rows.size() > 0 && !(fits && budget.allowsRegrowth()));
    }

    /** Builds the live trees at once; false, leaving none, if they do not fit. */
    private boolean rebuild(int count, int rewardTreeCount) {
        live.clear();
        regrowth.begin(0, count, rewardTreeCount);
        while (!regrowth.hasCaughtUp()) {
            if (!budget.allowsStepWithoutLiveTrees()) {
                regrowth.end();
                return false;
            }
            regrowth.step();
        }
        swapInNewTrees();
        return true;
    }

    /** Only learnt trees have exemplars. */
    boolean canKeep(long[] row) {
        return learnt || !Row.isExemplar(row[Row.REWARD]);
    }

    RegrowthState state() {
        return new RegrowthState(
                grownFrom,
                rewardTreeFrom,
                budget.refused(),
                sampler.scanned(),
                regrowth.isUnderWay(),
                regrowth.skipped(),
                regrowth.grownFrom(),
                regrowth.rewardTreeFrom(),
                regrowth.steps());
    }

    /**
     * Builds the trees of the rows as they were in a saved state. If they do not fit, a forest that was full forgets
     * until they do, and any other returns false.
     */
    boolean restore(RegrowthState state) {
        if (!rebuild(state.grownFrom(), state.rewardTreeFrom())) {
            if (state.refused() == 0) {
                return false;
            }
            forgetAndRebuild();
            return true;
        }
        sampler.moveTo(state.scanned());
        if (state.regrowing() && budget.allowsRoots()) {
            regrowth.begin(state.skipped(), state.growingFrom(), state.rewardTreeGrowingFrom());
            while (regrowth.steps() < state.steps() && !regrowth.hasCaughtUp() && budget.allowsStep()) {
                regrowth.step();
            }
        }
        // Takes now the pages that the next cycle would otherwise take all at once.
        budget.allowsKeepingAllRows();
        if (state.refused() != RegrowthState.REFUSED_UNKNOWN) {
            budget.setRefused(state.refused());
        }
        stopForgettingIfMemoryIsFree();
        return true;
    }
}
