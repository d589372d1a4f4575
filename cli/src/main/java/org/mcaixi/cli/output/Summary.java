package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.experiments.pages.RunReport;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.HostComparison;
import org.mcaixi.experiments.run.ReferenceScores;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.experiments.run.Tally;
import org.mcaixi.settings.Preset;

/** The result of a run, for people and as JSON. */
public final class Summary {
    private static final int CURVE_POINTS = 8;
    private static final Map<String, Double> PERCENTILES =
            new TreeMap<>(Map.of("p50", 50.0, "p90", 90.0, "p99", 99.0, "p99.9", 99.9));

    private Summary() {}

    public static void print(Run run, PrintWriter out) {
        RunPlan plan = run.plan();
        out.println(plan.blueprint().name() + ", " + plan.playerKind().id() + ": " + mainSettings(run));
        out.println();
        RunReport.rewards(run, "", "std. error").print(out);
        out.println();
        if (run.hasEpisodes()) {
            RunReport.returns(run, "", "std. error").print(out);
            out.println();
        }
        if (run.age() > 0) {
            out.println("over time  "
                    + run.curve().spans(CURVE_POINTS).stream()
                            .map(span -> Figures.reward(run.hasEpisodes() ? span.meanReturn() : span.meanReward()))
                            .collect(Collectors.joining("  ")));
        }
        HostComparison.of(run)
                .ifPresentOrElse(
                        host -> print(host, out),
                        () -> out.println("compare    " + describe(ReferenceScores.orSimulated(plan.blueprint()))));
        run.agent().ifPresent(agent -> out.println("model      " + describeModel(agent)));
        if (run.latency().getTotalCount() > 0) {
            out.println("decisions  "
                    + latency(run.latency()).entrySet().stream()
                            .map(entry -> entry.getKey() + " " + Figures.duration(entry.getValue() / 1e6))
                            .collect(Collectors.joining(", ")));
        }
        if (plan.suggests()) {
            run.agent().ifPresent(agent -> StatsView.print(agent, out));
        }
    }

    private static void print(HostComparison host, PrintWriter out) {
        out.println("compare    random play " + Figures.reward(host.random()) + ", the rule "
                + Figures.reward(host.rule()) + ", on the same seed and learning cycles");
        out.println("online     " + Figures.reward(host.online())
                + (Double.isNaN(host.share()) ? "" : ", which is " + Figures.percent(host.share()) + " of the rule's"));
    }

    private static String mainSettings(Run run) {
        RunPlan plan = run.plan();
        String player = switch (plan.playerKind()) {
            case MC_AIXI -> searchSettings(plan) + ", ";
            case Q_LEARNING -> "window " + plan.playerSettings().window() + ", ";
            default -> "";
        };
        return player + "seed " + plan.settings().seed() + (plan.isEvalFrozen() ? ", evaluated frozen" : "");
    }

    private static String searchSettings(RunPlan plan) {
        Settings settings = plan.settings();
        long nanos = plan.nanosPerCycle();
        String effort = nanos > 0
                ? Figures.duration((double) nanos / 1e9) + " a cycle"
                : settings.simulations() + " simulations";
        return (plan.preset() == Preset.AUTO
                        ? "preset auto"
                        : "depth " + settings.asMap().get("depth")) + ", horizon " + settings.horizon() + ", " + effort;
    }

    static String describe(ReferenceScores scores) {
        OptionalDouble error = scores.randomError();
        return "random play " + Figures.reward(scores.random())
                + (error.isPresent() ? " (simulated, std. error " + Figures.reward(error.getAsDouble()) + ")" : "")
                + ", optimum "
                + (scores.optimum().isPresent()
                        ? Figures.reward(scores.optimum().getAsDouble())
                        : "unknown");
    }

    public static String describeModel(Agent agent) {
        return String.format(
                Locale.ROOT,
                "%s nodes, %s%s, log probability %.9f",
                Figures.count(agent.nodes()),
                Figures.bytes(agent.bytes()),
                agent.isFull() ? " (full)" : "",
                agent.logProbability());
    }

    public static Map<String, @Nullable Object> json(Run run) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("environment", run.plan().blueprint().name());
        json.put("settings", run.plan().resolved());
        json.put("settings_in_use", SettingsInUse.of(run.plan().resolved()));
        json.put("learn", phaseJson(run.learning(), run.hasEpisodes()));
        json.put("eval", phaseJson(run.evaluation(), run.hasEpisodes()));
        Optional<HostComparison> host = HostComparison.of(run);
        json.put(
                "random_score",
                host.map(HostComparison::random)
                        .orElseGet(() -> ReferenceScores.orSimulated(run.plan().blueprint())
                                .random()));
        json.put("rule_score", host.map(HostComparison::rule).orElse(null));
        json.put("share_of_rule", host.map(HostComparison::share).orElse(null));
        json.put("model", run.agent().map(Summary::modelJson).orElse(null));
        json.put("stats", run.agent().map(StatsView::jsonOf).orElse(null));
        json.put("decision_latency_us", run.latency().getTotalCount() == 0 ? null : latency(run.latency()));
        return json;
    }

    private static Map<String, @Nullable Object> phaseJson(Tally phase, boolean episodic) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("cycles", phase.cycles());
        json.put("mean_reward", phase.meanReward());
        json.put("standard_error", phase.standardError());
        json.put("simulations", phase.simulations());
        json.put("search_seconds", phase.searchSeconds());
        json.put("episodes", episodic ? phase.episodes() : null);
        json.put("mean_return", phase.meanReturn());
        json.put("return_standard_error", phase.returnStandardError());
        return json;
    }

    public static Map<String, Object> modelJson(Agent agent) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("nodes", agent.nodes());
        json.put("bytes", agent.bytes());
        json.put("log_probability", agent.logProbability());
        json.put("full", agent.isFull());
        json.put(
                "mixture_weights", Arrays.stream(agent.mixtureWeights()).boxed().toList());
        return json;
    }

    /** In microseconds. */
    private static Map<String, Double> latency(Histogram nanos) {
        Map<String, Double> micros = new LinkedHashMap<>();
        PERCENTILES.forEach(
                (name, percentile) -> micros.put(name, (double) nanos.getValueAtPercentile(percentile) / 1e3));
        micros.put("max", (double) nanos.getMaxValue() / 1e3);
        return micros;
    }
}
