package org.mcaixi.auto.turns;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * The share of the cycles that each explorer gets whatever it earns. Deep exploration earns badly before it earns well,
 * so its own score would starve it. Its share follows what is still unknown.
 */
final class Curiosity implements Persistent {
    /** A young table lacks cells that it will need, and the smallest ones lack them most. */
    private static final int EXPECTED_NEW_CELLS = 64;

    private static final double BLIND_RUNS_SHARE = 0.2;

    /** The novelty is a mean over about this many cycles. */
    private static final double NOVELTY_CYCLES = 96;

    /** Of the optimistic cycles, and of all. A move counts for 1 in an untried cell, and soon for next to nothing. */
    private double soughtNovelty = 1;

    private double metNovelty;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** The range of the rewards when it last doubled, which showed that earlier experience had missed what matters. */
    private double settledRange;

    private long settledCycles;
    private double cells;

    /** From 0 to 1; see {@link #weighRandomPlay}. */
    private double cheapness;

    void see(Step step, boolean sought, double novelty, double separateCells) {
        soughtNovelty += sought ? (novelty - soughtNovelty) / NOVELTY_CYCLES : 0;
        metNovelty += (novelty - metNovelty) / NOVELTY_CYCLES;
        cells = separateCells;
        // A true end pays 0 for ever after, which may be all that sets it apart.
        lowest = Math.min(lowest, step.terminates() ? Math.min(0, step.reward) : step.reward);
        highest = Math.max(highest, step.terminates() ? Math.max(0, step.reward) : step.reward);
        settledCycles++;
        if (highest - lowest >= 2 * settledRange) {
            settledRange = highest - lowest;
            settledCycles = 0;
        }
    }

    /** From 1 towards 0, as the steps for each separate value grow. */
    double youth() {
        return 1 / (1 + (double) settledCycles / (cells + EXPECTED_NEW_CELLS) / Tuning.MATURE);
    }

    /**
     * Hears what the champion earns in a cycle, and by how much random play falls short; NaN if that is unknown. Where
     * that is little beside the best reward, the agent may simply not have found how to get it.
     */
    void weighRandomPlay(double earned, double shortfall) {
        double cost = Math.max(0, shortfall) / (highest - earned);
        cheapness = cost >= 0 && cost < Tuning.CHEAP ? 1 - cost / Tuning.CHEAP : 0;
    }

    double share(Member member) {
        if (settledRange == 0) { // Nothing has made a difference yet, so there is nothing to lose.
            return member == Member.OPTIMISM ? 1 - BLIND_RUNS_SHARE : member == Member.RUNS ? BLIND_RUNS_SHARE : 0;
        }
        double youth = youth();
        double age = (double) settledCycles / Tuning.RANDOM_CYCLES;
        double discovery = Tuning.DISCOVERY_SHARE * Math.max(soughtNovelty, metNovelty);
        return switch (member) {
            case OPTIMISM -> Tuning.LEAST_SHARE + Math.max(discovery, Tuning.OPTIMISM_SHARE * youth * youth);
            case RUNS -> Tuning.LEAST_SHARE + Tuning.RUNS_SHARE * youth;
            case SAMPLING -> Tuning.LEAST_SHARE + Tuning.SAMPLING_SHARE * youth;
            case LONG -> Tuning.LEAST_SHARE + Tuning.LONG_SHARE * youth;
            case RANDOM -> Tuning.RANDOM_SHARE * cheapness / (1 + age * age);
            default -> 0;
        };
    }

    @Override
    public void persist(Archive archive) {
        soughtNovelty = archive.keep(soughtNovelty);
        metNovelty = archive.keep(metNovelty);
        lowest = archive.keep(lowest);
        highest = archive.keep(highest);
        settledRange = archive.keep(settledRange);
        settledCycles = archive.keep(settledCycles);
        cells = archive.keep(cells);
        cheapness = archive.keep(cheapness);
    }
}
