package org.mcaixi.auto.memories;

import java.util.Arrays;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;

/** The cycles since each of a few events. */
final class Clocks implements Memory {
    /** A clock stops here, so that one whose event never comes does not pass for a step's age. */
    private static final int LONGEST = 1000;

    /** The share of the rewards' range, at either end, in which a reward is an event. */
    private static final double EXTREME = 0.25;

    private final RewardRange rewards;
    private final int width;
    private final int beginning;
    private final int newObservation;
    private final int lowReward;
    private final int highReward;

    Clocks(FeatureList features, RewardRange rewards) {
        this.rewards = rewards;
        this.width = features.inputs.count();
        this.beginning = add(features, "the episode began");
        this.newObservation = add(features, "the observation changed");
        this.lowReward = add(features, "a very low reward");
        this.highReward = add(features, "a very high reward");
    }

    private Clocks(Clocks source, RewardRange rewards) {
        this.rewards = rewards;
        this.width = source.width;
        this.beginning = source.beginning;
        this.newObservation = source.newObservation;
        this.lowReward = source.lowReward;
        this.highReward = source.highReward;
    }

    @Override
    public Memory under(RewardRange range) {
        return new Clocks(this, range);
    }

    private static int add(FeatureList features, String event) {
        return features.add("the cycles since " + event, Feature.Kind.COUNT, LONGEST + 1, COST + 1);
    }

    @Override
    public void begin(int[] context, Step start) {
        context[beginning] = start.kind == Step.Kind.BEGINNING ? 0 : Feature.UNKNOWN;
        context[newObservation] = 0;
        context[lowReward] = 0;
        context[highReward] = 0;
    }

    @Override
    public void advance(int[] context, Step step) {
        double margin = EXTREME * rewards.scale();
        if (context[beginning] != Feature.UNKNOWN) {
            tick(context, beginning, false);
        }
        tick(context, newObservation, !Arrays.equals(context, 0, width, step.observation, 0, width));
        tick(context, lowReward, step.reward < rewards.lowest() + margin);
        tick(context, highReward, step.reward > rewards.highest() - margin);
    }

    private static void tick(int[] context, int clock, boolean happened) {
        context[clock] = happened ? 0 : Math.min(LONGEST, context[clock] + 1);
    }
}
