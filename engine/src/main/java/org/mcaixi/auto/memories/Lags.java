package org.mcaixi.auto.memories;

import java.util.Arrays;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;

/** The latest observations, actions and rewards, and how long ago the present observation was last among them. */
final class Lags implements Memory {
    private static final int MOST_OBSERVATIONS = 6;
    private static final int ACTIONS = 6;
    private static final int REWARDS = 3;

    /** Wide observations are remembered for fewer cycles, so that about this many of their inputs are. */
    private static final int INPUTS = 48;

    private final int width;
    private final int lags;
    private final int observations;
    private final int actions;
    private final int rewards;
    private final int recurrence;

    Lags(FeatureList features, int actionCount) {
        this.width = features.inputs.count();
        this.lags = Math.max(1, Math.min(MOST_OBSERVATIONS, INPUTS / Math.max(1, width)));
        this.observations = features.declared.size();
        for (int lag = 1; lag <= lags; lag++) {
            features.addObservation("%s " + ago(lag), cost(lag));
        }
        this.actions = addLags(features, "the action", Feature.Kind.LABEL, actionCount, ACTIONS);
        this.rewards = addLags(features, "the reward", Feature.Kind.REAL, Feature.MANY, REWARDS);
        this.recurrence = features.add("the cycles since the same observation", Feature.Kind.COUNT, lags + 2, COST);
    }

    private static int addLags(FeatureList features, String name, Feature.Kind kind, int values, int count) {
        int first = features.declared.size();
        for (int lag = 1; lag <= count; lag++) {
            features.add(name + " " + ago(lag), kind, values, cost(lag));
        }
        return first;
    }

    /** A prior of one over the lag's square, whose sum is bounded however many lags there are. */
    private static double cost(int lag) {
        return 2 * Math.log(lag);
    }

    private static String ago(int lag) {
        return lag == 1 ? "1 cycle ago" : lag + " cycles ago";
    }

    @Override
    public void advance(int[] context, Step step) {
        System.arraycopy(context, observations, context, observations + width, (lags - 1) * width);
        System.arraycopy(context, 0, context, observations, width);
        push(context, actions, ACTIONS, step.action);
        push(context, rewards, REWARDS, RealCode.of(step.reward));
        int lag = 1;
        for (int at = observations; lag <= lags; lag++, at += width) {
            if (Arrays.equals(context, at, at + width, step.observation, 0, width)) {
                break;
            }
        }
        context[recurrence] = lag;
    }

    private static void push(int[] context, int first, int count, int value) {
        for (int at = first + count - 1; at > first; at--) {
            context[at] = context[at - 1];
        }
        context[first] = value;
    }
}
