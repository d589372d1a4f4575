package org.mcaixi.auto.memories;

import java.util.Arrays;
import org.mcaixi.auto.steps.Step;

/**
 * The present run of one action, and the run before it. A run's <em>lead</em> is by how many its latest observation
 * outnumbers the others, which is how evidence adds up when an action is repeated to listen.
 */
final class Runs implements Memory {
    private static final int LONGEST = 15;

    /** A lead goes from minus this to plus this, and is kept with this added. */
    private static final int LONGEST_LEAD = 7;

    private static final int ACTION = 0;
    private static final int LENGTH = 1;
    private static final int LEAD = 2;
    private static final int FEATURES = 3;

    private final int present;
    private final int previous;
    private final int previousObservation;
    private final int width;
    private final int keptInputs;

    /** @param keepsObservation whether to remember the observation that ended the run before */
    Runs(FeatureList features, int actions, boolean keepsObservation) {
        this.width = features.inputs.count();
        this.keptInputs = keepsObservation ? width : 0;
        this.present = addRun(features, actions, "the last action", COST);
        this.previous = addRun(features, actions, "the last different action", COST + 1);
        this.previousObservation =
                keepsObservation ? features.addObservation("%s under the last different action", COST + 1) : 0;
    }

    private static int addRun(FeatureList features, int actions, String action, double cost) {
        int first = features.add(action, Feature.Kind.LABEL, actions, cost);
        features.add("the repeats of " + action, Feature.Kind.COUNT, LONGEST + 1, cost);
        features.add("the agreement under " + action, Feature.Kind.COUNT, 2 * LONGEST_LEAD + 1, cost);
        return first;
    }

    @Override
    public void advance(int[] context, Step step) {
        if (step.action != context[present + ACTION]) {
            System.arraycopy(context, present, context, previous, FEATURES);
            System.arraycopy(context, 0, context, previousObservation, keptInputs);
            context[present + ACTION] = step.action;
            context[present + LENGTH] = 0;
            context[present + LEAD] = LONGEST_LEAD;
        }
        boolean same = Arrays.equals(context, 0, width, step.observation, 0, width);
        int lead = context[present + LEAD] - LONGEST_LEAD;
        context[present + LEAD] = LONGEST_LEAD + Math.min(LONGEST_LEAD, (same ? lead : -lead) + 1);
        context[present + LENGTH] = Math.min(LONGEST, context[present + LENGTH] + 1);
    }
}
