package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.Step;

/** How the episode began. */
final class FirstObservation implements Memory {
    private final int first;

    FirstObservation(FeatureList features) {
        this.first = features.addObservation("the first %s", COST);
    }

    @Override
    public void begin(int[] context, Step start) {
        if (start.kind == Step.Kind.BEGINNING) {
            System.arraycopy(context, 0, context, first, start.observation.length);
        }
    }

    @Override
    public void advance(int[] context, Step step) {}
}
