package org.mcaixi.experiments.paper;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** The paper's tables, with our figures beside its own. */
public final class PaperTables {
    private PaperTables() {}

    /** The study's headline: the resources for near-optimal play. */
    public static Table headline(List<Row> rows) {
        PaperResults results = new PaperResults(StudyCell.group(rows));
        Table table = new Table(
                "domain",
                "experience",
                "simulations",
                "seeds",
                "reward",
                "share of optimum",
                "paper's reward",
                "paper's share",
                "verdict",
                "time a cycle",
                "paper's time");
        for (PublishedResult published : PublishedResult.ALL) {
            results.at(published, "uct").ifPresent(cell -> {
                double optimum = published.domain().optimum().orElseThrow();
                boolean asStated = cell.any().experience() == published.experience()
                        && cell.any().simulations() == published.simulations();
                table.add(
                        name(published.domain()),
                        Figures.count(cell.any().experience()),
                        Figures.count(cell.any().simulations()),
                        Integer.toString(cell.seeds()),
                        reward(cell),
                        percent(cell.reward() / optimum),
                        Figures.exact(published.reward()),
                        percent(published.share()),
                        asStated
                                ? verdict(cell.reward() - published.share() * optimum, cell.standardError())
                                : "fewer resources",
                        Figures.duration(cell.mean(Result::secondsPerCycle)),
                        Figures.duration(published.seconds()));
            });
        }
        return table;
    }

    static Table planners(PaperResults results) {
        Table table =
                new Table("domain", "experience", "ρUCT", "seeds", "1-ply", "seeds", "paper's ρUCT", "paper's 1-ply");
        for (PublishedResult published : PublishedResult.ALL) {
            results.at(published, "uct")
                    .ifPresent(uct -> results.at(published, "one-ply")
                            .ifPresent(onePly -> table.add(
                                    name(published.domain()),
                                    Figures.count(uct.any().experience()),
                                    reward(uct),
                                    Integer.toString(uct.seeds()),
                                    reward(onePly),
                                    Integer.toString(onePly.seeds()),
                                    Figures.exact(published.reward()),
                                    Double.isNaN(published.onePlyReward())
                                            ? "-"
                                            : Figures.exact(published.onePlyReward()))));
        }
        return table;
    }

    /** Each rival at its last age, and the ages at which it is below the paper's curve by more than the error. */
    static Table rivals(PaperResults results) {
        Table table = new Table(
                "domain",
                "agent",
                "experience",
                "seeds",
                "reward",
                "paper's ε",
                "with the paper's ε",
                "paper's reward",
                "ages below the paper's curve");
        for (Domain domain : PublishedResult.domains()) {
            for (PlayerKind rival : PaperRivals.ALL) {
                Map<Long, Double> papers = PaperFigures.points(domain, PaperFigures.seriesOf(rival)).stream()
                        .collect(Collectors.toMap(point -> (long) point.x(), LineChart.Point::y));
                ToDoubleFunction<StudyCell> paper =
                        cell -> papers.getOrDefault(cell.any().experience(), Double.NaN);
                List<StudyCell> cells = results.of(domain, rival).toList();
                String below = cells.stream()
                        .filter(cell -> cell.reward() + 2 * cell.standardError() < paper.applyAsDouble(cell))
                        .map(cell -> Figures.count(cell.any().experience()))
                        .collect(Collectors.joining("; "));
                if (!cells.isEmpty()) {
                    StudyCell last = cells.get(cells.size() - 1);
                    table.add(
                            name(domain),
                            rival.id(),
                            Figures.count(last.any().experience()),
                            Integer.toString(last.seeds()),
                            reward(last),
                            Figures.exact(PaperRivals.papersEpsilon(domain, rival)),
                            results.withPapersExploration(domain, rival)
                                    .map(PaperTables::reward)
                                    .orElse("-"),
                            Figures.reward(paper.applyAsDouble(last)),
                            below.isEmpty() ? "none" : below);
                }
            }
        }
        return table;
    }

    /** @param lead a reward less its bar */
    static String verdict(double lead, double standardError) {
        return lead >= 0 ? "met" : lead + 2 * standardError >= 0 ? "within error" : "below";
    }

    static String name(Domain domain) {
        return domain.id() + (PaperFigures.hasOtherRules(domain) ? "*" : "");
    }

    static String reward(StudyCell cell) {
        return Figures.reward(cell.reward()) + " ± " + Figures.reward(cell.standardError());
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
