package org.mcaixi.auto;

import org.mcaixi.memory.Heap;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/**
 * Builds the next generation beside the one in use, with a small effort in every cycle, and swaps them when it
 * is ready. It appraises the remembered steps by the old values, grows trees that explain those worths, counts the
 * steps again under the new trees, and lets the values settle.
 */
final class GenerationBuilder implements Persistent {
    /** The work of one cycle, in units of about a nanosecond. It is counted, not timed, so that runs repeat. */
    static final int EFFORT = 24_000;

    /** Past this many moments the effort falls to half: the work has left the caches, and new trees are less urgent. */
    private static final long YOUTH = 1 << 17;

    /** A cycle affords this many steps however many actions make them dear, or the counting would never catch up. */
    private static final long LEAST_STEPS = 8;

    /** A new generation is begun once the experience has grown by one part in this many. */
    private static final int GROWTH = 16;

    private static final int SHORTEST_REST = 32;
    private static final int SETTLING_SWEEPS = 16;

    /** The share of its room that a generation should need when new; the rest is for what it meets in use. */
    private static final double FILL = 0.75;

    private enum Phase {
        REST,
        APPRAISE,
        GROW,
        COUNT,
        SETTLE
    }

    private static final Phase[] PHASES = Phase.values();

    private final ReplayBuffer experience;
    private final ForestGrower grower;
    private final Generation[] generations = new Generation[2];
    private final Step step;
    private final int stepEffort;
    private final int wordLimit;

    private int inUse;
    private Phase phase = Phase.REST;
    private long first;
    private long end;
    private long moment;
    private long sweepsLeft;

    /** The most moments that the next generation is likely to have room for. */
    private long window = Long.MAX_VALUE;

    GenerationBuilder(
            JournaledPages pages,
            RegisterLayout layout,
            ReplayBuffer experience,
            RewardClasses rewards,
            double discount,
            int wordLimit) {
        this.experience = experience;
        this.grower = new ForestGrower(pages, layout, experience);
        this.step = new Step(layout);
        this.stepEffort = 128 + 64 * layout.actions + 4 * layout.words();
        this.wordLimit = wordLimit;
        for (int index = 0; index < generations.length; index++) {
            generations[index] = new Generation(pages, layout, rewards, discount, wordLimit);
        }
        if (!current().replant()) {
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
        if (phase == Phase.REST && experience.end() - end >= Math.max(SHORTEST_REST, (end - first) / GROWTH)) {
            begin();
        }
        for (int left = allowance(); left > 0 && phase != Phase.REST; ) {
            left -= switch (phase) {
                case APPRAISE -> appraise();
                case GROW -> grow();
                default -> moment < experience.end() - 1 ? count() : settle();
            };
        }
    }

    private int allowance() {
        long aged = EFFORT * YOUTH / Math.max(YOUTH, experience.end());
        return (int) Math.max(Math.max(aged, EFFORT / 2), LEAST_STEPS * stepEffort);
    }

    private void begin() {
        end = experience.end() - 1;
        first = Math.max(experience.start(), end - window);
        moment = first;
        if (next().replant() && grower.beginBaseline(next().forest, first, end, current().shrinkage)) {
            phase = Phase.APPRAISE;
        }
    }

    private int appraise() {
        if (moment == end || !grower.skip()) {
            phase = Phase.GROW;
        } else if (experience.read(moment++, step)) {
            file(next().forest, current().worth(step));
        }
        return stepEffort;
    }

    private void file(ValueForest forest, double worth) {
        if (grower.isAtBaseline()) {
            grower.fileBaseline(worth + current().regret(step)); // As if the best action had been taken.
        } else {
            grower.file(forest, step, mayBranch() ? forest.enter(step.from) : forest.find(step.from), worth);
        }
    }

    /** Half of a generation's room is kept for states and transitions. Until they come, the grower's buds borrow it. */
    private boolean mayBranch() {
        return 2 * next().words() < wordLimit && next().words() + grower.budWords() < wordLimit;
    }

    private int grow() {
        if (!grower.isDone()) {
            return grower.advance(next().forest, mayBranch());
        }
        moment = first;
        if (grower.isAtBaseline()) {
            phase = grower.beginActions() ? Phase.APPRAISE : Phase.REST;
        } else {
            grower.release();
            phase = Phase.COUNT;
        }
        return stepEffort;
    }

    private int count() {
        if (experience.read(moment, step)) {
            grower.date(step.from, moment);
            next().count(step, current());
        }
        moment++;
        return 2 * stepEffort;
    }

    private int settle() {
        Generation next = next();
        if (phase == Phase.COUNT) {
            phase = Phase.SETTLE;
            sweepsLeft = (long) SETTLING_SWEEPS * next.sweepLength();
        }
        if (sweepsLeft-- > 0) {
            return next.sweep();
        }
        // A generation that ran out of room does not show how much it wanted.
        double share = next.hasRoom() ? FILL * wordLimit / next.words() : FILL * FILL;
        window = Math.max(SHORTEST_REST, (long) (share * (double) (moment - first)));
        inUse = 1 - inUse;
        phase = Phase.REST;
        return stepEffort;
    }

    /** Whether a generation has no room for all the experience. */
    boolean isCramped() {
        return experience.end() - experience.start() > window;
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
