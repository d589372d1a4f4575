package org.mcaixi.auto.values;

import java.util.Arrays;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * How often a forest asks about each feature, and so how likely the next is to, as in a Chinese restaurant process.
 * What has proved itself in one place is then preferred elsewhere to a feature that merely agrees with it so far.
 */
final class FeaturePrior implements Persistent {
    private final double[] weights;
    private final double weightSum;
    private final int[] asked;
    private int questions;

    FeaturePrior(Memories memories) {
        this.weights = new double[memories.featureCount()];
        Arrays.setAll(weights, feature -> Math.exp(-memories.feature(feature).cost()));
        this.weightSum = Arrays.stream(weights).sum();
        this.asked = new int[weights.length];
    }

    /** In nats; while nothing has been asked, the feature's own cost. */
    double cost(int feature) {
        return Math.log((1 + questions / weightSum) / (asked[feature] + weights[feature]));
    }

    void count(int feature) {
        asked[feature]++;
        questions++;
    }

    boolean hasAsked(int feature) {
        return asked[feature] > 0;
    }

    /** How many questions are about each feature, as a new array. */
    int[] questions() {
        return asked.clone();
    }

    /** Whether a feature has its part of the questions, were they shared evenly. */
    boolean favors(int feature) {
        return asked[feature] > 0 && (long) asked[feature] * asked.length >= questions;
    }

    void clear() {
        Arrays.fill(asked, 0);
        questions = 0;
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(asked);
        questions = archive.keep(questions);
    }
}
