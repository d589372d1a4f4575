package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.mcaixi.Insight;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Table;

/** What {@code inspect} shows of an auto agent. The text has only the first few of each list, and the JSON has all. */
record InsightView(Insight insight) {
    private static final int MOST_MEMORIES = 10;
    private static final int MOST_ACTIONS = 8;
    private static final int MOST_PHRASES = 32;
    private static final int WIDTH = 88;

    void print(PrintWriter out) {
        out.println();
        if (insight.memories().isEmpty()) {
            out.println("No memory has been found to matter: it acts on the present observation alone.");
        } else {
            out.println("The memories that matter, and by how much each changes the expected return.");
            Table table = new Table("  memory", "effect");
            insight.memories().stream()
                    .limit(MOST_MEMORIES)
                    .forEach(memory -> table.add("  " + memory.name(), Figures.rounded(memory.effect())));
            table.print(out);
        }
        out.println();
        out.println("The most visited of " + Figures.count(insight.stateCount())
                + " states, with each action's discounted return, best first.");
        for (Insight.State state : insight.states()) {
            out.println();
            out.println("  visits    " + Figures.count(state.visits()));
            printPhrases(out, "  sees      ", state.observation());
            printPhrases(out, "  recalls   ", state.memories());
            printPhrases(out, "  actions   ", rankedActions(state.values()));
        }
    }

    static void printPhrases(PrintWriter out, String title, List<String> phrases) {
        if (!phrases.isEmpty()) {
            int more = phrases.size() - MOST_PHRASES;
            String text = more > 0
                    ? String.join("; ", phrases.subList(0, MOST_PHRASES)) + "; and " + more + " more"
                    : String.join("; ", phrases);
            out.println(title + WordUtils.wrap(text, WIDTH, "\n" + " ".repeat(title.length()), false));
        }
    }

    private static List<String> rankedActions(List<Double> values) {
        return IntStream.range(0, values.size())
                .filter(action -> !values.get(action).isNaN())
                .boxed()
                .sorted(Comparator.comparingDouble(action -> -values.get(action)))
                .limit(MOST_ACTIONS)
                .map(action -> action + ": " + Figures.rounded(values.get(action)))
                .toList();
    }

    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "memories",
                insight.memories().stream()
                        .map(memory -> new TreeMap<>(Map.of("name", memory.name(), "effect", memory.effect())))
                        .toList());
        json.put("state_count", insight.stateCount());
        json.put("states", insight.states().stream().map(InsightView::json).toList());
        return json;
    }

    private static Map<String, Object> json(Insight.State state) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("visits", state.visits());
        json.put("observation", state.observation());
        json.put("memories", state.memories());
        json.put("values", state.values());
        return json;
    }
}
