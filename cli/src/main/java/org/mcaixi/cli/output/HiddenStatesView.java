package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mcaixi.HiddenState;
import org.mcaixi.experiments.pages.HiddenSection;
import org.mcaixi.experiments.report.Figures;

/** What {@code inspect} shows of an auto agent's hidden states. The text has the commonest, and the JSON has all. */
public final class HiddenStatesView {
    private HiddenStatesView() {}

    static void print(HiddenSection section, int most, PrintWriter out) {
        out.println();
        out.println(section.overview());
        for (int index = 0; index < Math.min(most, section.states().size()); index++) {
            HiddenState state = section.states().get(index);
            out.println();
            out.println("  state     " + HiddenSection.name(index) + ", in " + Figures.percent(state.share())
                    + " of the steps");
            InsightView.printPhrases(out, "  shows     ", HiddenSection.shows(state));
            out.println("  action    " + state.action() + ", which pays " + Figures.reward(state.reward()));
            InsightView.printPhrases(out, "  leads to  ", HiddenSection.destinations(state));
        }
    }

    public static List<Map<String, Object>> json(List<HiddenState> states) {
        return states.stream().map(HiddenStatesView::json).toList();
    }

    private static Map<String, Object> json(HiddenState state) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("share", state.share());
        json.put("belief", state.belief());
        json.put(
                "shows",
                state.shows().stream()
                        .map(sign -> new TreeMap<>(Map.of("observation", sign.observation(), "chance", sign.chance())))
                        .toList());
        json.put("action", state.action());
        json.put("reward", state.reward());
        json.put("next", state.next());
        return json;
    }
}
