package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.JournaledPages;

class AveragerTest {
    private static final int ACTIONS = 3;
    private static final int KEYS = 40;
    private static final int SHARED_TREES = 2;

    private final SplitMix random = new SplitMix(1);
    private final Appraisal appraisal = new Appraisal(ACTIONS);

    /** A table is keyed by the first of two inputs. Each shared tree asks about one of them. */
    private static Forest newForest(boolean tabular) {
        Forest forest = new Forest(new JournaledPages(), 2, ACTIONS);
        forest.reset(SHARED_TREES);
        if (tabular) {
            forest.keying.addExact(0);
            forest.keying.close(1, false);
        }
        for (int tree = 0; tree < SHARED_TREES; tree++) {
            Question question = new Question();
            question.feature = tree;
            question.bit = Question.WHOLE;
            question.greatest = KEYS / 2;
            forest.split(tree, question);
        }
        return forest;
    }

    private int[] randomContext() {
        return new int[] {random.nextInt(KEYS), random.nextInt(KEYS)};
    }

    private void locate(Forest forest, int[] context) {
        forest.locate(forest.enter(context), context, appraisal.leaves);
    }

    private void count(Forest forest, int action, double target) {
        for (int tree = 0; tree <= SHARED_TREES; tree++) {
            forest.cells.countStep(appraisal.leaves[tree], action, target);
        }
    }

    @Test
    void theTableSpeaksWhereItHasBeenAndTheSharedTreesElsewhere() {
        Forest forest = newForest(true);
        locate(forest, new int[] {0, 0});
        count(forest, 0, 1);
        locate(forest, new int[] {1, 0});
        count(forest, 0, 5);
        Averager averager = new Averager(forest);

        averager.appraise(appraisal);
        assertThat(appraisal.values[0]).isEqualTo(5);
        locate(forest, new int[] {2, 0});
        averager.appraise(appraisal);
        assertThat(appraisal.values[0]).isCloseTo(3, within(1e-12));
    }

    /** A value is linear in the targets, so a step's weight is the value when its target is 1 and all others are 0. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyValueIsAConvexCombinationOfTargets(boolean tabular) {
        List<int[]> contexts = Stream.generate(this::randomContext).limit(60).toList();
        double[][] totals = new double[contexts.size()][ACTIONS];
        for (int marked = 0; marked < contexts.size(); marked++) {
            Forest forest = newForest(tabular);
            Averager averager = new Averager(forest);
            for (int step = 0; step < contexts.size(); step++) {
                locate(forest, contexts.get(step));
                count(forest, step % ACTIONS, step == marked ? 1 : 0);
            }
            for (int step = 0; step < contexts.size(); step++) {
                locate(forest, contexts.get(step));
                averager.appraise(appraisal);
                for (int action = 0; action < ACTIONS; action++) {
                    assertThat(appraisal.values[action] < 0)
                            .as("a negative weight")
                            .isFalse();
                    totals[step][action] += appraisal.values[action];
                }
            }
        }
        for (int step = 0; step < contexts.size(); step++) {
            assertThat(totals[step][step % ACTIONS]).isNotNaN();
            assertThat(Arrays.stream(totals[step])).allMatch(total -> total.isNaN() || Math.abs(total - 1) < 1e-12);
        }
    }

    @Test
    void anActionThatWasNeverTriedAnywhereHasNoValue() {
        Forest forest = newForest(false);
        locate(forest, randomContext());
        count(forest, 1, -7);
        new Averager(forest).appraise(appraisal);

        assertThat(appraisal.values[1]).isCloseTo(-7, within(1e-12));
        assertThat(appraisal.values[0]).isNaN();
    }
}
