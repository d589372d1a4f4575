package org.mcaixi.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.Domain;

class BaselineCheckTest {
    private static final List<Domain> DOMAINS = Domain.ofThePaper();

    private static ReferenceTimings pass(
            double referenceSlowdown, ToDoubleFunction<Domain> posteriorSlowdown, Domain allocating) {
        Map<ReferenceTimings.Subject, Cost> costs = new HashMap<>();
        for (Domain domain : DOMAINS) {
            costs.put(
                    new ReferenceTimings.Subject(domain, "posterior"),
                    new Cost(300 * posteriorSlowdown.applyAsDouble(domain), 0));
            costs.put(
                    new ReferenceTimings.Subject(domain, "journal"), new Cost(2_000, domain == allocating ? 0.001 : 0));
            costs.put(new ReferenceTimings.Subject(domain, "update"), new Cost(500, 0));
        }
        return new ReferenceTimings(80_000 * referenceSlowdown, costs);
    }

    private static ReferenceTimings pass(double posteriorSlowdown) {
        return pass(1, domain -> posteriorSlowdown, null);
    }

    private static ResultTable baseline() throws IOException {
        return new BaselineCheck(() -> pass(1)).record(DOMAINS);
    }

    private static List<String> failures(BaselineCheck.Source source) throws IOException {
        ResultTable results = new BaselineCheck(source).compare(baseline(), DOMAINS);
        List<String> failures = results.rows().stream()
                .filter(row -> !row.get("verdict").equals("ok"))
                .map(row -> row.get("domain") + " " + row.get("measure") + " " + row.get("verdict"))
                .toList();
        assertThat(BaselineCheck.passed(results)).isEqualTo(failures.isEmpty());
        return failures;
    }

    @Test
    void oneSlowDomainFails() throws IOException {
        assertThat(failures(() -> pass(1, domain -> domain == Domain.TIGER ? 1.3 : 1, null)))
                .containsExactly("tiger posterior SLOWER");
    }

    @Test
    void aSmallerSlowdownEverywhereFailsTheMean() throws IOException {
        assertThat(failures(() -> pass(1.2))).containsExactly("geometric mean posterior SLOWER");
    }

    @Test
    void anyAllocationFails() throws IOException {
        assertThat(failures(() -> pass(1, domain -> 0.5, Domain.PACMAN))).containsExactly("pacman journal ALLOCATES");
    }

    @Test
    void aSlowReferenceInOnePassHidesNoSlowdown() throws IOException {
        AtomicInteger passes = new AtomicInteger();

        assertThat(failures(() -> pass(passes.incrementAndGet() == 1 ? 1.3 : 1, domain -> 1.2, null)))
                .containsExactly("geometric mean posterior SLOWER");
    }

    @Test
    void aSlowReferenceInSeveralPassesHidesNoSlowdown() throws IOException {
        AtomicInteger passes = new AtomicInteger();

        assertThat(failures(() -> pass(passes.incrementAndGet() <= 4 ? 1.26 : 1, domain -> 1.3, null)))
                .contains("geometric mean posterior SLOWER");
    }

    @Test
    void aRealSpeedupPasses() throws IOException {
        assertThat(failures(() -> pass(0.5))).isEmpty();
    }

    @Test
    void aSlowReferenceWhileRecordingRaisesNoAlarm() throws IOException {
        AtomicInteger passes = new AtomicInteger();
        ResultTable recorded = new BaselineCheck(() -> pass(passes.incrementAndGet() == 2 ? 1.4 : 1, domain -> 1, null))
                .record(DOMAINS);

        assertThat(BaselineCheck.passed(new BaselineCheck(() -> pass(1)).compare(recorded, DOMAINS)))
                .isTrue();
    }

    @Test
    void aBusySpellOfSeveralPassesIsWaitedOut() throws IOException {
        AtomicInteger trials = new AtomicInteger();

        assertThat(failures(() -> pass(trials.incrementAndGet() <= 4 ? 1.4 : 1)))
                .isEmpty();
    }

    @Test
    void aBusySpellWhileRecordingHidesNoSlowdown() throws IOException {
        AtomicInteger trials = new AtomicInteger();
        ResultTable recorded = new BaselineCheck(() -> pass(trials.incrementAndGet() <= 2 ? 1.25 : 1)).record(DOMAINS);

        assertThat(BaselineCheck.passed(new BaselineCheck(() -> pass(1.3)).compare(recorded, DOMAINS)))
                .isFalse();
    }

    @Test
    void aBaselineSavedByTheReleaseGivesBothVerdicts() throws IOException {
        ResultTable released = ResultTable.load(Path.of("src/test/resources/release/baseline-jdk17.json"));

        assertThat(BaselineCheck.passed(new BaselineCheck(() -> pass(2, domain -> 1, null)).compare(released, DOMAINS)))
                .isTrue();
        assertThat(BaselineCheck.passed(new BaselineCheck(() -> pass(2, domain -> 4, null)).compare(released, DOMAINS)))
                .isFalse();
    }

    @Test
    void soDoesOneSavedByTheSecondRelease() throws IOException {
        ResultTable released = ResultTable.load(Path.of("src/test/resources/release/baseline-0.2.0.json"));
        List<Domain> domains = List.of(Domain.TIGER, Domain.KUHN_POKER);

        assertThat(BaselineCheck.passed(new BaselineCheck(() -> pass(4, domain -> 1, null)).compare(released, domains)))
                .isTrue();
        assertThat(BaselineCheck.passed(new BaselineCheck(() -> pass(4, domain -> 8, null)).compare(released, domains)))
                .isFalse();
    }

    @Test
    void aBaselineSurvivesItsFileAndAnotherFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("baseline.json");
        baseline().save(file);
        BaselineCheck check = new BaselineCheck(() -> pass(1));
        assertThat(BaselineCheck.passed(check.compare(ResultTable.load(file), DOMAINS)))
                .isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> check.compare(ResultTable.load(file), List.of(Domain.COIN_FLIP)))
                .withMessageContaining("no ratios for coin-flip");
        for (String text : List.of("", "{}", "null", "[1", "{\"rows\": 3}")) {
            Files.writeString(file, text);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ResultTable.load(file))
                    .withMessageContaining("not a file that aixi bench wrote");
        }
    }
}
