package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.Contestant.Work;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;

/** Runs the check on a simulated machine. */
class BaselineTest {
    private static final List<String> DOMAINS = Measure.POSTERIOR.environments(List.of());
    private static final double REFERENCE_NANOS = 80_000;

    /** An engine that is this fast allocates. */
    private static final double LEAKY_NANOS = 100;

    @TempDir
    private Path folder;

    /** Its first rounds take that many times as long. */
    private record Engine(double nanos, double bytes, double busy, AtomicInteger rounds) implements Contestant {
        @Override
        public Cost round(Work work) {
            return new Cost(rounds.incrementAndGet() <= 10 ? busy * nanos : nanos, bytes);
        }

        @Override
        public void close() {}
    }

    /** @param busy how many times as long the domains take in most rounds; the reference takes its square root */
    private static Comparison compare(
            Baseline baseline, Measure measure, List<String> domains, double busy, ToDoubleFunction<String> nanos)
            throws IOException {
        StoppingRule.Forks forks = fork -> {
            List<Entry> entries = new ArrayList<>();
            for (String domain : domains) {
                double cost = nanos.applyAsDouble(domain);
                entries.add(new Entry(
                        new Engine(cost, cost == LEAKY_NANOS ? 0.001 : 0, busy, new AtomicInteger()), Work.SEARCH));
            }
            entries.add(new Entry(new Engine(REFERENCE_NANOS, 0, Math.sqrt(busy), new AtomicInteger()), Work.SEARCH));
            return baseline.samples(measure, domains, Rounds.alternate(15, entries));
        };
        return new StoppingRule(StoppingRule.LOOKS, RegressionCheck.OF_A_BASELINE).compare(measure, domains, 3, forks);
    }

    /** Of a build whose every operation takes 400 nanoseconds. */
    private Path recorded() throws IOException {
        List<Comparison> comparisons = new ArrayList<>();
        for (Measure measure : Baseline.MEASURES) {
            comparisons.add(compare(Baseline.REFERENCE, measure, DOMAINS, 1.4, domain -> 400));
        }
        Path file = folder.resolve("baseline.json");
        Baseline.record(comparisons).save(file);
        return file;
    }

    private List<String> failures(double busy, ToDoubleFunction<String> slowdown) throws IOException {
        Baseline baseline = Baseline.load(recorded(), DOMAINS);
        return compare(baseline, Measure.POSTERIOR, DOMAINS, busy, domain -> 400 * slowdown.applyAsDouble(domain))
                .rowsAndMean()
                .stream()
                .filter(row -> row.verdict().fails())
                .map(Comparison.Row::domain)
                .toList();
    }

    @Test
    void aRecordHasTheReleasedFieldsAndUnits() throws IOException {
        assertThat(ResultTable.load(recorded()).rows())
                .hasSize(9)
                .contains(Map.of("domain", "tiger", "posterior", 200.0, "journal", 200.0, "update", 200.0));
    }

    @Test
    void oneDomainHasTheLooserLimit() throws IOException {
        assertThat(failures(1, domain -> domain.equals("tiger") ? 1.2 : 1)).isEmpty();
        assertThat(failures(1, domain -> domain.equals("tiger") ? 1.3 : 1)).containsExactly("tiger");
    }

    @Test
    void aSmallerSlowdownEverywhereFailsTheMean() throws IOException {
        assertThat(failures(1, domain -> 1.2)).containsExactly(Comparison.MEAN);
    }

    @Test
    void aSpeedupPassesAndABusySpellChangesNoVerdict() throws IOException {
        assertThat(failures(1, domain -> 0.5)).isEmpty();
        assertThat(failures(3, domain -> 1)).isEmpty();
        assertThat(failures(3, domain -> 1.2)).containsExactly(Comparison.MEAN);
    }

    @Test
    void anyAllocationFails() throws IOException {
        assertThat(failures(1, domain -> domain.equals("pacman") ? LEAKY_NANOS / 400 : 1))
                .containsExactly("pacman");
    }

    @ParameterizedTest
    @ValueSource(strings = {"baseline-jdk17.json", "baseline-0.2.0.json"})
    void aBaselineSavedByAReleaseGivesBothVerdicts(String name) throws IOException {
        List<String> tiger = List.of("tiger");
        Baseline released = Baseline.load(Path.of("src/test/resources/release", name), tiger);

        // The two recorded 152.1 and 234.4.
        assertThat(compare(released, Measure.POSTERIOR, tiger, 1, domain -> REFERENCE_NANOS / 200)
                        .verdict()
                        .fails())
                .isFalse();
        assertThat(compare(released, Measure.POSTERIOR, tiger, 1, domain -> REFERENCE_NANOS / 120)
                        .verdict())
                .isEqualTo(Verdict.SLOWER);
    }

    @Test
    void aMissingDomainAndAnotherFileAreRefused() throws IOException {
        Path file = recorded();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Baseline.load(file, List.of("coin-flip")))
                .withMessageContaining("no ratios for coin-flip");
        for (String text : List.of("", "{}", "null", "[1", "{\"rows\": 3}")) {
            Files.writeString(file, text);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Baseline.load(file, DOMAINS))
                    .withMessageContaining("not a file that aixi bench wrote");
        }
    }
}
