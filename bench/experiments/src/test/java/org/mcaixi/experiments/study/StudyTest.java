package org.mcaixi.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.pages.GridReport;
import org.mcaixi.experiments.paper.PaperStudy;
import org.mcaixi.experiments.paper.PaperTables;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.run.RunSnapshot;
import org.mcaixi.settings.Preset;

class StudyTest {
    private static final RunPlan PLAN =
            RunPlan.of(Blueprint.of(Domain.KUHN_POKER)).with("simulations", 5).with("eval_cycles", 50);

    private static Job job(RunPlan plan) {
        return new Job(
                0, plan, "", List.of(new Evaluation(30, Map.of()), new Evaluation(90, Map.of("planner", "one-ply"))));
    }

    private static List<Double> rewards(Job job, Path snapshot, Integer... missing) throws IOException {
        List<Double> rewards = new ArrayList<>();
        new JobRunner(job, snapshot, Duration.ofDays(1))
                .run(List.of(missing), result -> rewards.add(result.meanReward()));
        return rewards;
    }

    @Test
    void aJobGoesOnFromItsSnapshot(@TempDir Path folder) throws IOException {
        Path snapshot = folder.resolve("job");
        assertThatIOException()
                .isThrownBy(() -> new JobRunner(job(PLAN), snapshot, Duration.ZERO).run(List.of(0, 1), result -> {
                    throw new IOException("crash");
                }));
        assertThat(RunSnapshot.load(snapshot).age()).isEqualTo(30);
        assertThat(rewards(job(PLAN), snapshot, 1))
                .containsExactly(rewards(job(PLAN), null, 0, 1).get(1));
        assertThat(snapshot).doesNotExist();
    }

    @Test
    void theTimeOfLearningOutlastsACrash(@TempDir Path folder) throws IOException {
        List<Double> seconds = new ArrayList<>();
        JobRunner runner = new JobRunner(job(PLAN), folder.resolve("job"), Duration.ZERO);
        assertThatIOException()
                .isThrownBy(() -> runner.run(List.of(0, 1), result -> {
                    seconds.add(result.learningSeconds());
                    if (result.evaluation() == 1) {
                        throw new IOException("crash");
                    }
                }));
        assertThat(seconds.get(0)).isPositive().isLessThan(seconds.get(1));
        assertThat(LearningClock.load(folder.resolve("job"), 1))
                .as("the time of another age")
                .isNaN();
        new JobRunner(job(PLAN), folder.resolve("job"), Duration.ZERO)
                .run(List.of(1), result -> seconds.add(result.learningSeconds()));
        assertThat(seconds.get(2)).isEqualTo(seconds.get(1));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aTasksJobIsDescribedWithoutRegardToAuto() {
        RunPlan auto = RunPlan.of(Blueprint.of(Task.TAXI));
        assertThat(Manifest.of(List.of(job(auto.with(RunSettings.PRESET, Preset.PAPER)))))
                .doesNotContain("simulations", "epsilon");
        assertThat(Manifest.of(List.of(job(auto)))).contains("preset=auto");
    }

    @Test
    void aStudyInPartsMayChangeOnlyItsJobsWithoutResults(@TempDir Path folder) throws IOException {
        Job first = job(PLAN);
        Job second = new Job(1, PLAN.with("depth", 100), "", first.evaluations());
        Result result = new Result(0, 0, 1, 2, 3, 4, 5, 6);
        try (StudyFolder study = StudyFolder.openInParts(folder, List.of(first, second), note -> {})) {
            study.add(result);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StudyFolder.openInParts(folder, List.of(job(PLAN.with("depth", 3))), note -> {}))
                .withMessageContaining("a different study");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StudyFolder.open(folder, List.of(first), note -> {}))
                .withMessageContaining("a different study");
        try (StudyFolder study = StudyFolder.openInParts(folder, List.of(first), note -> {})) {
            assertThat(study.rows()).map(Row::result).containsExactly(result);
        }
        assertThat(folder.resolve("study.txt")).hasContent(Manifest.of(List.of(first)));
    }

    @Test
    void aJobIsTheSameOnAnotherMachine() throws IOException {
        assertThat(rewards(Job.fromBytes(job(PLAN).toBytes(), PLAN.blueprint()), null, 0, 1))
                .isEqualTo(rewards(job(PLAN), null, 0, 1));
    }

    @Test
    void aJobThatLacksHeapIsTriedOnceMoreForWhatIsStillMissing() throws IOException, InterruptedException {
        List<Integer> offered = new ArrayList<>();
        JobRunner runner = new JobRunner(job(PLAN), null, Duration.ZERO);
        new SharedHeap(0).run(runner, List.of(0, 1), result -> {
            offered.add(result.evaluation());
            if (offered.size() == 2) {
                throw new OutOfMemoryError();
            }
        });
        assertThat(offered).containsExactly(0, 1, 1);

        offered.clear();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SharedHeap(0).run(runner, List.of(0, 1), result -> {
                    offered.add(result.evaluation());
                    throw new IllegalArgumentException("another cause");
                }));
        assertThat(offered).containsExactly(0);
    }

    @Test
    void autoHasABudgetOfItsOwnSoItsForgettingIsNoFailure() {
        assertThat(job(RunPlan.of(Blueprint.of(Task.TAXI))).budget()).isEqualTo(64 << 20);
        assertThat(job(PLAN).budget()).isZero();
    }

    @Test
    void theErrorOfACellIsOverItsSeeds() {
        List<Row> rows = Stream.of(1.0, 2.0, 6.0)
                .map(reward -> Row.of(List.of(job(PLAN)), new Result(0, 0, reward, 9, 0, 0, 0, 0)))
                .toList();
        assertThat(new StudyCell(rows).reward()).isEqualTo(3);
        assertThat(new StudyCell(rows).standardError()).isCloseTo(Math.sqrt(7 / 3.0), within(1e-12));
    }

    @Test
    void aUsersNameStaysTextInTheCsvAndThePage() {
        List<Job> jobs = List.of(job(RunPlan.of(Blueprint.define("=1+1,<b>\n.conf", Map.of("domain", "tiger")))));
        Row row = Row.of(jobs, new Result(0, 1, -0.1, Double.NaN, 0, 0, 0, 7));
        assertThat(ResultsCsv.line(row)).startsWith("\"'=1+1,<b> .conf\",").hasLineCount(1);
        assertThat(ResultsCsv.read(ResultsCsv.HEADER + ResultsCsv.line(row), jobs))
                .map(Row::result)
                .containsExactly(row.result());
        assertThat(GridReport.of(jobs, List.of(row), List.of("<b>"), "<b>").html())
                .contains("&lt;b&gt;")
                .doesNotContain("<b>", "NaN");
    }

    @Test
    void thePapersStudyHasEveryClaimAtItsStatedResources() {
        List<Job> jobs = PaperStudy.jobs(1, false);
        List<Row> rows = jobs.stream()
                .flatMap(job -> IntStream.range(0, job.evaluations().size())
                        .mapToObj(index -> Row.of(jobs, new Result(job.number(), index, 0, 0.01, 0, 0, 1, 0))))
                .toList();
        StringWriter text = new StringWriter();
        PaperTables.headline(rows).print(new PrintWriter(text, true));
        assertThat(text.toString()).hasLineCount(10).contains("below").doesNotContain("fewer resources", " met ");
    }
}
