package org.mcaixi.experiments.suite;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.experiments.pages.Sections;
import org.mcaixi.experiments.report.Drawing;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** What the suite found. A section is left out until it has results, since the suite may be run in parts. */
public final class SuiteReport {
    private static final String MARKS = Cells.WORSE + " and " + Cells.BETTER
            + " mark a difference of more than two standard errors, which chance alone gives now and then.";

    private final SuiteResults results;
    private final SuiteTables tables;
    private final SuiteCharts charts;

    public SuiteReport(List<Row> rows) {
        this.results = new SuiteResults(rows);
        this.tables = new SuiteTables(results);
        this.charts = new SuiteCharts(results);
    }

    /** Auto's scores and verdicts, and the rivals' frozen scores: those of the tables that have any rows. */
    public List<Table> headlines() {
        return Stream.of(tables.scores(), tables.hosts(), tables.rivals(StudyCell::score))
                .filter(table -> !table.isEmpty())
                .toList();
    }

    /** The charts that stand for the suite in the README, by the names of their files. */
    public Map<String, Drawing> emblems() {
        Map<String, Drawing> emblems = new LinkedHashMap<>();
        emblems.put("scores.svg", charts.scores());
        if (hasCosts()) {
            emblems.put("speed.svg", charts.speedups());
        }
        return emblems;
    }

    private boolean hasCosts() {
        return Double.isFinite(results.meanCost());
    }

    public Page page(List<Job> jobs, List<String> failures, String command) {
        Page page = new Page("MC-AIXI: the suite")
                .paragraph("One recipe, the auto preset, against the tuned preset, the paper's agent and tabular"
                        + " Q-learning. " + summary(jobs))
                .charts(emblems());
        Sections.failures(page, failures);
        addScores(page);
        addCurves(page);
        if (hasCosts()) {
            addCosts(page);
        }
        addVariantsOfAuto(page);
        page.heading("All results")
                .foldedTable(results.cells().size() + " rows, each over its seeds", Sections.table(results.cells()));
        List<Job> begun = results.cells().stream()
                .flatMap(cell -> cell.rows().stream())
                .map(Row::job)
                .distinct()
                .toList();
        Sections.settings(page, begun.isEmpty() ? jobs : begun, command);
        return page;
    }

    private String summary(List<Job> jobs) {
        List<Boolean> verdicts = results.benchmarks().stream()
                .flatMap(benchmark -> results.verdict(benchmark).stream())
                .toList();
        StringBuilder text = new StringBuilder();
        if (!verdicts.isEmpty()) {
            text.append(
                    "Auto meets " + Collections.frequency(verdicts, true) + " of " + verdicts.size() + " targets. ");
        }
        if (hasCosts()) {
            text.append("Its cycle costs " + Cells.percent(results.meanCost())
                    + " of tuned's, as the geometric mean over "
                    + results.costed().size() + " environments. ");
        }
        int done = results.cells().stream().mapToInt(StudyCell::seeds).sum();
        int all = jobs.stream().mapToInt(job -> job.evaluations().size()).sum();
        if (done < all) {
            text.append("Of the whole suite's " + Figures.count(all) + " evaluations, " + Figures.count(done)
                    + " have been done.");
        }
        return text.toString().strip();
    }

    private void addScores(Page page) {
        page.heading("Scores")
                .paragraph("A score is the mean return of an episode, or the mean reward of a cycle where there are no"
                        + " episodes. Each seed learns once, and its online score is over that whole life, exploration"
                        + " included. Then a copy plays greedily and frozen: it learns nothing more. A figure after ±"
                        + " is one standard error, over the seeds, or with one seed over its episodes or cycles, which"
                        + " says nothing of how seeds differ.");
        addIfAny(page, "Auto against its targets", "The verdict is on the mean frozen score.", tables.scores());
        addIfAny(
                page,
                "The hosts",
                "A host never stops changing, so the verdict is on auto's online score, as a share of what the host's"
                        + " own rule earns on the same seeds.",
                tables.hosts());
        addIfAny(
                page,
                "The rivals, frozen",
                "The number of seeds is in brackets. Tuned and paper search with " + Contender.SIMULATIONS
                        + " simulations. That is slow, so they have fewer seeds and shorter evaluations. Q-learning"
                        + " sees a window of the last 1, 2 or 4 observations, and each environment shows the one that"
                        + " ends best.",
                tables.rivals(StudyCell::score));
        addIfAny(
                page,
                "The rivals, online",
                "The same lives. The rivals explore by a fixed schedule, which is set for a good frozen score.",
                tables.rivals(StudyCell::online));
    }

    private void addCurves(Page page) {
        page.heading("Score against experience")
                .paragraph("Frozen scores, or on a host the online score so far. A band is two standard errors either"
                        + " side of the mean. The last point of a frozen curve has the longest evaluation.")
                .charts(charts.byExperience())
                .heading("Score against processor time")
                .paragraph("The same points, placed by the processor time of the thread that learnt: decisions,"
                        + " learning and the environment, but not evaluations.")
                .charts(charts.byTime());
    }

    private void addCosts(Page page) {
        page.heading("The cost of a cycle")
                .paragraph("Processor time. A learning cycle is a decision and what is learnt from it, as the mean over"
                        + " the whole life; that includes the cycles in which tuned explores and so does not search."
                        + " The bar for the geometric mean of the learning cycles' ratios is "
                        + Figures.exact(SuiteTables.COST_BAR) + ".")
                .table(tables.costs());
    }

    private void addVariantsOfAuto(Page page) {
        addIfAny(
                page,
                "More simulations",
                "Auto learns with its default number of simulations, and copies of it are evaluated with more. They"
                        + " should never earn less. " + MARKS,
                tables.simulations());
        addIfAny(
                page,
                "Exploration fades",
                "Auto lives " + SuiteStudy.ONLINE_LIVES + " times as long, and is never told to stop exploring. Its"
                        + " own score over the last of those spans must be "
                        + Cells.percent(SuiteTables.ONLINE_BAR)
                        + " of the way from random play to the optimum.",
                tables.fading());
        addIfAny(
                page,
                "What each ingredient earns",
                "Auto without one ingredient, less the whole of it on the same seeds. A change is a share of the way"
                        + " from random play to the optimum, or to a host's rule, and the two figures are its means"
                        + " over the environments. " + MARKS + " An environment is listed if its change is at least "
                        + Cells.percent(AblationTable.LEAST_CHANGE) + " and passes a paired t-test, as one in twenty"
                        + " does by chance.",
                AblationTable.of(results));
    }

    private static void addIfAny(Page page, String heading, String method, Table table) {
        if (!table.isEmpty()) {
            page.heading(heading).paragraph(method).table(table);
        }
    }
}
