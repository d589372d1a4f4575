package org.mcaixi.experiments.pages;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcaixi.Agent;
import org.mcaixi.HiddenState;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.StateDiagram;
import org.mcaixi.experiments.report.Table;

/** An auto agent's hidden states in words and a picture. They are numbered from 1, the commonest first. */
public record HiddenSection(List<HiddenState> states) {
    private static final int MOST_DRAWN = 10;
    private static final int MOST_LISTED = 3;
    private static final double LEAST_LISTED = 0.05;

    /** Empty if the agent has found none. */
    public static Optional<HiddenSection> of(Agent agent) {
        return Optional.of(agent.hiddenStates())
                .filter(states -> !states.isEmpty())
                .map(HiddenSection::new);
    }

    public void addTo(Page page) {
        List<StateDiagram.Node> nodes = IntStream.range(0, Math.min(MOST_DRAWN, states.size()))
                .mapToObj(this::node)
                .toList();
        String title =
                nodes.size() < states.size() ? "The " + MOST_DRAWN + " commonest hidden states" : "Hidden states";
        page.heading("What it believes")
                .paragraph(overview() + " A circle grows with its share of the steps, and its shade is the present"
                        + " belief. Beside it is the action taken there, and the arrows show where that leads.")
                .charts(List.of(new StateDiagram(title, nodes)));
        Table table = new Table("state", "steps", "belief", "action", "reward", "shows", "leads to").wrap(5, 6);
        for (int index = 0; index < states.size(); index++) {
            HiddenState state = states.get(index);
            table.add(
                    name(index),
                    Figures.percent(state.share()),
                    Figures.percent(state.belief()),
                    Integer.toString(state.action()),
                    Figures.reward(state.reward()),
                    String.join("; ", shows(state)),
                    String.join("; ", destinations(state)));
        }
        page.table(table);
    }

    private StateDiagram.Node node(int index) {
        HiddenState state = states.get(index);
        return new StateDiagram.Node(
                name(index), "action " + state.action(), state.share(), state.belief(), state.next());
    }

    public String overview() {
        List<Double> beliefs = states.stream().map(HiddenState::belief).toList();
        return "It has inferred " + states.size() + " hidden states, and now believes in "
                + String.join(", ", likeliest(beliefs)) + ".";
    }

    public static List<String> shows(HiddenState state) {
        return state.shows().stream()
                .limit(MOST_LISTED)
                .map(sign -> sign.observation().stream().collect(Collectors.joining(", ", "", share(sign.chance()))))
                .toList();
    }

    public static List<String> destinations(HiddenState state) {
        return likeliest(state.next());
    }

    /** The likeliest is named however unlikely it is. */
    private static List<String> likeliest(List<Double> chances) {
        double least = Math.min(LEAST_LISTED, chances.stream().reduce(0.0, Math::max));
        return IntStream.range(0, chances.size())
                .filter(index -> chances.get(index) > 0 && chances.get(index) >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -chances.get(index)))
                .limit(MOST_LISTED)
                .map(index -> "state " + name(index) + share(chances.get(index)))
                .toList();
    }

    private static String share(double chance) {
        return " (" + Math.round(100 * chance) + "%)";
    }

    public static String name(int index) {
        return Integer.toString(index + 1);
    }
}
