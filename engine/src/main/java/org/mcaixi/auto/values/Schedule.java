package org.mcaixi.auto.values;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Says when each outlook is refitted. After a refit that changed nothing that matters, the next waits twice as long. A
 * surprise brings it forward, and if that refit finds a change, nothing rests for a while.
 */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each outlook.
final class Schedule implements Persistent {
    /** Without rest, a fit is replaced once the steps have grown by one part in this many, and by a few at least. */
    private static final int GROWTH = 16;

    private static final int FEWEST_NEW_MOVES = 16;

    /** A refit waits this share of the usual time after a surprise, since it needs steps under the new rules. */
    private static final double WAIT_AFTER_SURPRISE = 0.25;

    private static final long NEVER = Long.MAX_VALUE;

    private final StepLog log;

    /** The moves of the agent's life when each outlook's fit was begun. */
    private final long[] begun = new long[Outlook.ALL.length];

    /** The usual wait at that time. */
    private final long[] waits = new long[Outlook.ALL.length];

    /** The move at which a surprise has made its refit due. */
    private final long[] alarms = new long[Outlook.ALL.length];

    /** How many times the usual wait it rests. */
    private final double[] rests = new double[Outlook.ALL.length];

    /** The work of its refits over its priority, beyond that of the others. */
    private final double[] debts = new double[Outlook.ALL.length];

    /** Whether a surprise called for the refit under way. */
    private boolean alarmed;

    /** The move until which nothing rests, since the world has changed. */
    private long recovery;

    Schedule(StepLog log) {
        this.log = log;
        Arrays.fill(alarms, NEVER);
        Arrays.fill(rests, 1);
    }

    /** The long outlook is never starved, since it leads the search for what is unknown. */
    static int priority(Outlook outlook, Outlook leader) {
        return outlook == leader ? Tuning.LEADER_PRIORITY : outlook == Outlook.LONG ? Tuning.LEADER_PRIORITY / 2 : 1;
    }

    /** From 1 upwards: by how much an outlook's work is thinned. */
    double rest(Outlook outlook) {
        return alarms[outlook.ordinal()] == NEVER ? rests[outlook.ordinal()] : 1;
    }

    boolean isRecovering() {
        return log.moves() < recovery;
    }

    /** A full log is refitted for ever, so it is given longer. */
    private long usualWait() {
        return Math.max(FEWEST_NEW_MOVES, log.rememberedMoves() / (log.isFull() ? GROWTH / 4 : GROWTH));
    }

    void hearOfSurprise(Outlook outlook) {
        long due = log.moves() + (long) (WAIT_AFTER_SURPRISE * (double) usualWait());
        alarms[outlook.ordinal()] = Math.min(alarms[outlook.ordinal()], due);
    }

    /** Of the outlooks that are due, the one that has had least of its share of the work; null if none is. */
    @Nullable
    Outlook due(Outlook[] outlooks) {
        Outlook chosen = null;
        for (Outlook outlook : outlooks) {
            if (isDue(outlook.ordinal()) && (chosen == null || debts[outlook.ordinal()] < debts[chosen.ordinal()])) {
                chosen = outlook;
            }
        }
        return chosen;
    }

    private boolean isDue(int place) {
        long waited = log.moves() - begun[place];
        // The wait is a share of the steps as they were, or a long one would never end.
        long usual = rests[place] > 1 ? waits[place] : usualWait();
        return (double) waited >= rests[place] * (double) usual || (rests[place] > 1 && log.moves() >= alarms[place]);
    }

    void begin(Outlook outlook) {
        int place = outlook.ordinal();
        double least = debts[place];
        for (int each = 0; each < debts.length; each++) {
            debts[each] = Math.max(0, debts[each] - least);
        }
        begun[place] = log.moves();
        waits[place] = usualWait();
        alarmed = alarms[place] != NEVER;
    }

    void charge(Outlook outlook, Outlook leader, int work) {
        debts[outlook.ordinal()] += (double) work / priority(outlook, leader);
    }

    /**
     * Hears that a refit is over.
     *
     * @param table the long outlook's fit
     */
    void finish(Outlook outlook, Outlook leader, boolean changed, Fit table) {
        int place = outlook.ordinal();
        alarms[place] = NEVER;
        if (changed && alarmed) {
            recovery = log.moves() + (long) (Tuning.RECOVERY * (double) log.rememberedMoves());
        }
        if (isRecovering()) {
            Arrays.fill(rests, 1);
        } else {
            adjustRest(outlook, leader, changed, table);
        }
    }

    private void adjustRest(Outlook outlook, Outlook leader, boolean changed, Fit table) {
        int place = outlook.ordinal();
        double steps =
                Math.max(Tuning.STEPS_BEFORE_REST, Tuning.VISITS_BEFORE_REST * table.uncertainty.separateValues());
        double longest = Math.min((double) log.moves() / steps, Tuning.LONGEST_REST);
        double leaders = rests[leader.ordinal()];
        double rest = rests[place];
        if (outlook == leader) {
            rest *= changed ? 0.5 : alarmed ? 1 : 2;
        } else if (outlook != Outlook.LONG && table.isTabular() && leaders > 1) {
            // A table may ask about every memory, so the others can only be quicker to learn than one at rest.
            longest *= Tuning.REST_BESIDE_TABLE;
            rest = Math.min(rest * (changed ? 2 : Tuning.REST_BESIDE_TABLE), leaders * Tuning.REST_BESIDE_TABLE);
        } else { // It may yet take the lead, but the less likely the longer it has trailed a leader at rest.
            rest = changed ? Math.min(rest * Tuning.TRAILING_REST, leaders) : rest * 2;
        }
        rests[place] = Math.max(1, Math.min(rest, longest));
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(begun);
        archive.keep(waits);
        archive.keep(alarms);
        archive.keep(rests);
        archive.keep(debts);
        alarmed = archive.keep(alarmed);
        recovery = archive.keep(recovery);
    }
}
