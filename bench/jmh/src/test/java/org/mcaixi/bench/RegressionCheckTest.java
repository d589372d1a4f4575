package org.mcaixi.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.bench.results.Sheet;
import org.mcaixi.envs.Domain;

class RegressionCheckTest {
    private static final List<Domain> DOMAINS = Domain.ofThePaper();

    private static Speedups speedups(double posteriorSlowdown, double journalBytes) {
        return new Speedups(List.of(300 / posteriorSlowdown, 40.0, 200.0), List.of(0.0, journalBytes, 0.0));
    }

    private static Sheet baseline() throws IOException {
        return new RegressionCheck(domain -> speedups(1, 0)).record(DOMAINS);
    }

    private static List<String> failures(RegressionCheck.Source source) throws IOException {
        Sheet sheet = new RegressionCheck(source).compare(baseline(), DOMAINS);
        List<String> failures = sheet.rows().stream()
                .filter(row -> !row.get("verdict").equals("ok"))
                .map(row -> row.get("domain") + " " + row.get("measure") + " " + row.get("verdict"))
                .toList();
        assertThat(RegressionCheck.passed(sheet)).isEqualTo(failures.isEmpty());
        return failures;
    }

    @Test
    void oneSlowDomainFails() throws IOException {
        assertThat(failures(domain -> speedups(domain == Domain.TIGER ? 1.3 : 1, 0)))
                .containsExactly("tiger posterior SLOWER");
    }

    @Test
    void aSmallerSlowdownEverywhereFailsTheMean() throws IOException {
        assertThat(failures(domain -> speedups(1.2, 0))).containsExactly("geometric mean posterior SLOWER");
    }

    @Test
    void anyAllocationFails() throws IOException {
        assertThat(failures(domain -> speedups(0.5, domain == Domain.PACMAN ? 0.001 : 0)))
                .containsExactly("pacman journal ALLOCATES");
    }

    @Test
    void oneNoisyMeasurementIsTakenAgain() throws IOException {
        Set<Domain> measured = new HashSet<>();
        assertThat(failures(domain -> speedups(measured.add(domain) ? 2 : 1.05, 0)))
                .isEmpty();
    }

    @Test
    void aBusySpellOfSeveralPassesIsWaitedOut() throws IOException {
        AtomicInteger trials = new AtomicInteger();

        assertThat(failures(domain -> speedups(trials.incrementAndGet() <= 4 * DOMAINS.size() ? 1.4 : 1, 0)))
                .isEmpty();
    }

    @Test
    void aBusySpellWhileRecordingHidesNoSlowdown() throws IOException {
        AtomicInteger trials = new AtomicInteger();
        Sheet recorded = new RegressionCheck(
                        domain -> speedups(trials.incrementAndGet() <= 2 * DOMAINS.size() ? 1.25 : 1, 0))
                .record(DOMAINS);

        assertThat(RegressionCheck.passed(new RegressionCheck(domain -> speedups(1.3, 0)).compare(recorded, DOMAINS)))
                .isFalse();
    }

    @Test
    void aBaselineSurvivesItsFileAndAnotherFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("baseline.json");
        baseline().save(file);
        RegressionCheck check = new RegressionCheck(domain -> speedups(1, 0));
        assertThat(RegressionCheck.passed(check.compare(Sheet.load(file), DOMAINS)))
                .isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> check.compare(Sheet.load(file), List.of(Domain.COIN_FLIP)))
                .withMessageContaining("no ratios for coin-flip");
        for (String text : List.of("", "{}", "null", "[1", "{\"rows\": 3}")) {
            Files.writeString(file, text);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Sheet.load(file))
                    .withMessageContaining("not a file that aixi bench wrote");
        }
    }
}
