package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import java.util.stream.IntStream;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;

/**
 * How often each percept has followed each cell of the table. A real input is known here by the bin that its spec
 * declares, and a real reward by its class.
 */
final class Outcomes implements Persistent {
    /** Twelve classes share the rewards so far, and one lies beyond them at either end. */
    static final int MOST_CUTS = 13;

    /** Between the classes of real rewards. */
    final Cuts rewardCuts = new Cuts(1, MOST_CUTS);

    private final RecordTable counts;
    private final Inputs inputs;
    private final boolean realRewards;

    /** The log of the number of percepts, but for the classes of real rewards. */
    private final double logPercepts;

    Outcomes(JournaledPages pages, ValueSpec spec) {
        EnvironmentSpec environment = spec.environment();
        this.counts = new RecordTable(pages, 1);
        this.inputs = spec.memories().inputs;
        this.realRewards = environment.hasFields();
        double rewards = realRewards ? 1 : environment.coding().largestCode() + 1.0;
        this.logPercepts = Math.log(environment.hasEpisodes() ? 2 * rewards : rewards)
                + IntStream.range(0, inputs.count())
                        .mapToDouble(input -> Math.log(inputs.field(input).values()))
                        .sum();
    }

    void count(int leaf, Step step, boolean mayGrow) {
        long key = key(leaf, step);
        int outcome = counts.find(key);
        outcome = outcome == NONE && mayGrow ? counts.add(key) : outcome;
        if (outcome != NONE) {
            counts.words().set(counts.at(outcome), counts.words().get(counts.at(outcome)) + 1);
        }
    }

    /** The percept's share of the cell's steps, with one more step that could have been any percept. */
    double logProbability(int leaf, Step step, int steps) {
        int outcome = leaf == NONE ? NONE : counts.find(key(leaf, step));
        double logPrior = -logPercepts - (realRewards ? Math.log(rewardCuts.count(0) + 1) : 0);
        double logShare = outcome == NONE
                ? logPrior
                : Math.log((double) counts.words().get(counts.at(outcome)) + Math.exp(logPrior));
        return logShare - Math.log(steps + 1);
    }

    private long key(int leaf, Step step) {
        long reward = realRewards ? rewardCuts.bin(0, RealCode.of(step.reward)) : Double.doubleToLongBits(step.reward);
        long key = SplitMix.at(SplitMix.at(reward, step.terminates() ? 2 : 1), (long) leaf << Short.SIZE | step.action);
        for (int input = 0; input < inputs.count(); input++) {
            int level = inputs.level(input, step.observation[input]);
            if (level != 0) {
                key += SplitMix.at((long) level << Integer.SIZE, input + 1);
            }
        }
        return key;
    }

    int words() {
        return counts.words().size();
    }

    void clear() {
        counts.clear();
        rewardCuts.clear(0);
    }

    @Override
    public void persist(Archive archive) {
        counts.persist(archive);
        rewardCuts.persist(archive);
    }
}
