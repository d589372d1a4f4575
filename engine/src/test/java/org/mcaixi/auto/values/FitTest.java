package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.auto.steps.RandomSteps;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** The small backups against plain value iteration over a list of the same moves, with a state for each observation. */
class FitTest {
    private static final int STATES = 8;
    private static final int ACTIONS = 3;
    private static final EnvironmentSpec SPEC = EnvironmentSpec.ofFields(
                    ACTIONS, List.of(FieldSpec.discrete("state", STATES)))
            .withEpisodes();

    private record Counted(int from, int action, double reward, int to, boolean terminates) {}

    @ParameterizedTest
    @CsvSource({"1,0,0", "2,0.5,0", "3,0.9,0", "4,0.9,5", "5,0.99,0", "6,0.99,50"})
    void calmValuesAreTheFixedPointOfTheMovesCounted(long seed, double discount, int sweepsPerMove) {
        Workbench bench = new Workbench(SPEC, discount);
        Fit fit = bench.newFit(1);
        fit.forest.keying.addExact(0);
        fit.forest.keying.close(1, false);
        List<Counted> moves = new ArrayList<>();
        for (Step step : RandomSteps.history(SPEC, 600, new SplitMix(seed))) {
            Arrays.fill(step.masked, 0);
            if (bench.take(step)) {
                moves.add(new Counted(
                        bench.move.from[0], step.action, step.reward, step.observation[0], step.terminates()));
                fit.count(bench.move, 0, fit);
                for (int sweep = 0; sweep < sweepsPerMove && !fit.iteration.isCalm(); sweep++) {
                    fit.iteration.sweep();
                }
            }
        }
        while (!fit.iteration.isCalm()) {
            fit.iteration.sweep();
        }

        double[][] expected = iterate(moves, discount);
        for (Counted move : moves) {
            assertThat(values(bench, fit, move.from())[move.action()])
                    .isCloseTo(expected[move.from()][move.action()], within(1e-5));
        }
    }

    private static double[] values(Workbench bench, Fit fit, int state) {
        int[] context = bench.memories.newContext();
        context[0] = state;
        Appraisal appraisal = new Appraisal(ACTIONS);
        fit.appraise(context, appraisal);
        return appraisal.values;
    }

    private static double[][] iterate(List<Counted> moves, double discount) {
        double[][] values = new double[STATES][ACTIONS];
        for (int sweep = 0; sweep < 1 + 25 / (1 - discount); sweep++) {
            double[] best = Arrays.stream(values).mapToDouble(StatUtils::max).toArray();
            double[][] sums = new double[ACTIONS][STATES];
            double[][] counts = new double[ACTIONS][STATES];
            for (Counted move : moves) {
                sums[move.action()][move.from()] +=
                        move.reward() + (move.terminates() ? 0 : discount * best[move.to()]);
                counts[move.action()][move.from()]++;
            }
            for (int action = 0; action < ACTIONS; action++) {
                for (int state = 0; state < STATES; state++) {
                    values[state][action] = sums[action][state] / counts[action][state];
                }
            }
        }
        return values;
    }

    /** Along an axis, one state's steps speak for another, so the action has a value in both. */
    @Test
    void aStateIsNotWorthAnActionThatItNeverOffered() {
        Workbench bench = new Workbench(
                EnvironmentSpec.ofFields(ACTIONS, List.of(FieldSpec.real("state")))
                        .withEpisodes(),
                0.5);
        Fit fit = bench.newFit(1);
        fit.forest.keying.addAxis(0, 0, 1);
        fit.forest.keying.close(2, true);
        Step step = new Step(1, ACTIONS);
        for (int episode = 0; episode < 400; episode++) {
            // Action 1 pays, but only in state 0. State 1 offers action 0 alone, for nothing and for ever.
            int state = episode % 2;
            step.kind = Step.Kind.BEGINNING;
            step.observation[0] = RealCode.of(state);
            bench.take(step);
            step.kind = state == 0 ? Step.Kind.TERMINATION : Step.Kind.TRUNCATION;
            step.action = 1 - state;
            step.reward = 1 - state;
            step.masked[0] = state == 0 ? 0 : 0b110;
            bench.take(step);
            fit.count(bench.move, 0, fit);
        }
        while (!fit.iteration.isCalm()) {
            fit.iteration.sweep();
        }

        double[] values = values(bench, fit, RealCode.of(1));
        assertThat(values[1]).isCloseTo(1, within(0.02));
        assertThat(values[0]).isCloseTo(0, within(0.02));
    }
}
