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
import org.junit.jupiter.api.Test;
import org.mcaixi.Settings;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Returns;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.settings.Preset;

/** The suite's jobs, and its report on made-up results. */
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
    void itHasEveryTaskAndEveryDomainOfThePaper() {
        assertThat(Benchmark.BUILT_IN.stream().map(Benchmark::name))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of(Task.values()).map(Task::id),
                                Domain.ofThePaper().stream().map(Domain::id))
                        .toList());
        assertThat(Benchmark.BUILT_IN)
                .allMatch(each -> each.share(each.target()) > 0.8 && each.share(each.target()) <= 1);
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
    }

    @Test
    void aSampleWithoutATargetGetsNoVerdict() {
        Blueprint blueprint =
                Blueprint.define("heavenhell", Blueprint.of(Domain.TIGER).definition());
        List<Job> jobs = SuiteStudy.jobs(List.of(blueprint), 1, false);
        Job job = jobs.stream()
                .filter(SuitePart.of(jobs, List.of("heavenhell"), List.of("auto"), 1))
                .findFirst()
                .orElseThrow();
        SuiteReport report =
                new SuiteReport(List.of(Row.of(jobs, new Result(job.number(), 4, 0.05, 0.01, 0, 0, 0, 0))));
        assertThat(line(report.headline(), "heavenhell"))
                .isEqualTo("heavenhell 20,000 0 - - - - 0.050 ± 0.010 (1) 0.091 - -");
        assertThat(report.page(jobs, List.of(), "").html()).doesNotContain("NaN", "Auto meets");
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
                .contains("| verdict |\n| --- |" + " ---: |".repeat(10) + "\n| frozen-lake | 20,000 |")
                .doesNotContain("<svg");
        assertThat(new Page("a|*b*\n<i>").markdown()).isEqualTo("# a\\|\\*b\\* \\<i\\>\n");
    }

    @Test
    void thePresetsAreTheSameWhateverAnEnvironmentsDefaultIs() {
        for (Benchmark benchmark : Benchmark.BUILT_IN) {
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
        Table table = new SuiteReport(rows(row -> row.job().variant().endsWith("window=2") ? 5 : 3.5)).headline();
        assertThat(line(table, "taxi"))
                .isEqualTo("taxi 50,000 -771 5.000 ± 0.000 (10) 2 3.500 ± 0.000 (2) 3.500 ± 0.000 (2)"
                        + " 3.500 ± 0.000 (10) 7.93 7.8 missed");
        assertThat(line(table, "pacman")).endsWith("3.500 ± 0.010 (1) 3.500 ± 0.000 (3) - 2.3 met");
    }

    @Test
    void theOnlineScoreIsThatOfTheLastFifth() {
        SuiteResults results = new SuiteResults(rows(row -> 0));
        for (String name : List.of("tiger", "cheese-maze", "frozen-lake")) {
            assertThat(results.online(benchmark(name)).orElseThrow().mean()).isCloseTo(1, within(1e-9));
        }
        assertThat(line(new SuiteTables(results).online(), "tiger"))
                .isEqualTo("tiger 20,000 to 25,000 -30.3 1.000 ± 0.000 1.0838 99.7% met");
    }

    @Test
    void aVariantIsMarkedOnlyIfItDiffersBeyondTheError() {
        String ablated = Ablation.ALL.get(0).variant();
        SuiteTables tables = new SuiteTables(new SuiteResults(
                rows(row -> (double) (row.plan().settings().seed() - Contender.FIRST_SEED)
                        - (row.job().variant().equals(ablated) ? 2 : 0)
                        - (row.simulations() == 128 ? 1 : row.simulations() == 512 ? 2 : 0))));
        assertThat(line(tables.ablation(), "taxi")).startsWith("taxi 3 1.000 ± 0.577 -1.000 ± 0.577 ▼ 1.000 ± 0.577");
        assertThat(line(tables.simulations(), "taxi")).endsWith(" 1.000 ± 0.577 0.000 ± 0.577 -1.000 ± 0.577 ▼");
    }

    @Test
    void aDifferenceTooSmallToPrintIsNotMarked() {
        String ablated = Ablation.ALL.get(0).variant();
        SuiteResults results = new SuiteResults(rows(row -> row.job().variant().equals(ablated) ? 1.0001 : 1));
        assertThat(line(new SuiteTables(results).ablation(), "taxi"))
                .contains("1.000")
                .doesNotContain(SuiteTables.BETTER);
    }

    @Test
    void theWholeReportHasEverySectionAndNeedsNothingElse() {
        SuiteReport report =
                new SuiteReport(rows(row -> benchmark(row.environment()).target() + 0.001));
        String html = report.page(JOBS, List.of(), "aixi experiment suite").html();
        assertThat(html)
                .contains("Auto meets 20 of 20 targets. Its cycle costs 2% of tuned's", "0.02, met")
                .contains("over 20 environments.</p>")
                .contains("More simulations", "Exploration fades", "What each ingredient earns")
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
