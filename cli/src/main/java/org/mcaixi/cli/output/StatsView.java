package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Stats;
import org.mcaixi.experiments.pages.TurnsSection;
import org.mcaixi.experiments.report.Table;

/** An auto agent's {@link Stats}, for people and as JSON. */
public final class StatsView {
    private static final int WIDTH = 98;

    private StatsView() {}

    /** Prints nothing under another preset. */
    static void print(Agent agent, PrintWriter out) {
        TurnsSection.of(agent).ifPresent(turns -> {
            out.println();
            out.println(WordUtils.wrap(
                    turns.overview() + turns.lead().map(" "::concat).orElse(""), WIDTH, "\n", false));
            Table table = turns.table("std. error");
            if (!table.isEmpty()) {
                out.println();
                table.print(out);
            }
        });
    }

    /** Null under another preset. */
    static @Nullable Map<String, @Nullable Object> jsonOf(Agent agent) {
        return TurnsSection.of(agent).map(turns -> json(turns.stats())).orElse(null);
    }

    public static Map<String, @Nullable Object> json(Stats stats) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("remembered_steps", stats.rememberedSteps());
        json.put("exploration_share", stats.explorationShare());
        json.put("deviation_share", stats.deviationShare());
        json.put("per_episode", stats.perEpisode());
        json.put("champion", stats.champion());
        json.put("policies", stats.policies().stream().map(StatsView::json).toList());
        json.put(
                "lead_over_suggestion",
                stats.leadOverSuggestion()
                        .map(lead -> new TreeMap<>(Map.of("mean", lead.mean(), "standard_error", lead.standardError())))
                        .orElse(null));
        return json;
    }

    private static Map<String, Object> json(Stats.Entry policy) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", policy.name());
        json.put("share", policy.share());
        json.put("cycles", policy.cycles());
        json.put("reward", policy.reward());
        json.put("standard_error", policy.standardError());
        return json;
    }
}
