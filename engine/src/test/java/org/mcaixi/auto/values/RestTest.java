package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** Random play in a world where, on each of eight signs, one action pays 0.8 of the time and the others 0.3. */
class RestTest {
    private static final int SIGNS = 8;
    private static final int AGE = 40_000;

    private final Workbench bench =
            new Workbench(EnvironmentSpec.ofFields(3, List.of(FieldSpec.discrete("sign", SIGNS))), 0.5);
    private final ValueLearners learners = new ValueLearners(bench.pages, bench.spec, 1);
    private final SplitMix random = new SplitMix(2);
    private final Step step = new Step(1, 3);

    /** Which action pays on sign 0. */
    private int best;

    RestTest() {
        step.kind = Step.Kind.RESUMPTION;
        bench.take(step);
        step.kind = Step.Kind.MOVE;
    }

    /** Returns how often the long outlook's fit was replaced. */
    private int play(int cycles) {
        int refits = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            Fit before = learners.fit(Outlook.LONG);
            int paying = step.observation[0] == 0 ? best : 0;
            step.action = random.nextInt(3);
            step.reward = random.chance(step.action == paying ? 0.8 : 0.3) ? 1 : 0;
            step.observation[0] = random.nextInt(SIGNS);
            bench.take(step);
            learners.learn(bench.move, Outlook.LONG, Outlook.LONG);
            refits += learners.fit(Outlook.LONG) == before ? 0 : 1;
        }
        return refits;
    }

    private int greedyActionOnSignZero() {
        int[] context = bench.move.to.clone();
        context[0] = 0;
        Appraisal appraisal = new Appraisal(3);
        Fit fit = learners.fit(Outlook.LONG);
        return fit.bestAction(fit.appraise(context, appraisal), appraisal);
    }

    /** Without rest there would be eleven refits in each doubling. */
    @Test
    void refitsGrowRareInAWorldThatDoesNotChange() {
        play(AGE);

        assertThat(play(3 * AGE)).isBetween(1, 2);
        assertThat(learners.outlooks).allMatch(learners::isResting);
        assertThat(learners.isRecovering()).isFalse();
    }

    /** Without rest, the next refit but one would be an eighth of the age away. */
    @Test
    void aChangeInOnePlaceIsFollowedAsSoonAsWithoutRest() {
        play(AGE);
        assertThat(greedyActionOnSignZero()).isZero();
        best = 2;
        play(AGE / 8);

        assertThat(greedyActionOnSignZero()).isEqualTo(2);
    }
}
