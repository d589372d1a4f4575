package org.mcaixi.symbol;

/**
 * Decides when a forest's trees are replaced and which rows the new ones keep, and gives each cycle its share of the
 * work. Learnt trees are grown afresh when the rows have grown by an eighth. When room runs short, any trees are grown
 * afresh without the oldest third of the rows, which are forgotten once the new trees take over.
 */
final class RegrowthScheduler {
    private static final int FIRST_GROWTH = 8;
    private static final int GROWTH_DIVISOR = 8;

    private final Rows rows;
    private final TreeGeneration live;
    private final Regrowth regrowth;
    private final BlockBudget room;
    private final ExemplarSampler sieve;
    private final boolean learnt;

    /** How many of the rows, from their oldest, chose the live trees' questions; and the leading tree's. */
    private int grownFrom;

    private int leaderFrom;

    RegrowthScheduler(Rows rows, TreeGeneration live, Regrowth regrowth, BlockBudget room, boolean learnt) {
        this.rows = rows;
        this.live = live;
        this.regrowth = regrowth;
        this.room = room;
        this.sieve = new ExemplarSampler(rows, live, room);
        this.learnt = learnt;
    }

    /** Does the work of some cycles, which are many only after a mark. None may be open. */
    void tend(int cycles) {
        if (cycles > 1 && cycles > rows.size() / 2 && !room.forRow()) {
            // The live trees are too young to say what room the next will need.
            regrowth.end();
            makeWay();
            return;
        }
        for (int cycle = 0; cycle < cycles; cycle++) {
            tend();
        }
    }

    private void tend() {
        reprieveIfRoomHasOpened();
        if (regrowth.isUnderWay()) {
            room.stockUp();
            regrow();
        } else if (!room.forAllItRemembers()) {
            prepareToForget();
        } else if (learnt && rows.size() >= nextGrowth(grownFrom)) {
            beginKeeping(rows.size());
            regrow();
        }
    }

    private void prepareToForget() {
        int doomed = rows.size() - twoThirdsOf(rows.size());
        for (int effort = 0; learnt && sieve.sifted() < doomed; effort += sieve.step()) {
            if (effort >= regrowth.allowance()) {
                return;
            }
        }
        beginKeeping(rows.size() - doomed);
    }

    private void regrow() {
        for (int left = regrowth.allowance(); left > 0 && regrowth.isUnderWay(); ) {
            if (regrowth.hasCaughtUp()) {
                handOver();
            } else if (room.forStep()) {
                left -= regrowth.step();
            } else {
                int kept = regrowth.grownFrom() / 2;
                regrowth.end();
                beginKeeping(kept);
                return;
            }
        }
    }

    private void reprieveIfRoomHasOpened() {
        if (room.hasOpened() && regrowth.skipped() > 0) {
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
        sieve.moveTo(0);
        if (room.forRegrowth()) {
            regrowth.begin(rows.size() - newest, newest, Regrowth.UNSETTLED);
        } else if (rows.size() > 0) {
            makeWay();
        }
    }

    private void handOver() {
        live.adopt(regrowth.grove);
        rows.forgetOldest(regrowth.skipped());
        grownFrom = regrowth.grownFrom();
        leaderFrom = regrowth.leaderFrom();
        regrowth.end();
    }

    /**
     * Forgets rows and rebuilds the trees at once, where there is no room to build them beside the live ones. Learning
     * leaves such room, so this is for a forest that was filled under a mark, another budget or version 1.
     */
    private void makeWay() {
        sieve.moveTo(0);
        boolean fits;
        do {
            rows.forgetOldest(rows.size() - twoThirdsOf(rows.size()));
            fits = rebuild(rows.size(), rows.size());
        } while (rows.size() > 0 && !(fits && room.forRegrowth()));
    }

    /** Builds the live trees at once; false, leaving none, if they do not fit. */
    private boolean rebuild(int count, int leaderCount) {
        live.fell();
        regrowth.begin(0, count, leaderCount);
        while (!regrowth.hasCaughtUp()) {
            if (!room.forStepAlone()) {
                regrowth.end();
                return false;
            }
            regrowth.step();
        }
        handOver();
        return true;
    }

    /** Only learnt trees have keepsakes. */
    boolean canKeep(long[] row) {
        return learnt || !Row.isKeepsake(row[Row.REWARD]);
    }

    RegrowthState season() {
        return new RegrowthState(
                grownFrom,
                leaderFrom,
                room.refused(),
                sieve.sifted(),
                regrowth.isUnderWay(),
                regrowth.skipped(),
                regrowth.grownFrom(),
                regrowth.leaderFrom(),
                regrowth.steps());
    }

    /**
     * Builds the trees of the rows as they were in a season. If they do not fit, a forest that was full forgets until
     * they do, and any other returns false.
     */
    boolean restore(RegrowthState season) {
        if (!rebuild(season.grownFrom(), season.leaderFrom())) {
            if (season.refused() == 0) {
                return false;
            }
            makeWay();
            return true;
        }
        sieve.moveTo(season.sifted());
        if (season.regrowing() && room.forPlanting()) {
            regrowth.begin(season.skipped(), season.growingFrom(), season.leaderGrowingFrom());
            while (regrowth.steps() < season.steps() && !regrowth.hasCaughtUp() && room.forStep()) {
                regrowth.step();
            }
        }
        // Takes now the pages that the next cycle would otherwise take all at once.
        room.forAllItRemembers();
        if (season.refused() != RegrowthState.REFUSED_UNKNOWN) {
            room.setRefused(season.refused());
        }
        reprieveIfRoomHasOpened();
        return true;
    }
}
