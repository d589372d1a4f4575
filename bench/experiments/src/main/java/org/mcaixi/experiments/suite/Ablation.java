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
            new Ablation("discount 0.8", Map.of("discount", "0.8")),
            new Ablation("one simulation", Map.of("simulations", "1")));

    String variant() {
        return SuiteStudy.ABLATION + " " + label;
    }
}
