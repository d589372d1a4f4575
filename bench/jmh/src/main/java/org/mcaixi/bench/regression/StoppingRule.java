package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcaixi.bench.regression.Comparison.Limits;

/**
 * Adds forks until a measure's verdict is clear. Looking at the results more than once gives chance more than one try,
 * so the chance of a false alarm is divided among the looks, as it is among the measures and the rows (Bonferroni).
 *
 * @param looks the numbers of forks at which the results are judged
 */
record StoppingRule(List<Integer> looks, Limits limits) {
    static final List<Integer> LOOKS = List.of(3, 5, 7);

    /** Seeds differ far more than JVMs do, and cost less. */
    static final List<Integer> REWARD_LOOKS = List.of(5, 10, 20, 40);

    /** Bounds the chance that any row of equal builds is significant. The threshold makes an alarm far rarer. */
    private static final double ALPHA = 0.05;

    /** Chance alone often takes a regret past the threshold, so here the test must keep alarms rare by itself. */
    private static final double REWARD_ALPHA = 0.01;

    /** Makes independent observations, in order. */
    @FunctionalInterface
    interface Forks extends AutoCloseable {
        Map<String, Sample> run(int fork) throws IOException;

        @Override
        default void close() {}
    }

    /** @param measures how many the whole check has */
    Comparison compare(Measure measure, List<String> domains, int measures, Forks source) throws IOException {
        double alpha = measure == Measure.REWARD ? REWARD_ALPHA : ALPHA;
        List<Map<String, Sample>> forks = new ArrayList<>();
        for (int look = 0; ; look++) {
            while (forks.size() < looks.get(look)) {
                forks.add(source.run(forks.size()));
            }
            Comparison comparison = Comparison.of(measure, domains, forks, limits, alpha / measures / looks.size());
            if (look == looks.size() - 1 || comparison.isSettled(limits.mean())) {
                return comparison;
            }
        }
    }
}
