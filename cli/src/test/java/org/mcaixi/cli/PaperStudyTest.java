package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.experiments.paper.PaperStudy;
import org.mcaixi.experiments.paper.PaperTables;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyFolder;

class PaperStudyTest {
    private static final int RELEASED_JOBS = 437;
    private static final int RELEASED_QUICK_JOBS = 116;

    @TempDir
    private Path folder;

    /** Made-up results, whose reward is the number of cycles evaluated. */
    private static List<Result> results(List<Job> jobs) {
        return jobs.stream()
                .flatMap(job -> IntStream.range(0, job.evaluations().size())
                        .mapToObj(index ->
                                new Result(job.number(), index, job.plan().evalCycles(), 1, 0, 0, 1, 0)))
                .toList();
    }

    /** The digests are of the study.txt that the first release writes, and then the second. */
    @ParameterizedTest
    @CsvSource({
        "false,437,0e8302cb14f1b6625166db63b398be45f49050458982f963f1e680a4b71c1308",
        "true,116,a81dc52c0a6ca45456108dd45e2c48766c4ba856c7135d9946115766fb8e14c1",
        "false,518,5b5675fa3562885b4c4d53d86e1e3b1fed7f9af927087c5497ff7a914a66fef7",
        "true,148,79f72509b7b89837573557bc96504bfd8cea8ca06bb78ea2f8bea6654181b4c9"
    })
    void beginsWithTheReleasesJobs(boolean quick, int count, String digest)
            throws IOException, NoSuchAlgorithmException {
        List<Job> jobs = PaperStudy.jobs(1, quick).subList(0, count);
        StudyFolder.open(folder, jobs, note -> {}).close();
        byte[] manifest = Files.readAllBytes(folder.resolve("study.txt"));
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(manifest)))
                .isEqualTo(digest);
    }

    @Tag("long")
    @Test
    void aFolderOfTheReleaseKeepsItsResultsAndGainsTheNewJobs() throws IOException {
        List<Job> released = PaperStudy.jobs(1, true).subList(0, RELEASED_QUICK_JOBS);
        try (StudyFolder study = StudyFolder.open(folder, released, note -> {})) {
            for (Result result : results(released)) {
                study.add(result);
            }
        }
        String before = Files.readString(folder.resolve("results.csv"));
        Invocation.of("experiment paper --out {}", folder).assertRefused("a different study");
        Invocation.of("experiment paper --quick --scale 2 --out {}", folder).assertRefused("a different study");

        Invocation.of("experiment paper --quick --out {}", folder).succeeded();
        assertThat(folder.resolve("results.csv")).content().startsWith(before).contains("paper's exploration");
        assertThat(folder.resolve("study.txt"))
                .content()
                .containsPattern("kuhn-poker \\{agent=active-lz, [^}]*decay=1.0, epsilon=0.95,")
                .containsPattern("cheese-maze \\{agent=u-tree, [^}]*decay=1.0, epsilon=0.2,");
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("<td>extended-tiger*</td>", "<th>with the paper's ε</th>");
    }

    @Test
    void kuhnPokersRowIsItsLongEvaluationOnceThereIsOne() {
        List<Job> jobs = PaperStudy.jobs(1, false);
        assertThat(kuhnsRow(jobs)).contains("250000");
        assertThat(kuhnsRow(jobs.subList(0, RELEASED_JOBS))).contains("5000").doesNotContain("250000");
    }

    private static String kuhnsRow(List<Job> jobs) {
        StringWriter text = new StringWriter();
        PaperTables.headline(results(jobs).stream()
                        .map(result -> Row.of(jobs, result))
                        .toList())
                .print(new PrintWriter(text, true));
        return text.toString()
                .lines()
                .filter(line -> line.startsWith("kuhn-poker"))
                .findFirst()
                .orElseThrow();
    }
}
