package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.study.Grid;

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

    /** The forms in which it plays, of which the report shows the best. */
    List<Grid.Variant> variants(Benchmark benchmark) {
        RunPlan plan = RunPlan.of(benchmark.blueprint())
                .with(RunPlan.EVAL_FROZEN, "true")
                .with("seed", FIRST_SEED);
        RunPlan paper = plan.with(RunPlan.PRESET, RunPlan.PAPER);
        return switch (this) {
            case AUTO -> List.of(new Grid.Variant(plan.with(RunPlan.PRESET, id()), id()));
            case TUNED, PAPER ->
                List.of(new Grid.Variant(plan.with(RunPlan.PRESET, id()).with("simulations", SIMULATIONS), id()));
            case Q_LEARNING ->
                WINDOWS.stream()
                        .map(window -> new Grid.Variant(
                                paper.with(RunPlan.AGENT, id()).with(RunPlan.WINDOW, window), "window=" + window))
                        .toList();
        };
    }

    static List<String> ids() {
        return Stream.of(values()).map(Contender::id).toList();
    }
}
