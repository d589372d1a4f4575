package org.mcaixi.experiments.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mcaixi.Settings;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Returns;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Rule;

/** The suite's jobs, and its report on made-up results. */
@Tag("long")
class SuiteTest {
    private static final List<Job> JOBS = SuiteStudy.jobs(List.of(), 1, false);

    private static boolean isAutos(Job job) {
        return job.plan().preset() == Preset.AUTO;
    }

    private static Benchmark benchmark(String name) {
        return Benchmark.BUILT_IN.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /**
     * A row for every evaluation. A learning cycle takes 20 µs for auto and 1 ms for the others. An episode has ten
     * cycles, and a learner scores 0 online until four times the benchmark's cycles, and 1 from then on.
     */
    private static List<Row> rows(ToDoubleFunction<Row> score) {
        return JOBS.stream()
                .flatMap(job -> IntStream.range(0, job.evaluations().size())
                        .mapToObj(index -> Row.of(JOBS, new Result(job.number(), index, 0, 0, 0, 0, 0, 0))))
                .map(blank -> Row.of(JOBS, result(blank, score.applyAsDouble(blank))))
                .toList();
    }

    private static Result result(Row blank, double score) {
        double age = (double) blank.experience();
        double online =
                Math.max(0, age - 4.0 * (double) benchmark(blank.environment()).cycles()) / age;
        double secondsPerCycle = isAutos(blank.job()) ? 20e-6 : 1e-3;
        boolean episodic = blank.hasEpisodes();
        return new Result(
                blank.job().number(),
                blank.result().evaluation(),
                episodic ? score / 10 : score,
                0.01,
                episodic ? online / 10 : online,
                0,
                secondsPerCycle,
                0,
                episodic ? new Returns(50, score, 0.01, blank.experience() / 10, online) : Returns.NONE,
                age * secondsPerCycle);
    }

    /** Rows that score as much online as frozen. */
    private static List<Row> steadyRows(ToDoubleFunction<Row> score) {
        return rows(score).stream()
                .map(row -> Row.of(
                        JOBS,
                        new Result(
                                row.job().number(),
                                row.result().evaluation(),
                                row.score(),
                                0,
                                row.score(),
                                0,
                                0,
                                0,
                                new Returns(1, row.score(), 0, 1, row.score()),
                                0)))
                .toList();
    }

    /** From 0. */
    private static double seed(Row row) {
        return (double) (row.plan().settings().seed() - Contender.FIRST_SEED);
    }

    private static String line(Table table, String environment) {
        StringWriter text = new StringWriter();
        table.print(new PrintWriter(text, true));
        return text.toString()
                .lines()
                .filter(line -> line.startsWith(environment + " "))
                .findFirst()
                .orElseThrow()
                .replaceAll(" +", " ");
    }

    @Test
    void itHasEveryTaskAndHostAndEveryDomainOfThePaper() {
        assertThat(Benchmark.BUILT_IN.stream().map(Benchmark::name))
                .containsExactlyInAnyOrderElementsOf(Stream.of(
                                Stream.of(Task.values()).map(Task::id),
                                Stream.of(Host.values()).map(Host::id),
                                Domain.ofThePaper().stream().map(Domain::id))
                        .flatMap(ids -> ids)
                        .toList());
        assertThat(Benchmark.BUILT_IN)
                .map(each -> each.share(each.target()
                        * each.blueprint().host().map(Host::ruleScore).orElse(1.0)))
                .allMatch(share -> share > 0.8 && share <= 1);
    }

    @Test
    void everyEvaluationIsFrozenAndAutoHasTenSeeds() {
        assertThat(JOBS).allMatch(job -> job.plan().isEvalFrozen());
        assertThat(JOBS.stream().filter(SuitePart.of(JOBS, List.of("Taxi"), List.of("auto"), 99)))
                .allMatch(job -> job.plan().cycles() == 50_000)
                .map(job -> job.plan().settings().seed())
                .containsExactlyElementsOf(
                        LongStream.range(1_000, 1_010).boxed().toList());
    }

    @Test
    void thePartsMakeUpTheWhole() {
        assertThat(Stream.of("q-learning", "paper", "tuned", "auto", "online", "simulations", "ablation")
                        .flatMap(part -> JOBS.stream().filter(SuitePart.of(JOBS, List.of(), List.of(part), 99))))
                .containsExactlyElementsOf(JOBS);
        assertThat(JOBS.stream().filter(SuitePart.of(JOBS, List.of(), List.of("tuned"), 1)))
                .hasSize(20);
        assertThat(JOBS.stream().filter(SuitePart.of(JOBS, List.of("router"), List.of("rule"), 99)))
                .hasSize(10)
                .allMatch(job -> job.plan().playerKind() == PlayerKind.RULE);
    }

    @Test
    void aSampleIsJudgedAfterItsOwnCycles() {
        Blueprint blueprint =
                Blueprint.define("heavenhell", Blueprint.of(Domain.TIGER).definition());
        List<Job> jobs = SuiteStudy.jobs(List.of(blueprint), 1, false);
        Job job = jobs.stream()
                .filter(SuitePart.of(jobs, List.of("heavenhell"), List.of("auto"), 1))
                .findFirst()
                .orElseThrow();
        SuiteReport report =
                new SuiteReport(List.of(Row.of(jobs, new Result(job.number(), 4, 0.05, 0.01, 0, 0, 0, 0))));
        assertThat(line(report.headlines().get(0), "heavenhell"))
                .isEqualTo("heavenhell 100,000 1 0 0.000 0.050 ± 0.010 0.091 0.07 missed");
        assertThat(report.page(jobs, List.of(), "").html())
                .doesNotContain("NaN")
                .contains("Auto meets 0 of");
    }

    @Test
    void theMarkdownHasTheTablesAndKeepsTextAsText() {
        String markdown = new SuiteReport(rows(row -> 1))
                .page(JOBS, List.of("```\n<b>"), "")
                .markdown();
        assertThat(markdown)
                .contains(
                        "![scores.svg](scores.svg)",
                        "## The cost of a cycle",
                        "| geometric mean |",
                        "\n    ```\n    <b>\n")
                .contains("| verdict |\n| --- |" + " ---: |".repeat(8) + "\n| frozen-lake | 20,000 |")
                .doesNotContain("<svg");
        assertThat(new Page("a|*b*\n<i>").markdown()).isEqualTo("# a\\|\\*b\\* \\<i\\>\n");
    }

    @Test
    void thePresetsAreTheSameWhateverAnEnvironmentsDefaultIs() {
        for (Benchmark benchmark :
                Benchmark.BUILT_IN.stream().filter(each -> !each.isHost()).toList()) {
            RunPlan paper = Contender.PAPER.variants(benchmark).get(0).plan();
            RunPlan tuned = Contender.TUNED.variants(benchmark).get(0).plan();
            Settings own = benchmark.blueprint().settings().with("seed", "1000");
            assertThat(paper.settings()).isEqualTo(own);
            assertThat(tuned.settings()).isEqualTo(own.tuned());
        }
    }

    @Test
    void autosJobsComeLast() {
        assertThat(JOBS.stream().dropWhile(job -> !isAutos(job))).isNotEmpty().allMatch(SuiteTest::isAutos);
    }

    @Test
    void theScoresShowTheBestWindowAndAutosVerdict() {
        List<Table> tables =
                new SuiteReport(rows(row -> row.job().variant().endsWith("window=2") ? 5 : 3.5)).headlines();
        assertThat(line(tables.get(0), "taxi"))
                .isEqualTo("taxi 50,000 10 -771 0.000 ± 0.000 3.500 ± 0.000 7.93 7.8 missed");
        assertThat(line(tables.get(0), "pacman")).endsWith("3.500 ± 0.000 - 2.3 met");
        assertThat(line(tables.get(2), "taxi"))
                .isEqualTo("taxi 50,000 5.000 ± 0.000 (10) 2 3.500 ± 0.000 (2) 3.500 ± 0.000 (2) 3.500 ± 0.000 (10)");
        assertThat(line(tables.get(2), "pacman")).endsWith("3.500 ± 0.010 (1) 3.500 ± 0.000 (3)");
    }

    @Test
    void anOnlineScoreIsAReturnOnlyWhereThereAreEpisodes() {
        List<Row> rows = Stream.of("taxi", "tiger")
                .flatMap(name -> JOBS.stream().filter(SuitePart.of(JOBS, List.of(name), List.of("auto"), 1)))
                .map(job -> Row.of(JOBS, new Result(job.number(), 4, 1, 0, 2, 0, 0, 0, new Returns(9, 3, 0, 9, 4), 0)))
                .toList();
        Table table = new SuiteReport(rows).headlines().get(0);
        assertThat(line(table, "taxi")).contains(" 4.000 3.000 ± ");
        assertThat(line(table, "tiger")).contains(" 2.000 1.000 ± ");
    }

    @Test
    void aHostIsJudgedOnlineAgainstTheRuleOnTheSameSeeds() {
        List<Row> rows = steadyRows(row -> (1 + seed(row)) * (row.agent() == PlayerKind.RULE ? 1 : 0.96)).stream()
                .filter(row -> row.agent() == PlayerKind.RULE || seed(row) < 3)
                .toList();
        SuiteReport report = new SuiteReport(rows);
        Table hosts = report.headlines().get(1);
        assertThat(line(hosts, "router"))
                .isEqualTo("router 50,000 3 0.7 1.920 ± 0.554 1.920 ± 0.554 2.000 ± 0.577 96.0 ± 1.2% 98% missed");
        assertThat(line(hosts, "limiter")).endsWith("96.0 ± 1.2% 92% met");
        assertThat(report.page(JOBS, List.of(), "").html())
                .contains(" of 23 targets", "mean reward so far, online")
                .doesNotContain("NaN");
    }

    @Test
    void fadingIsJudgedOnTheLastFifth() {
        SuiteResults results = new SuiteResults(rows(row -> 0));
        for (String name : List.of("tiger", "cheese-maze", "frozen-lake")) {
            assertThat(results.lateOnline(benchmark(name)).orElseThrow().mean()).isCloseTo(1, within(1e-9));
        }
        assertThat(line(new SuiteTables(results).fading(), "tiger"))
                .isEqualTo("tiger 20,000 to 25,000 -30.3 1.000 ± 0.000 1.0838 99.7% met");
    }

    @Test
    void moreSimulationsAreMarkedOnlyIfTheyDifferBeyondTheError() {
        SuiteTables tables = new SuiteTables(new SuiteResults(
                rows(row -> seed(row) - (row.simulations() == 128 ? 1 : row.simulations() == 512 ? 2 : 0))));
        assertThat(line(tables.simulations(), "taxi")).endsWith(" 1.000 ± 0.577 0.000 ± 0.577 -1.000 ± 0.577 ▼");
    }

    @Test
    void aDifferenceTooSmallToPrintIsNotMarked() {
        String ablated = Ablation.ALL.get(0).variant();
        SuiteResults results = new SuiteResults(
                rows(row -> row.job().variant().equals(ablated) || row.simulations() == 128 ? 1.00001 : 1));
        assertThat(line(new SuiteTables(results).simulations(), "taxi"))
                .contains("1.000")
                .doesNotContain(Cells.BETTER);
        assertThat(line(AblationTable.of(results), "memory")).isEqualTo("memory 23 +0.0 ± 0.0% +0.0 ± 0.0% - -");
    }

    @Test
    void theAblationLeavesOutEveryChoiceOfWithoutAndTheSearch() {
        assertThat(Ablation.ALL)
                .hasSameSizeAs(((Rule.OneOf<?>) AgentSettings.WITHOUT.rule()).choices())
                .map(Ablation::variant)
                .contains("ablation no memory", "ablation no general trees", "ablation no search");
        for (String name : List.of("router", "taxi", "pacman")) {
            assertThat(JOBS.stream().filter(SuitePart.of(JOBS, List.of(name), List.of("ablation"), 99)))
                    .hasSize(Ablation.ALL.size() * (name.equals("pacman") ? 3 : 10));
        }
    }

    /** Seeds differ far more than the changes do, so only pairing can find those. */
    @Test
    void anIngredientIsSummedUpOverPairedSeeds() {
        String ablated = Ablation.ALL.get(0).variant();
        ToDoubleFunction<Row> change = row -> switch (row.environment()) {
            case "taxi" -> -0.46;
            case "router" -> 0.115;
            case "catch" -> seed(row) % 2 == 0 ? 0.8 : -0.57;
            default -> 0;
        };
        Table table = AblationTable.of(new SuiteResults(
                steadyRows(row -> benchmark(row.environment()).way()
                        * (seed(row) + (row.job().variant().equals(ablated) ? change.applyAsDouble(row) : 0)))));
        assertThat(line(table, "memory"))
                .isEqualTo("memory 23 -1.0 ± 1.0% -1.0 ± 1.0% taxi (frozen -46.0%, online -46.0%)"
                        + " router (frozen +11.5%, online +11.5%)");
        assertThat(line(table, "search")).isEqualTo("search 23 +0.0 ± 0.0% +0.0 ± 0.0% - -");
    }

    @Test
    void theAblationTellsFrozenFromOnline() {
        String ablated = Ablation.ALL.get(0).variant();
        Table table = AblationTable.of(new SuiteResults(
                rows(row -> row.job().variant().equals(ablated)
                        ? -0.2 * benchmark(row.environment()).way()
                        : 0)));
        assertThat(line(table, "memory"))
                .startsWith("memory 23 -20.0 ± 0.0% ▼ +0.0 ± 0.0% frozen-lake (frozen -20.0%); ");
    }

    @Test
    void theWholeReportHasEverySectionAndNeedsNothingElse() {
        SuiteReport report =
                new SuiteReport(rows(row -> benchmark(row.environment()).target() + 0.001).stream()
                        .filter(row -> !benchmark(row.environment()).isHost())
                        .toList());
        String html = report.page(JOBS, List.of(), "aixi experiment suite").html();
        assertThat(html)
                .contains("Auto meets 20 of 20 targets. Its cycle costs 2% of tuned's", "0.02, met")
                .contains("over 20 environments. ")
                .contains(
                        "The rivals, frozen",
                        "The rivals, online",
                        "More simulations",
                        "Exploration fades",
                        "What each ingredient earns")
                .doesNotContain("NaN", "Infinity", "<script", "src=", "href=");
        assertThat(html.split("<svg", -1)).hasSize(1 + 2 + 2 * 20);
        assertThat(html.split("<polyline", -1)).hasSize(1 + 2 * 20 * 4);
        assertThat(report.emblems()).containsOnlyKeys("scores.svg", "speed.svg");
    }

    @Test
    void aReportWithoutAutoClaimsNothingOfIt() {
        List<Row> rivals =
                rows(row -> 1).stream().filter(row -> !isAutos(row.job())).toList();
        for (List<Row> rows : List.of(rivals, List.<Row>of())) {
            assertThat(new SuiteReport(rows).page(JOBS, List.of(), "").html())
                    .contains("have been done")
                    .doesNotContain("NaN", "Auto meets", "The cost of a cycle", ">met<", ">missed<");
        }
    }
}
