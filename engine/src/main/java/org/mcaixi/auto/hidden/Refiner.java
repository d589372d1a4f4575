package org.mcaixi.auto.hidden;

import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.memory.Heap;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Improves the theory in use, by building the next one beside it. It refits the model when the steps have grown, and
 * in between attempts better ones. The longer it has been failing or losing, the more it rests.
 */
final class Refiner implements Persistent {
    private static final double MOST_PATIENCE = 1000;

    private enum Job {
        RESTING,
        REFITTING,
        ATTEMPTING,
        PLANNING;

        static final Job[] ALL = values();
    }

    private final Alphabet alphabet;
    private final RewardRange rewards;
    private final Room room;
    private final SplitMix random;
    private final Window window;
    private final Fitter fitter;
    private final ModelSearch search;
    private final Planning planning;
    private final Theory[] theories = new Theory[2];

    private int inUse;
    private Job job = Job.RESTING;

    /** Whether the window has been opened, and whether an attempt has been made on it. */
    private boolean opened;

    private boolean attempted;

    /** The attempts in a row that have failed, and that were begun while it was losing. */
    private int failures;

    private int losses;

    /** Multiplies the rest, and grows with each attempt that changes nothing that matters. */
    private double patience = 1;

    /** How many models have been better than the one before, and not only fitted to more steps. */
    private int advances;

    /** The work that is still to be done in this cycle, or if negative was done ahead. */
    private long credit;

    /** The cycles of work and of rest since the last attempt began. */
    private long worked;

    private long rested;

    Refiner(
            Alphabet alphabet,
            Window window,
            RewardRange rewards,
            Room room,
            RowSupply supply,
            float discount,
            long seed) {
        this.random = new SplitMix(seed);
        this.alphabet = alphabet;
        this.rewards = rewards;
        this.room = room;
        this.window = window;
        this.fitter = new Fitter(alphabet, window, supply, random);
        this.search = new ModelSearch(fitter, window, random);
        this.planning = new Planning(window, supply, random);
        theories[0] = new Theory(alphabet, supply, discount);
        theories[1] = new Theory(alphabet, supply, discount);
    }

    /** Its model has no states until there is one. */
    Theory theory() {
        return theories[inUse];
    }

    private Theory draft() {
        return theories[1 - inUse];
    }

    int advances() {
        return advances;
    }

    /**
     * Does one cycle's work. The tape must have steps.
     *
     * @param losing whether another policy is known to earn more
     * @param needed whether it must do without its {@link #patience}
     */
    void work(boolean losing, boolean needed) {
        if (job == Job.RESTING) {
            rested++;
            if (isResting(needed) || !beginJob()) {
                return;
            }
            losses = !losing ? 0 : job == Job.ATTEMPTING ? losses + 1 : losses;
        }
        worked++;
        for (credit += HiddenTuning.WORK_PER_CYCLE; credit > 0 && job != Job.RESTING; ) {
            credit -= advance();
        }
        credit = Math.min(0, credit);
    }

    boolean isPatient() {
        return patience >= HiddenTuning.BACKOFF * HiddenTuning.BACKOFF;
    }

    private boolean isResting(boolean needed) {
        double stretch = needed ? 1 : patience;
        double due = (double) worked * (stretch - 1 + failures * HiddenTuning.REST + losses * HiddenTuning.LOSERS_REST);
        double growth = Math.min(HiddenTuning.MOST_GROWTH, HiddenTuning.GROWTH_AT_REST * stretch);
        return attempted && (double) rested < due && (double) window.age() < growth * window.steps();
    }

    private boolean beginJob() {
        boolean refits = !opened || (attempted && (double) window.age() > HiddenTuning.GROWTH * window.steps());
        int mostStates = room.mostStates(alphabet.outcomes(), alphabet.observations());
        if (mostStates < 2 || !Heap.SHARED.couldGive(room.bytes())) {
            return false;
        }
        if (refits) {
            return refit(mostStates);
        }
        attempt();
        return true;
    }

    private boolean refit(int mostStates) {
        if (!window.open(alphabet)) {
            return false;
        }
        opened = true;
        attempted = false;
        int supported = Math.max(window.observations + 1, window.steps() / HiddenTuning.STEPS_FOR_A_STATE);
        search.refit(Math.min(mostStates, supported));
        job = Job.REFITTING;
        return true;
    }

    private void attempt() {
        attempted = true;
        worked = 0;
        rested = 0;
        search.attempt(Math.min(HiddenTuning.MOST_EFFORT, 1 + HiddenTuning.EFFORT * failures));
        job = Job.ATTEMPTING;
    }

    private int advance() {
        Theory draft = draft();
        if (job == Job.PLANNING) {
            int work = planning.advance(draft, rewards.scale());
            if (planning.isDone()) {
                draft.edition = theory().edition + 1;
                inUse = 1 - inUse;
                advances += attempted ? 1 : 0;
                job = Job.RESTING;
            }
            return work;
        }
        int work = search.advance(draft.model, (float) Math.max(-Alphabet.GREATEST_REWARD, rewards.lowest()));
        if (search.isIdle()) {
            boolean better = search.gain() > HiddenTuning.SIGNIFICANT;
            if (job == Job.ATTEMPTING) {
                boolean matters = better && search.gain() > HiddenTuning.GAIN_FOR_A_STEP * window.steps();
                failures = better ? 0 : failures + 1;
                boolean young = window.steps() < HiddenTuning.STEPS_BEFORE_BACKOFF;
                patience = matters || young ? 1 : Math.min(MOST_PATIENCE, patience * HiddenTuning.BACKOFF);
            }
            job = better ? Job.PLANNING : Job.RESTING;
            if (better) {
                draft.hiddenShare = fitter.kept.hiddenShare(alphabet);
                planning.begin(draft);
            }
        }
        return work;
    }

    /** Fits the steps as they stand, until this many attempts in a row have failed. The tape must have steps. */
    void settle(int patience, int mostAttempts) {
        finishJob();
        int mostStates = room.mostStates(alphabet.outcomes(), alphabet.observations());
        if (mostStates < 2 || !refit(mostStates)) {
            return;
        }
        finishJob();
        failures = 0;
        for (int attempts = 0; attempts < mostAttempts && failures < patience; attempts++) {
            attempt();
            finishJob();
        }
    }

    private void finishJob() {
        while (job != Job.RESTING) {
            advance();
        }
    }

    /** Gives up every model, since the symbols have lost their meanings. */
    void forget() {
        search.forget();
        theory().model.clear();
        draft().model.clear();
        job = Job.RESTING;
        opened = false;
        attempted = false;
        failures = 0;
        patience = 1;
    }

    long bytes() {
        long floats = fitter.floats() + planning.floats() + theories[0].floats() + theories[1].floats();
        return floats * Float.BYTES + window.words() * Long.BYTES;
    }

    @Override
    public void persist(Archive archive) {
        random.setState(archive.keep(random.state()));
        window.persist(archive);
        search.persist(archive);
        planning.persist(archive);
        theories[0].persist(archive);
        theories[1].persist(archive);
        inUse = archive.keep(inUse);
        job = archive.keep(job, Job.ALL);
        opened = archive.keep(opened);
        attempted = archive.keep(attempted);
        failures = archive.keep(failures);
        losses = archive.keep(losses);
        patience = archive.keep(patience);
        advances = archive.keep(advances);
        credit = archive.keep(credit);
        worked = archive.keep(worked);
        rested = archive.keep(rested);
    }
}
