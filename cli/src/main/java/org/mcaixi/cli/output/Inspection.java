package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Spec;
import org.mcaixi.SuffixTree;
import org.mcaixi.experiments.pages.HiddenSection;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.SettingsInUse;

/**
 * What {@code inspect} shows of a snapshot.
 *
 * @param environment null for an agent saved on its own
 * @param episodes how many have ended; null unless it is a run with episodes
 * @param agent null for a run of another player
 * @param maxLeaves how many leaves to show of each tree, or states of an auto agent
 */
public record Inspection(
        @Nullable String environment,
        Map<String, ? extends @Nullable Object> settings,
        long age,
        @Nullable Long episodes,
        @Nullable Agent agent,
        int maxLeaves) {
    public static final int USUALLY_SHOWN = 6;

    public void print(PrintWriter out) {
        if (environment != null) {
            out.println("run of    " + environment);
        }
        out.println("age       " + Figures.count(age) + " cycles"
                + (episodes == null ? "" : ", " + Figures.count(episodes) + " episodes"));
        out.println("settings  " + wrapped(describeSettings()));
        if (agent == null) {
            return;
        }
        out.println("spec      " + wrapped(agent.spec().toString()));
        out.println("model     " + Summary.describeModel(agent));
        StatsView.print(agent, out);
        insight().ifPresentOrElse(view -> view.print(out), () -> printTrees(out, agent));
        HiddenSection.of(agent).ifPresent(section -> HiddenStatesView.print(section, maxLeaves, out));
    }

    private static String wrapped(String text) {
        return WordUtils.wrap(text, 88, "\n          ", false);
    }

    private Optional<InsightView> insight() {
        return agent == null ? Optional.empty() : agent.insight(maxLeaves).map(InsightView::new);
    }

    private void printTrees(PrintWriter out, Agent agent) {
        List<SuffixTree> trees = agent.mostProbableTrees();
        out.println();
        out.println(
                trees.isEmpty()
                        ? "Suffix trees are shown only for fac-ctw and ctw as the paper has them."
                        : "The most probable suffix trees. Contexts read oldest bit first, with a space"
                                + " between fields.");
        for (int index = 0; index < trees.size(); index++) {
            printTree(out, agent.spec(), trees.size() == 1 ? -1 : index, trees.get(index));
        }
    }

    private String describeSettings() {
        return SettingsInUse.of(settings).entrySet().stream()
                .filter(setting -> setting.getValue() != null)
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .collect(Collectors.joining(" "));
    }

    /** @param bit the percept bit that the tree predicts, or -1 for all of them */
    private void printTree(PrintWriter out, Spec spec, int bit, SuffixTree tree) {
        out.printf(
                Locale.ROOT,
                "%n%s: %d leaves in use, log posterior %.2f%n",
                predicted(spec, bit),
                tree.leaves().size(),
                tree.logPosterior());
        Table table = new Table("", "context", "zeros", "ones");
        for (SuffixTree.Leaf leaf : mostUsed(tree)) {
            String context = bit < 0 ? leaf.context() : spaced(leaf.context(), spec, bit);
            table.add(
                    "", context.isEmpty() ? "(any)" : context, Figures.count(leaf.zeros()), Figures.count(leaf.ones()));
        }
        table.print(out);
    }

    /** A percept is its observation, then with episodes a bit for a true end, then its reward. */
    private static String predicted(Spec spec, int bit) {
        if (bit < spec.observationBits()) {
            return bit < 0 ? "every bit" : "observation bit " + bit;
        }
        int rewardBit = bit - spec.observationBits() - endBits(spec);
        return rewardBit < 0 ? "end of the episode" : "reward bit " + rewardBit;
    }

    private static int endBits(Spec spec) {
        return spec.hasEpisodes() ? 1 : 0;
    }

    private static String spaced(String context, Spec spec, int bit) {
        int observationEnd = spec.actionBits() + spec.observationBits();
        int rewardStart = observationEnd + endBits(spec);
        int cycleBits = rewardStart + spec.rewardBits();
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < context.length(); index++) {
            int place = Math.floorMod(spec.actionBits() + bit - context.length() + index, cycleBits);
            boolean startsField =
                    place == 0 || place == spec.actionBits() || place == observationEnd || place == rewardStart;
            text.append(startsField && index > 0 ? " " : "").append(context.charAt(index));
        }
        return text.toString();
    }

    private List<SuffixTree.Leaf> mostUsed(SuffixTree tree) {
        return tree.leaves().stream()
                .sorted(Comparator.comparingLong(leaf -> -(leaf.zeros() + leaf.ones())))
                .limit(maxLeaves)
                .toList();
    }

    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("environment", environment);
        json.put("age", age);
        json.put("episodes", episodes);
        json.put("settings", settings);
        json.put("settings_in_use", SettingsInUse.of(settings));
        json.put("fields", agent == null ? List.of() : SpecJson.fields(agent.spec()));
        json.put("model", agent == null ? null : Summary.modelJson(agent));
        json.put(
                "trees",
                agent == null
                        ? List.of()
                        : agent.mostProbableTrees().stream().map(this::treeJson).toList());
        json.put("stats", agent == null ? null : StatsView.jsonOf(agent));
        json.put("hidden_states", HiddenStatesView.json(agent == null ? List.of() : agent.hiddenStates()));
        json.put("insight", insight().map(InsightView::json).orElse(null));
        return json;
    }

    private Map<String, Object> treeJson(SuffixTree tree) {
        List<?> shown = mostUsed(tree).stream()
                .map(leaf ->
                        new TreeMap<>(Map.of("context", leaf.context(), "zeros", leaf.zeros(), "ones", leaf.ones())))
                .toList();
        return new TreeMap<>(Map.of(
                "log_posterior",
                tree.logPosterior(),
                "leaf_count",
                tree.leaves().size(),
                "leaves",
                shown));
    }
}
