package org.mcaixi.auto.values;

/** A context's leaves and what they say of each action, as a buffer that is filled again and again. */
public final class Appraisal {
    /** Each action's expected return; NaN if nothing that was tried speaks for it. */
    public final double[] values;

    /** NONE where there is no such tree. */
    final int[] leaves = new int[Forest.MOST_LEAVES];

    /** About how many steps stand behind each value. */
    final double[] steps;

    public Appraisal(int actions) {
        this.values = new double[actions];
        this.steps = new double[actions];
    }
}
