package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.settings.Preset;

/** The agents that the suite compares, in the order of their colours. */
enum Contender {
    AUTO,
    TUNED,
    PAPER,
    Q_LEARNING;

    /** For {@link #TUNED} and {@link #PAPER}. */
    static final int SIMULATIONS = 500;

    /** Far from the default seed, and so from those that settings get tried on. */
    static final long FIRST_SEED = 1_000;

    private static final List<Integer> WINDOWS = List.of(1, 2, 4);

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The forms in which it plays, of which the report shows the best; none if it cannot. */
    List<Grid.Variant> variants(Benchmark benchmark) {
        if (this != AUTO && benchmark.rivalsCycles() == 0) {
            return List.of();
        }
        RunPlan plan = RunPlan.of(benchmark.blueprint())
                .with(RunSettings.EVAL_FROZEN, true)
                .with("seed", FIRST_SEED);
        RunPlan paper = plan.with(RunSettings.PRESET, Preset.PAPER);
        return switch (this) {
            case AUTO -> List.of(new Grid.Variant(plan.with(RunSettings.PRESET.name(), id()), id()));
            case TUNED, PAPER ->
                List.of(new Grid.Variant(
                        plan.with(RunSettings.PRESET.name(), id()).with("simulations", SIMULATIONS), id()));
            case Q_LEARNING ->
                WINDOWS.stream()
                        .map(window -> new Grid.Variant(
                                paper.with(RunSettings.AGENT.name(), id()).with(RunSettings.WINDOW, window),
                                "window=" + window))
                        .toList();
        };
    }

    static List<String> ids() {
        return Stream.of(values()).map(Contender::id).toList();
    }
}
