package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.Step;

/** For each discrete input, the last two values that it changed from, however long ago. */
final class Changes implements Memory {
    private final int[] inputs;
    private final int first;

    Changes(FeatureList features, int[] discreteInputs) {
        this.inputs = discreteInputs;
        this.first = features.declared.size();
        for (int input : inputs) {
            features.addLike(input, "the last different %s", COST);
            features.addLike(input, "the last but one different %s", COST + 1);
        }
    }

    @Override
    public void advance(int[] context, Step step) {
        int at = first;
        for (int input : inputs) {
            if (step.observation[input] != context[input]) {
                context[at + 1] = context[at];
                context[at] = context[input];
            }
            at += 2;
        }
    }
}
