package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;

/** Moving averages, which see through noise, and differences, which show a speed where only a place is observed. */
final class Trends implements Memory {
    /** The weight of the latest value in an average. */
    private static final double RATE = 0.25;

    private final int[] inputs;
    private final int reward;

    Trends(FeatureList features, int[] realInputs) {
        this.inputs = realInputs;
        this.reward = features.add("the recent mean reward", Feature.Kind.REAL, Feature.MANY, COST + 1);
        for (int input : inputs) {
            features.addLike(input, "the recent mean of %s", COST);
            features.addLike(input, "the change in %s", COST);
        }
    }

    @Override
    public void advance(int[] context, Step step) {
        context[reward] = average(context[reward], step.reward);
        int at = reward + 1;
        for (int input : inputs) {
            double value = RealCode.value(step.observation[input]);
            context[at] = average(context[at], value);
            if (context[input] != Feature.UNKNOWN) {
                context[at + 1] = RealCode.of(value - RealCode.value(context[input]));
            }
            at += 2;
        }
    }

    private static int average(int mean, double value) {
        return RealCode.of(mean == Feature.UNKNOWN ? value : (1 - RATE) * RealCode.value(mean) + RATE * value);
    }
}
