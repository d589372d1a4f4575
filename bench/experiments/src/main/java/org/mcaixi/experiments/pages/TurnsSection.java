package org.mcaixi.experiments.pages;

import java.util.Optional;
import org.mcaixi.Agent;
import org.mcaixi.Stats;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.SettingsInUse;

/** An auto agent's {@link Stats} in words and a table: who got the turns, and what each earned. */
public record TurnsSection(Stats stats) {
    private static final double ERRORS_IN_95_PERCENT = 1.96;

    /** Empty under another preset. */
    public static Optional<TurnsSection> of(Agent agent) {
        return SettingsInUse.isAuto(agent.settings().asMap())
                ? Optional.of(new TurnsSection(agent.stats()))
                : Optional.empty();
    }

    public void addTo(Page page) {
        page.heading("Who got the turns")
                .paragraph(overview() + lead().map(" "::concat).orElse(""));
        Table table = table("standard error");
        if (!table.isEmpty()) {
            page.table(table)
                    .paragraph("The errors allow for correlated steps. Policies played at different times, so their"
                            + " means are not a fair race where the rewards drift or the agent was still learning.");
        }
    }

    /** The policies that have played, with this heading for the error. */
    public Table table(String error) {
        Table table = new Table("policy", "share", "cycles", stats.perEpisode() ? "mean return" : "mean reward", error);
        for (Stats.Entry policy : stats.policies()) {
            if (policy.cycles() > 0) {
                table.add(
                        policy.name(),
                        Figures.percent(policy.share()),
                        Figures.count(policy.cycles()),
                        Figures.reward(policy.reward()),
                        Figures.reward(policy.standardError()));
            }
        }
        return table;
    }

    public String overview() {
        return "The champion is " + stats.champion() + ". Exploration took " + Figures.percent(stats.explorationShare())
                + " of the cycles, and " + Figures.count(stats.rememberedSteps()) + " steps are remembered.";
    }

    /** How it stands against the suggestions, if it has been given any. */
    public Optional<String> lead() {
        if (stats.policies().stream().noneMatch(policy -> policy.name().equals("suggestion") && policy.cycles() > 0)) {
            return Optional.empty();
        }
        return Optional.of("The agent overruled " + Figures.percent(stats.deviationShare()) + " of the suggestions. "
                + stats.leadOverSuggestion()
                        .map(lead -> describeLead(lead.mean(), ERRORS_IN_95_PERCENT * lead.standardError()))
                        .orElse("Too few turns were its own to compare it with them."));
    }

    private String describeLead(double mean, double reach) {
        return "Its lead over them is " + Figures.reward(mean) + (stats.perEpisode() ? " an episode" : " a cycle")
                + " (95% interval " + Figures.reward(mean - reach) + " to " + Figures.reward(mean + reach) + ").";
    }
}
