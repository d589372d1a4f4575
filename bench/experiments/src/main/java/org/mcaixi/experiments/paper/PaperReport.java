package org.mcaixi.experiments.paper;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.pages.Sections;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.report.Drawing;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;
import org.mcaixi.settings.Preset;

/** Every result of the paper, measured again and set beside it. */
public final class PaperReport {
    private static final String EXPERIENCE = "experience (cycles)";
    private static final int LESSER_EFFORT_COLOUR = 5;
    private static final int TUNED_COLOUR = 4;

    private static final List<PlayerKind> COLOURED =
            List.of(PlayerKind.MC_AIXI, PlayerKind.U_TREE, PlayerKind.ACTIVE_LZ);

    private final PaperResults results;

    public PaperReport(List<Row> rows) {
        this.results = new PaperResults(StudyCell.group(rows));
    }

    public Page page(List<Job> jobs, List<String> failures, String command) {
        long evalCycles = jobs.get(0).plan().evalCycles();
        Page page = new Page("MC-AIXI: the paper's study")
                .paragraph("The experiments of Veness, Ng, Hutter, Uther and Silver, \"A Monte-Carlo AIXI"
                        + " Approximation\" (JAIR 40,"
                        + " 2011), whose points are drawn as rings. " + Sections.METHOD
                        + " A figure after ± is one standard error.")
                .paragraph("The copy goes on learning through its " + Figures.count(evalCycles)
                        + " evaluation cycles, so the young points flatter every agent: a point"
                        + " at 250 cycles is the mean from age 250 to age " + Figures.count(250 + evalCycles)
                        + ". That is how, in the whole study, tuned shows 0.5 on tictactoe \"after 250 cycles\".")
                .paragraph("* The paper's rules differ from ours, so rewards do not compare, and shares of each one's"
                        + " own optimum only roughly. Its cheese maze, TicTacToe and Pacman differ in rules that it"
                        + " does not state. Our extended tiger charges 10 for an action that does nothing, and shows"
                        + " the agent whether it is standing; the paper's states no such penalty, and has only tiger's"
                        + " three observations.");
        Sections.failures(page, failures);
        page.heading("Resources for near-optimal play")
                .paragraph("The verdict sets our share of our optimum against the paper's share of its own,"
                        + " capped at 100%; the"
                        + " error allowed is two standard errors. The paper's times are from a 2.53"
                        + " GHz Xeon of its day.")
                .table(PaperTables.headline(results.cells().stream()
                        .flatMap(cell -> cell.rows().stream())
                        .toList()));
        if (results.ofVariant(Domain.KUHN_POKER, PaperStudy.LONG_EVALUATION)
                .findAny()
                .isPresent()) {
            page.paragraph("Kuhn poker is evaluated for " + Figures.count(PaperStudy.LONG_EVAL_CYCLES)
                    + " cycles, here and against 1-ply planning. Over the paper's " + Figures.count(evalCycles)
                    + ", which its curves use, one seed's standard error is a third of the optimum.");
        }
        page.heading("Reward against experience")
                .paragraph("The costliest evaluations have fewer seeds or ages; the table of all results gives"
                        + " the seeds of each.")
                .charts(PublishedResult.domains().stream()
                        .map(this::learningCurves)
                        .toList());
        PaperRivals.addTo(page, results);
        page.heading("Reward against search effort")
                .paragraph("More search can earn less. The paper's agent does not discount, so where a reward is"
                        + " followed by a risky restart, an exact search plans to collect it at the horizon's last"
                        + " step, and puts it off again every cycle.")
                .charts(PublishedResult.domains().stream()
                        .map(this::effortCurve)
                        .toList())
                .heading("ρUCT against 1-ply planning")
                .table(PaperTables.planners(results))
                .heading("Pacman")
                .charts(List.of(pacmanOnline(), pacmanScaling()));
        TunedSections.addTo(page, results);
        page.heading("All results")
                .foldedTable(results.cells().size() + " rows, each over its seeds", Sections.table(results.cells()));
        Sections.settings(page, jobs, command);
        return page;
    }

    /** The chart that stands for the study in the README. */
    public Drawing emblem() {
        return learningCurves(Domain.CHEESE_MAZE);
    }

    private LineChart learningCurves(Domain domain) {
        LineChart chart = Sections.rewardChart(PaperTables.name(domain), EXPERIENCE, Optional.of(domain), true);
        long stated = results.at(PublishedResult.about(domain).get(0), "uct")
                .map(cell -> cell.any().simulations())
                .orElse(0L);
        chart.line(
                "MC-AIXI, " + Figures.count(stated) + " simulations",
                0,
                Sections.points(results.curve(domain, stated).stream(), Row::experience));
        List<StudyCell> lesser = results.curve(domain, PaperStudy.LEARNING_SIMULATIONS);
        if (lesser.size() > results.curve(domain, stated).size()) {
            chart.line("500 simulations", LESSER_EFFORT_COLOUR, Sections.points(lesser.stream(), Row::experience));
        }
        for (PlayerKind rival : PaperRivals.ALL) {
            chart.line(
                    PaperFigures.seriesOf(rival),
                    COLOURED.indexOf(rival),
                    Sections.points(results.of(domain, rival), Row::experience));
        }
        chart.line(
                "MC-AIXI tuned, 500 simulations",
                TUNED_COLOUR,
                Sections.points(results.ofVariant(domain, Preset.TUNED.id()), Row::experience));
        for (PlayerKind agent : COLOURED) {
            chart.marks(
                    "paper's " + PaperFigures.seriesOf(agent),
                    COLOURED.indexOf(agent),
                    PaperFigures.points(domain, PaperFigures.seriesOf(agent)));
        }
        return chart;
    }

    private LineChart effortCurve(Domain domain) {
        List<StudyCell> cells = results.efforts(domain);
        String age = cells.isEmpty()
                ? ""
                : " after " + Figures.count(cells.get(0).any().experience()) + " cycles";
        return Sections.rewardChart(domain.id() + age, "simulations a decision", Optional.of(domain), true)
                .line("MC-AIXI", 0, Sections.points(cells.stream(), Row::simulations));
    }

    private LineChart pacmanOnline() {
        List<StudyCell> cells = results.curve(Domain.PACMAN, PaperStudy.LEARNING_SIMULATIONS);
        Function<ToDoubleFunction<Result>, List<LineChart.Point>> points = measure -> cells.stream()
                .map(cell -> new LineChart.Point((double) cell.any().experience(), cell.mean(measure), 0))
                .toList();
        return new LineChart("pacman online, exploration included", "age (cycles)", "mean reward a cycle", false)
                .line("last 5,000 cycles", 0, points.apply(Result::recentReward))
                .line("whole life", 1, points.apply(Result::onlineReward));
    }

    private LineChart pacmanScaling() {
        LineChart chart =
                Sections.rewardChart("pacman* by experience and simulations", EXPERIENCE, Optional.empty(), true);
        List<Long> efforts = PaperStudy.PACMAN_EFFORTS;
        for (long effort : efforts) {
            chart.line(
                    Figures.count(effort),
                    efforts.indexOf(effort),
                    Sections.points(results.curve(Domain.PACMAN, effort).stream(), Row::experience));
        }
        for (long effort : efforts) {
            chart.marks(
                    "paper's " + Figures.count(effort),
                    efforts.indexOf(effort),
                    PaperFigures.points(Domain.PACMAN, PaperFigures.pacmanSeries(effort)));
        }
        return chart;
    }
}
