package org.mcaixi.auto.values;

import java.util.Arrays;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.memory.Heap;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/**
 * A {@link Fit} for each {@link Outlook}. They count each move at once, and take turns to be refitted. One that trails
 * and has long been at rest sleeps: it leaves the moves to its next refit.
 */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each outlook.
public final class ValueLearners implements Persistent {
    /** A cycle affords this many moves however costly they are, or a new fit would never catch up. */
    private static final int LEAST_MOVES_PER_CYCLE = 8;

    /** Each refit carries a difference that matters one more cycle back. */
    private static final int ROUNDS_TO_SETTLE = 4;

    /** Those that have a fit. */
    public final Outlook[] outlooks;

    private final ValueSpec spec;
    private final Refitter refitter;
    private final Schedule schedule;

    /** One more than there are outlooks: the spare is the one being built. */
    private final Fit[] fits;

    private final int[] inUse;

    private int spare;

    public ValueLearners(JournaledPages pages, ValueSpec spec, long seed) {
        this.spec = spec;
        this.outlooks = switch (spec.without()) {
            case SHORT_DISCOUNTS -> new Outlook[] {Outlook.LONG, Outlook.RECALLING};
            case RECALLING -> new Outlook[] {Outlook.LONG, Outlook.SHORT, Outlook.IMMEDIATE};
            default -> Outlook.ALL;
        };
        this.refitter = new Refitter(pages, spec, seed);
        this.schedule = new Schedule(spec.log());
        this.fits = new Fit[Outlook.ALL.length + 1];
        this.inUse = new int[Outlook.ALL.length];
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
     * @param inTurn the one whose values chose the action, which must see how that went even if it is asleep
     */
    public void learn(Move move, Outlook leader, Outlook inTurn) {
        long sweepWork = 0;
        for (Outlook outlook : outlooks) {
            Fit fit = fit(outlook);
            double rest = schedule.rest(outlook);
            if (rest >= Tuning.SLEEP && outlook != Outlook.LONG && outlook != leader && outlook != inTurn) {
                fit.skip();
                continue;
            }
            if (fit.count(move, 0, fit) && (outlook == Outlook.LONG || outlook == leader)) {
                schedule.hearOfSurprise(outlook);
            }
            int share = Tuning.SWEEP_WORK * Schedule.priority(outlook, leader) / Tuning.LEADER_PRIORITY;
            sweepWork += fit.iteration.sweep((long) (share / rest));
        }
        Outlook due = refitter.isIdle() ? schedule.due(outlooks) : null;
        if (due != null) {
            begin(due);
        }
        if (!refitter.isIdle()) {
            int least = LEAST_MOVES_PER_CYCLE * refitter.countWork(fits[spare]);
            work(Math.max(least, Tuning.WORK_PER_CYCLE - sweepWork), leader);
        }
    }

    private void work(long allowed, Outlook leader) {
        Outlook outlook = refitter.outlook();
        int done = 0;
        while (done < allowed && !refitter.isIdle()) {
            done += refit();
        }
        schedule.charge(outlook, leader, done);
        if (refitter.isIdle()) {
            schedule.finish(outlook, leader, refitter.hasChanged(), fit(Outlook.LONG));
        }
    }

    /** Whether an outlook's refits have stopped changing its values, and nothing has surprised it since. */
    public boolean isResting(Outlook outlook) {
        return schedule.rest(outlook) >= Tuning.SLEEP;
    }

    /** Whether the world has lately proved to have changed. */
    public boolean isRecovering() {
        return schedule.isRecovering();
    }

    private void begin(Outlook outlook) {
        schedule.begin(outlook);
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
        schedule.persist(archive);
        spare = archive.keep(spare);
    }
}
