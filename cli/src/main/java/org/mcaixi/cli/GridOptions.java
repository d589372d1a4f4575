package org.mcaixi.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Environments;
import org.mcaixi.cli.input.Unit;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.experiments.study.Job;
import picocli.CommandLine.Option;

/** The options of {@code experiment} that span a grid. */
final class GridOptions {
    private static final int DEFAULT_SEEDS = 3;
    private static final int MAX_SEEDS = 100_000;

    @Option(
            names = "--env",
            split = ",",
            paramLabel = "ENV",
            description = "Names from `aixi envs`, or .conf or .pomdp files. With suite: run only these.")
    private List<String> environments = List.of();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Seeds for each point of the grid (default 3). With suite: run only the first N.")
    private @Nullable String seeds;

    @Option(
            names = "--at",
            split = ",",
            paramLabel = "AGE",
            description = "Ages at which to evaluate a copy (default: --cycles).")
    private List<String> ages = List.of();

    @Option(names = "--episodes", description = Environments.EPISODES_HELP)
    private boolean episodes;

    List<String> environments() {
        return environments;
    }

    boolean isGiven() {
        return !environments.isEmpty() || seeds != null || hasGridOnlyOption();
    }

    /** Whether one is given that even the suite does not take. */
    boolean hasGridOnlyOption() {
        return !ages.isEmpty() || episodes;
    }

    int seedsOr(int absent) {
        return seeds == null ? absent : count("--seeds", seeds, MAX_SEEDS);
    }

    List<Job> jobs(Map<PlanOption, String> given, Consumer<String> notes) {
        if (environments.isEmpty()) {
            throw new BadInputException(
                    "experiment needs --env, or the word paper or suite; see aixi experiment --help");
        }
        Map<PlanOption, List<String>> axes = new EnumMap<>(PlanOption.class);
        given.forEach((option, typed) -> axes.put(
                option,
                Arrays.stream(typed.split(",", -1))
                        .map(option::plain)
                        .distinct()
                        .toList()));
        List<String> efforts = axes.getOrDefault(PlanOption.EVAL_SIMULATIONS, List.of());
        List<String> lifetimes = axes.getOrDefault(PlanOption.CYCLES, List.of());
        List<String> firstSeeds = axes.getOrDefault(PlanOption.SEED, List.of());
        if (firstSeeds.size() > 1 && seeds != null) {
            throw new BadInputException("--seed lists the seeds and --seeds counts them; give one or the other");
        }
        int seedCount = firstSeeds.size() > 1 ? 1 : seedsOr(DEFAULT_SEEDS);
        axes.keySet().removeAll(Set.of(PlanOption.EVAL_SIMULATIONS, PlanOption.CYCLES));
        try {
            Grid.checkSize(axes.values().stream()
                    .mapToDouble(List::size)
                    .reduce(environments.size(), (product, size) -> product * size));
            List<Job> jobs = new ArrayList<>();
            for (String environment : new LinkedHashSet<>(environments)) {
                RunPlan plan =
                        Environments.plan(environment, episodes, notes).with(RunPlan.EVAL_CYCLES, Grid.EVAL_CYCLES);
                efforts.forEach(effort -> PlanOption.EVAL_SIMULATIONS.apply(effort, plan));
                Grid.addJobs(jobs, variants(plan, axes), seedCount, ages(plan, lifetimes), efforts);
            }
            return jobs;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    private List<Long> ages(RunPlan plan, List<String> lifetimes) {
        List<Long> all = new ArrayList<>();
        for (String age : ages) {
            try {
                all.add(plan.with(RunPlan.CYCLES, Unit.COUNT.parse(age)).cycles());
            } catch (IllegalArgumentException e) {
                throw new BadInputException("--at", e);
            }
        }
        lifetimes.forEach(
                cycles -> all.add(PlanOption.CYCLES.apply(cycles, plan).cycles()));
        return all.isEmpty() ? List.of(plan.cycles()) : all;
    }

    private static List<Grid.Variant> variants(RunPlan plan, Map<PlanOption, List<String>> axes) {
        List<Grid.Variant> variants = List.of(new Grid.Variant(plan, ""));
        for (Map.Entry<PlanOption, List<String>> axis : axes.entrySet()) {
            PlanOption option = axis.getKey();
            boolean labelled = axis.getValue().size() > 1 && option != PlanOption.AGENT && option != PlanOption.SEED;
            variants = variants.stream()
                    .flatMap(variant -> axis.getValue().stream()
                            .map(value -> new Grid.Variant(
                                    variant.plan().with(option.key(), value),
                                    labelled
                                            ? (variant.label() + " " + option.key() + "=" + value).strip()
                                            : variant.label())))
                    .toList();
        }
        if (variants.stream().anyMatch(variant -> variant.plan().evalCycles() == 0)) {
            throw new BadInputException("--eval-cycles must be at least 1 in an experiment, but was 0");
        }
        return variants;
    }

    static int count(String flag, String typed, int most) {
        try {
            long count = Unit.COUNT.parseLong(typed);
            if (count < 1 || count > most) {
                throw new BadInputException(flag + " must be from 1 to " + most + ", but was " + count);
            }
            return (int) count;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag, e);
        }
    }
}
