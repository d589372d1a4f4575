package org.mcaixi.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Environments;
import org.mcaixi.cli.input.Quantities;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine.Option;

/** The options of {@code experiment} that span a grid. */
final class GridOptions {
    private static final int DEFAULT_SEEDS = 3;
    private static final int MAX_SEEDS = 100_000;

    /**
     * Jobs are numbered, and labelled, by their axes in this order, and a study's folder knows them by number. So the
     * list is part of that format. A setting that is not in it needs no entry: its axis comes after these.
     */
    private static final List<String> AXIS_ORDER = List.of(("horizon preset eval_cycles eval_frozen simulations"
                    + " time_per_cycle_ns depth epsilon decay ucb softmax freeze_at agent window model planner"
                    + " simulator symbols context concentration mixture rollout prior discount bellman reuse"
                    + " expected_rewards aftermath adaptive_ucb without seed threads idle memory reserve search_memory")
            .split(" "));

    /** A point of the grid, before it meets an environment. */
    private record Point(SettingValues values, String label) {}

    @Option(
            names = "--env",
            split = ",",
            paramLabel = "ENV",
            description = "Names from `aixi envs`, or .conf or .pomdp files. With suite: run only these.")
    private List<String> environments = List.of();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Seeds for each point of the grid (default: 3). With suite: run only the first N.")
    private @Nullable String seeds;

    @Option(
            names = "--at",
            split = ",",
            paramLabel = "AGE",
            description = "Ages at which to evaluate a copy (default: --cycles).")
    private List<String> ages = List.of();

    @HelpSection.In(HelpSection.RUN)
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

    List<Job> jobs(Map<Setting<?>, String> typed, Consumer<String> notes) {
        if (environments.isEmpty()) {
            throw new BadInputException(
                    "experiment needs --env, or the word paper or suite; see aixi experiment --help");
        }
        Map<Setting<?>, List<String>> axes = axes(typed);
        List<String> efforts = axes.getOrDefault(RunSettings.EVAL_SIMULATIONS, List.of());
        List<String> lifetimes = axes.getOrDefault(RunSettings.CYCLES, List.of());
        List<String> firstSeeds = axes.getOrDefault(AgentSettings.SEED, List.of());
        if (firstSeeds.size() > 1 && seeds != null) {
            throw new BadInputException("--seed lists the seeds and --seeds counts them; give one or the other");
        }
        int seedCount = firstSeeds.size() > 1 ? 1 : seedsOr(DEFAULT_SEEDS);
        axes.keySet().removeAll(Set.of(RunSettings.EVAL_SIMULATIONS, RunSettings.CYCLES));
        try {
            Grid.checkSize(axes.values().stream()
                    .mapToDouble(List::size)
                    .reduce(environments.size(), (product, size) -> product * size));
            efforts.forEach(effort -> SettingFlags.parse(RunSettings.EVAL_SIMULATIONS, effort));
            List<Point> points = points(axes);
            List<Job> jobs = new ArrayList<>();
            for (String environment : new LinkedHashSet<>(environments)) {
                RunPlan plan =
                        Environments.plan(environment, episodes, notes).with(RunSettings.EVAL_CYCLES, Grid.EVAL_CYCLES);
                Grid.addJobs(jobs, variants(plan, points), seedCount, ages(plan, lifetimes), efforts);
            }
            return jobs;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    /** The distinct values that were typed for each setting, parted by commas. */
    private static Map<Setting<?>, List<String>> axes(Map<Setting<?>, String> typed) {
        Map<Setting<?>, List<String>> axes = new LinkedHashMap<>();
        typed.keySet().stream()
                .sorted(Comparator.<Setting<?>>comparingInt(GridOptions::rank).thenComparing(Setting::name))
                .forEach(setting -> axes.put(
                        setting,
                        Arrays.stream(String.valueOf(typed.get(setting)).split(",", -1))
                                .map(value -> SettingFlags.plainText(setting, value))
                                .distinct()
                                .toList()));
        return axes;
    }

    private static int rank(Setting<?> setting) {
        return AXIS_ORDER.contains(setting.name()) ? AXIS_ORDER.indexOf(setting.name()) : AXIS_ORDER.size();
    }

    private List<Long> ages(RunPlan plan, List<String> lifetimes) {
        List<Long> all = new ArrayList<>();
        for (String age : ages) {
            try {
                all.add(RunSettings.CYCLES.check(Quantities.count(age)));
            } catch (IllegalArgumentException e) {
                throw new BadInputException("--at", e);
            }
        }
        lifetimes.forEach(
                cycles -> all.add(SettingFlags.parse(RunSettings.CYCLES, cycles).get(RunSettings.CYCLES)));
        return all.isEmpty() ? List.of(plan.cycles()) : all;
    }

    private static List<Point> points(Map<Setting<?>, List<String>> axes) {
        List<Point> points = List.of(new Point(SettingValues.NONE, ""));
        for (Map.Entry<Setting<?>, List<String>> axis : axes.entrySet()) {
            Setting<?> setting = axis.getKey();
            // The agent and the seed have columns of their own.
            boolean labelled =
                    axis.getValue().size() > 1 && setting != RunSettings.AGENT && setting != AgentSettings.SEED;
            points = points.stream()
                    .flatMap(point -> axis.getValue().stream()
                            .map(value -> new Point(
                                    point.values().withText(setting, value),
                                    labelled ? (point.label() + " " + setting + "=" + value).strip() : point.label())))
                    .toList();
        }
        return points;
    }

    private static List<Grid.Variant> variants(RunPlan plan, List<Point> points) {
        List<Grid.Variant> variants = points.stream()
                .map(point -> new Grid.Variant(plan.with(point.values()), point.label()))
                .toList();
        if (variants.stream().anyMatch(variant -> variant.plan().evalCycles() == 0)) {
            throw new BadInputException("--eval-cycles must be at least 1 in an experiment, but was 0");
        }
        variants.forEach(variant -> variant.plan().checkPlayable());
        return variants;
    }

    static int count(String flag, String typed, int most) {
        try {
            long count = Quantities.count(typed);
            if (count < 1 || count > most) {
                throw new BadInputException(flag + " must be from 1 to " + most + ", but was " + count);
            }
            return (int) count;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag, e);
        }
    }
}
