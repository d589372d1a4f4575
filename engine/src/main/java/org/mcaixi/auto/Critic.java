package org.mcaixi.auto;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.turns.Trust;
import org.mcaixi.auto.values.Appraisal;
import org.mcaixi.auto.values.Outlook;
import org.mcaixi.auto.values.ValueLearners;

/** Judges the host's choices by the values of every outlook, whose errors differ. */
final class Critic {
    private final ValueLearners learners;
    private final Appraisal appraisal;

    Critic(ValueLearners learners, int actions) {
        this.learners = learners;
        this.appraisal = new Appraisal(actions);
    }

    /** @param step says which actions were on offer */
    void judge(int[] context, Step step, int choice, Trust trust) {
        double shortfall = 0;
        double chanceShortfall = 0;
        for (Outlook outlook : learners.outlooks) {
            learners.fit(outlook).appraise(context, appraisal);
            double best = Double.NEGATIVE_INFINITY;
            double sum = 0;
            int known = 0;
            for (int action = 0; action < appraisal.values.length; action++) {
                if (!step.masks(action) && !Double.isNaN(appraisal.values[action])) {
                    best = Math.max(best, appraisal.values[action]);
                    sum += appraisal.values[action];
                    known++;
                }
            }
            if (!Double.isNaN(appraisal.values[choice])) {
                shortfall += best - appraisal.values[choice];
                chanceShortfall += best - sum / known;
            }
        }
        trust.see(shortfall, chanceShortfall);
    }
}
