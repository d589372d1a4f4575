package org.mcaixi.auto.values;

/** The values of a {@link Fit} as they once stood. Immutable. */
public final class FrozenFit {
    final Forest forest;
    final Averager averager;

    /** The bounds of a value. */
    final double worst;

    final double best;

    private final int[] questions;

    FrozenFit(Forest forest, Averager averager, int[] questions, double worst, double best) {
        this.forest = forest;
        this.averager = averager;
        this.questions = questions;
        this.worst = worst;
        this.best = best;
    }

    /** How many of its questions are about each feature, as a new array. */
    public int[] questions() {
        return questions.clone();
    }

    /** Fills in each action's value, as {@link Fit#bounded} gives it. */
    public void appraise(int[] context, Appraisal into) {
        averager.appraise(context, into);
        double[] values = into.values;
        for (int action = 0; action < values.length; action++) {
            values[action] = values[action] > worst ? Math.min(values[action], best) : worst;
        }
    }
}
