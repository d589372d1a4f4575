package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.Map;

/**
 * The auto preset with some settings changed, to show what an ingredient earns.
 *
 * @param changes values by the names that {@code RunPlan.with} takes
 */
record Ablation(String label, Map<String, String> changes) {
    /** Their jobs come last and in this order, so a folder with results takes new ones at the end. */
    static final List<Ablation> ALL = List.of(
            new Ablation("no memory", Map.of("without", "memory")),
            new Ablation("no general trees", Map.of("without", "general-trees")),
            new Ablation("no optimism", Map.of("without", "optimism")),
            new Ablation("no random runs", Map.of("without", "random-runs")),
            new Ablation("no softmax", Map.of("without", "softmax")),
            new Ablation("no search", Map.of("horizon", "1", "simulations", "1")));

    String variant() {
        return SuiteStudy.ABLATION + " " + label;
    }
}
