package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder that version 0.1 wrote, with {@code experiment suite --quick --env cheese-maze --seeds 1 --only
 * q-learning,auto,ablation}. Auto's jobs have other numbers now, and its ablation other evaluations.
 */
@Tag("long")
class EarlierSuiteTest {
    private static final Path EARLIER = Path.of("src/test/resources/suite-0.1");
    private static final String SUITE = "experiment suite --quick --out {} --seeds 1 ";

    @TempDir
    Path folder;

    private List<String> earlierRows = List.of();

    @BeforeEach
    void unpack() throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(EARLIER.resolve("study.txt.gz")))) {
            Files.copy(in, folder.resolve("study.txt"));
        }
        Files.copy(EARLIER.resolve("results.csv"), folder.resolve("results.csv"));
        earlierRows = rows();
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(folder.resolve("results.csv"));
    }

    @Test
    void itIsReportedWithNothingRunAgain() throws IOException {
        assertThat(Invocation.of(SUITE + "--env cheese-maze --only q-learning,auto", folder)
                        .succeeded()
                        .out())
                .containsPattern("cheese-maze +2,500 +1 ");
        assertThat(rows()).isEqualTo(earlierRows);
        assertThat(folder.resolve("report.md")).content().contains("| general trees | 1 |", "| search | 1 |");
    }

    @Test
    void itTakesNewJobsBesideItsOwn() throws IOException {
        Invocation.of(SUITE + "--env router --only rule", folder).succeeded();
        assertThat(Invocation.of(SUITE + "--env limiter --only rule", folder)
                        .succeeded()
                        .out())
                .contains("cheese-maze", "router", "limiter");
        assertThat(rows()).containsAll(earlierRows).hasSize(earlierRows.size() + 2 * 5);
    }

    @Test
    void itsRivalsOutlastAutosRows() throws IOException {
        List<String> rivals =
                earlierRows.stream().filter(row -> !row.contains(",mc-aixi,")).toList();
        Files.write(folder.resolve("results.csv"), rivals);
        Invocation.of(SUITE + "--env cheese-maze --only auto,q-learning", folder)
                .succeeded();
        assertThat(rows()).containsAll(rivals).hasSize(rivals.size() + 5);
    }

    @Test
    void itIsStillNotAnotherStudy() throws IOException {
        Invocation.of(SUITE.replace("--quick ", "") + "--env router --only rule", folder)
                .assertRefused("a different study");
        Invocation.of(SUITE + "--env router --only rule --scale 2", folder).assertRefused("a different study");
        assertThat(rows()).isEqualTo(earlierRows);
    }
}
