package org.mcaixi.auto;

import org.mcaixi.memory.Heap;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/**
 * Builds the next generation beside the one in use, with a little work in every cycle, and swaps them when it
 * is ready. It is one round of fitted Q-iteration: it computes the targets of the remembered steps from the old values,
 * grows trees that explain them, counts the steps again under the new trees, and runs value iteration.
 */
final class GenerationBuilder implements Persistent {
    /** The work of one cycle, in units of about a nanosecond. It is counted, not timed, so that runs repeat. */
    static final int WORK_PER_CYCLE = 24_000;

    /** Past this many moments the work falls to half: the work has left the caches, and new trees are less urgent. */
    private static final long FULL_WORK_MOMENTS = 1 << 17;

    /** A cycle affords this many steps however many actions make them costly, or the counting would never catch up. */
    private static final long LEAST_STEPS = 8;

    /** A new generation is begun once the experience has grown by one part in this many. */
    private static final int GROWTH = 16;

    private static final int MIN_NEW_MOMENTS = 32;
    private static final int SWEEPS_BEFORE_USE = 16;

    /** The share of its room that a generation should need when new; the rest is for what it meets in use. */
    private static final double FILL = 0.75;

    private enum Phase {
        IDLE,
        TARGETS,
        GROW,
        COUNT,
        ITERATE
    }

    private static final Phase[] PHASES = Phase.values();

    private final ReplayBuffer replay;
    private final ForestGrower grower;
    private final Generation[] generations = new Generation[2];
    private final Step step;
    private final int stepWork;
    private final int wordLimit;

    private int inUse;
    private Phase phase = Phase.IDLE;
    private long first;
    private long end;
    private long moment;
    private long sweepsLeft;

    /** The most moments that the next generation is likely to have room for. */
    private long window = Long.MAX_VALUE;

    GenerationBuilder(
            JournaledPages pages,
            RegisterLayout layout,
            ReplayBuffer replay,
            RewardClasses rewards,
            double discount,
            int wordLimit) {
        this.replay = replay;
        this.grower = new ForestGrower(pages, layout, replay);
        this.step = new Step(layout);
        this.stepWork = 128 + 64 * layout.actions + 4 * layout.words();
        this.wordLimit = wordLimit;
        for (int index = 0; index < generations.length; index++) {
            generations[index] = new Generation(pages, layout, rewards, discount, wordLimit);
        }
        if (!current().reset()) {
            throw Heap.exceeded();
        }
    }

    Generation current() {
        return generations[inUse];
    }

    private Generation next() {
        return generations[1 - inUse];
    }

    /** Does one cycle's work. */
    void advance() {
        if (phase == Phase.IDLE && replay.end() - end >= Math.max(MIN_NEW_MOMENTS, (end - first) / GROWTH)) {
            begin();
        }
        for (int left = workPerCycle(); left > 0 && phase != Phase.IDLE; ) {
            left -= switch (phase) {
                case TARGETS -> computeTarget();
                case GROW -> grow();
                default -> moment < replay.end() - 1 ? count() : iterateValues();
            };
        }
    }

    private int workPerCycle() {
        long aged = WORK_PER_CYCLE * FULL_WORK_MOMENTS / Math.max(FULL_WORK_MOMENTS, replay.end());
        return (int) Math.max(Math.max(aged, WORK_PER_CYCLE / 2), LEAST_STEPS * stepWork);
    }

    private void begin() {
        end = replay.end() - 1;
        first = Math.max(replay.start(), end - window);
        moment = first;
        if (next().reset() && grower.beginBaseline(next().forest, first, end, current().shrinkage)) {
            phase = Phase.TARGETS;
        }
    }

    private int computeTarget() {
        if (moment == end || !grower.addMoment()) {
            phase = Phase.GROW;
        } else if (replay.read(moment++, step)) {
            addTarget(next().forest, current().target(step));
        }
        return stepWork;
    }

    private void addTarget(ValueForest forest, double target) {
        if (grower.isAtBaseline()) {
            grower.addBaselineTarget(target + current().regret(step)); // As if the best action had been taken.
        } else {
            grower.addTarget(forest, step, mayBranch() ? forest.enter(step.from) : forest.find(step.from), target);
        }
    }

    /**
     * Half of a generation's room is kept for states and transitions. Until they come, the grower's open leaves borrow
     * it.
     */
    private boolean mayBranch() {
        return 2 * next().words() < wordLimit && next().words() + grower.openLeafWords() < wordLimit;
    }

    private int grow() {
        if (!grower.isDone()) {
            return grower.advance(next().forest, mayBranch());
        }
        moment = first;
        if (grower.isAtBaseline()) {
            phase = grower.beginActions() ? Phase.TARGETS : Phase.IDLE;
        } else {
            grower.release();
            phase = Phase.COUNT;
        }
        return stepWork;
    }

    private int count() {
        if (replay.read(moment, step)) {
            grower.setEra(step.from, moment);
            next().count(step, current());
        }
        moment++;
        return 2 * stepWork;
    }

    private int iterateValues() {
        Generation next = next();
        if (phase == Phase.COUNT) {
            phase = Phase.ITERATE;
            sweepsLeft = (long) SWEEPS_BEFORE_USE * next.sweepLength();
        }
        if (sweepsLeft-- > 0) {
            return next.sweep();
        }
        // A generation that ran out of room does not show how much it wanted.
        double share = next.hasRoom() ? FILL * wordLimit / next.words() : FILL * FILL;
        window = Math.max(MIN_NEW_MOMENTS, (long) (share * (double) (moment - first)));
        inUse = 1 - inUse;
        phase = Phase.IDLE;
        return stepWork;
    }

    /** Whether a generation has no room for all the experience. */
    boolean lacksRoomForAllMoments() {
        return replay.end() - replay.start() > window;
    }

    long words() {
        return (long) grower.words() + generations[0].words() + generations[1].words();
    }

    @Override
    public void persist(Archive archive) {
        grower.persist(archive);
        generations[0].persist(archive);
        generations[1].persist(archive);
        inUse = archive.keep(inUse);
        phase = archive.keep(phase, PHASES);
        first = archive.keep(first);
        end = archive.keep(end);
        moment = archive.keep(moment);
        sweepsLeft = archive.keep(sweepsLeft);
        window = archive.keep(window);
    }
}
