package org.mcaixi.experiments.suite;

import static org.mcaixi.settings.AgentSettings.WITHOUT;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.settings.Rule;

/**
 * The auto preset with an ingredient left out, to show what that earns.
 *
 * @param changes values by the names that {@code RunPlan.with} takes
 */
record Ablation(String ingredient, Map<String, String> changes) {
    /** Every choice of {@code --without}, and the search. */
    static final List<Ablation> ALL = Stream.concat(
                    ((Rule.OneOf<?>) WITHOUT.rule())
                            .choices().stream()
                                    .filter(choice -> !choice.equals(WITHOUT.defaultValue()))
                                    .map(Rule::word)
                                    .map(word -> new Ablation(word.replace('-', ' '), Map.of(WITHOUT.name(), word))),
                    Stream.of(new Ablation("search", Map.of("horizon", "1", "simulations", "1"))))
            .toList();

    String variant() {
        return SuiteStudy.ABLATION + " no " + ingredient;
    }
}
