package org.mcaixi.auto.values;

import java.util.Arrays;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.memory.Heap;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/** A {@link Fit} for each {@link Outlook}. All count every move at once, and take turns to be refitted. */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each outlook.
public final class ValueLearners implements Persistent {
    /** A fit is replaced once the steps have grown by one part in this many, and by a few at least. */
    private static final int GROWTH = 16;

    private static final int FEWEST_NEW_MOVES = 16;

    /** A cycle affords this many moves however costly they are, or a new fit would never catch up. */
    private static final int LEAST_MOVES_PER_CYCLE = 8;

    /** Each refit carries a difference that matters one more cycle back. */
    private static final int ROUNDS_TO_SETTLE = 4;

    /** Those that have a fit. */
    public final Outlook[] outlooks;

    private final ValueSpec spec;
    private final Refitter refitter;

    /** One more than there are outlooks: the spare is the one being built. */
    private final Fit[] fits;

    private final int[] inUse;

    /** The moves of the agent's life when each outlook's fit was begun. */
    private final long[] begun;

    /** The work of each outlook's refits over its priority, beyond that of the others. */
    private final double[] debts;

    private int spare;

    public ValueLearners(JournaledPages pages, ValueSpec spec, long seed) {
        this.spec = spec;
        this.outlooks = switch (spec.without()) {
            case SHORT_DISCOUNTS -> new Outlook[] {Outlook.LONG, Outlook.RECALLING};
            case RECALLING -> new Outlook[] {Outlook.LONG, Outlook.SHORT, Outlook.IMMEDIATE};
            default -> Outlook.ALL;
        };
        this.refitter = new Refitter(pages, spec, seed);
        this.fits = new Fit[Outlook.ALL.length + 1];
        this.inUse = new int[Outlook.ALL.length];
        this.begun = new long[Outlook.ALL.length];
        this.debts = new double[Outlook.ALL.length];
        this.spare = Outlook.ALL.length;
        Arrays.setAll(fits, index -> new Fit(pages, spec));
        Arrays.setAll(inUse, index -> index);
        for (Outlook outlook : outlooks) {
            if (!fit(outlook).reset(outlook, 1)) {
                throw Heap.exceeded();
            }
        }
    }

    public Fit fit(Outlook outlook) {
        return fits[inUse[outlook.ordinal()]];
    }

    /**
     * Counts the move that was last logged, and does one cycle's work.
     *
     * @param leader the outlook that earns most, which gets more of the work
     */
    public void learn(Move move, Outlook leader) {
        long sweepWork = 0;
        for (Outlook outlook : outlooks) {
            Fit fit = fit(outlook);
            fit.count(move, 0, fit);
            sweepWork +=
                    fit.iteration.sweep((long) Tuning.SWEEP_WORK * priority(outlook, leader) / Tuning.LEADER_PRIORITY);
        }
        if (refitter.isIdle()) {
            beginNext();
        }
        int least = LEAST_MOVES_PER_CYCLE * refitter.countWork(fits[spare]);
        for (long left = Math.max(least, Tuning.WORK_PER_CYCLE - sweepWork); left > 0 && !refitter.isIdle(); ) {
            Outlook outlook = refitter.outlook();
            int work = refit();
            debts[outlook.ordinal()] += (double) work / priority(outlook, leader);
            left -= work;
        }
    }

    /** The long outlook is never starved, since it leads the search for what is unknown. */
    private static int priority(Outlook outlook, Outlook leader) {
        return outlook == leader ? Tuning.LEADER_PRIORITY : outlook == Outlook.LONG ? Tuning.LEADER_PRIORITY / 2 : 1;
    }

    /** Of the outlooks that are due, the one that has had least of its share of the work. */
    private void beginNext() {
        // A full log is refitted for ever, so it is given more rest.
        long due = Math.max(
                FEWEST_NEW_MOVES, spec.log().rememberedMoves() / (spec.log().isFull() ? GROWTH / 4 : GROWTH));
        Outlook chosen = null;
        for (Outlook outlook : outlooks) {
            if (spec.log().moves() - begun[outlook.ordinal()] >= due
                    && (chosen == null || debts[outlook.ordinal()] < debts[chosen.ordinal()])) {
                chosen = outlook;
            }
        }
        if (chosen != null) {
            double least = debts[chosen.ordinal()];
            for (int place = 0; place < debts.length; place++) {
                debts[place] = Math.max(0, debts[place] - least);
            }
            begin(chosen);
        }
    }

    private void begin(Outlook outlook) {
        begun[outlook.ordinal()] = spec.log().moves();
        refitter.begin(outlook, fits[spare], fit(outlook));
    }

    private int refit() {
        int place = refitter.outlook().ordinal();
        int work = refitter.advance(fits[spare], fits[inUse[place]]);
        if (refitter.isIdle()) {
            int replaced = inUse[place];
            inUse[place] = spare;
            spare = replaced;
            fits[spare].clear();
        }
        return work;
    }

    /** Fits every outlook to the logged steps, however long it takes. For steps that were not counted as they came. */
    public void settle() {
        while (!refitter.isIdle()) { // A refit cannot be dropped halfway.
            refit();
        }
        for (Outlook outlook : outlooks) {
            for (int round = 0; round < (outlook == Outlook.IMMEDIATE ? 2 : ROUNDS_TO_SETTLE); round++) {
                begin(outlook);
                while (!refitter.isIdle()) {
                    refit();
                }
                Fit fit = fit(outlook);
                fit.iteration.sweep(Tuning.SWEEPS_BEFORE_USE * fit.costs.wholeSweep());
            }
        }
    }

    /** Slow, and allocates freely. */
    public Findings inspect(Outlook outlook, int states) {
        return new Inspector(spec, fit(outlook)).findings(states);
    }

    /** The least {@link ValueSpec#words} under which every part of the present work is within its share. */
    public long roomNeeded() {
        return Math.min(spec.words(), ValueSpec.roomFor(words(), spec.actions()));
    }

    public long words() {
        long words = refitter.words();
        for (Fit fit : fits) {
            words += fit.words();
        }
        return words;
    }

    @Override
    public void persist(Archive archive) {
        refitter.persist(archive);
        for (Fit fit : fits) {
            fit.persist(archive);
        }
        archive.keep(inUse);
        archive.keep(begun);
        archive.keep(debts);
        spare = archive.keep(spare);
    }
}
