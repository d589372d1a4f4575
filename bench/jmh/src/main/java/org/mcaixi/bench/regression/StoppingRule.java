package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcaixi.envs.Domain;

/**
 * Adds forks until a measure's verdict is clear. Looking at the results more than once gives chance more than one try,
 * so the chance of a false alarm is divided among the looks, as it is among the measures and the rows (Bonferroni).
 *
 * @param looks the numbers of forks at which the results are judged
 * @param threshold the share by which a cost may grow
 */
record StoppingRule(List<Integer> looks, double threshold) {
    static final List<Integer> LOOKS = List.of(3, 5, 7);

    /** Bounds the chance that any row of equal builds is significant. The threshold makes an alarm far rarer. */
    static final double ALPHA = 0.05;

    /** Measures in a new pair of JVMs. */
    @FunctionalInterface
    interface Forks {
        Map<Domain, Sample> run(int fork) throws IOException;
    }

    /** @param measures how many the whole check has */
    Comparison compare(Measure measure, List<Domain> domains, int measures, Forks source) throws IOException {
        List<Map<Domain, Sample>> forks = new ArrayList<>();
        for (int look = 0; ; look++) {
            while (forks.size() < looks.get(look)) {
                forks.add(source.run(forks.size()));
            }
            Comparison comparison = Comparison.of(measure, domains, forks, threshold, ALPHA / measures / looks.size());
            if (look == looks.size() - 1 || comparison.isSettled(threshold)) {
                return comparison;
            }
        }
    }
}
