package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.bench.regression.Comparison.Limits;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.results.SpeedPage;

class RegressionReportTest {
    private static final Limits LIMITS = new Limits(0.05, 0.05);

    private static Build build(String name) {
        return new Build(name, "", null, true, true);
    }

    /** Tiger is twice as fast, and pacman takes the given share of its time. */
    private static RegressionReport report(String other, double pacmanCost) {
        List<Map<String, Sample>> forks = Stream.of(1 / 1.01, 1.0, 1.01)
                .map(noise -> Map.of(
                        "tiger", new Sample(4000, 2000 * noise, 0),
                        "pacman", new Sample(8000, 8000 * pacmanCost * noise, 0)))
                .toList();
        Comparison update = Comparison.of(Measure.UPDATE, List.of("tiger", "pacman"), forks, LIMITS, 0.05);
        return new RegressionReport(
                build(other), LIMITS, List.of(update), List.of("Left out auto: v1 does not have it."));
    }

    private static List<String> printed(RegressionReport report) {
        StringWriter text = new StringWriter();
        report.print(new PrintWriter(text));
        return text.toString().replaceAll(" +", " ").lines().toList();
    }

    @Test
    void theJsonStillHasTheReleasedFields() {
        List<Map<String, Object>> rows = report("v1", 1).results().rows();

        assertThat(rows)
                .allSatisfy(row -> assertThat(row)
                        .containsKeys(
                                "measure", "domain", "before", "now", "unit", "speedup", "low", "high", "forks",
                                "verdict"));
        assertThat(rows.get(0)).containsKey("bytes");
        assertThat(rows.get(rows.size() - 1)).containsKey("worst_domain");
    }

    @Test
    void theTableHasEachRatioWithItsIntervalAndNamesTheFailure() {
        RegressionReport report = report("v1", 2);

        assertThat(report.passed()).isFalse();
        assertThat(printed(report))
                .containsSubsequence(
                        "This build against v1",
                        "update tiger 4 us 2 us 2.000 1.951 to 2.050 0 B faster",
                        "update pacman 8 us 16 us 0.500 0.488 to 0.513 0 B SLOWER",
                        "update geometric mean 5.66 us 5.66 us 1.000 0.976 to 1.025 ok",
                        "update 1.000 0.976 to 1.025 pacman 0.500 3 SLOWER",
                        "Failed: significantly slower by more than 5%: update. Left out auto: v1 does not have it.");
    }

    @Test
    void aLossOfRewardIsNotCalledASlowdown() {
        Map<String, Sample> seed = Map.of("catch", new Sample(0.5, 1, 0));
        Comparison reward = Comparison.of(Measure.REWARD, List.of("catch"), List.of(seed, seed), LIMITS, 0.05);
        RegressionReport report = new RegressionReport(build("v1"), LIMITS, List.of(reward), List.of());

        assertThat(printed(report)).last().isEqualTo("Failed: significantly worse by more than 5%: reward.");
        assertThat(report.results().rows().get(0))
                .containsAllEntriesOf(Map.of("before", 0.5, "now", 1.0, "unit", "regret", "verdict", "EARNS LESS"));
    }

    @Test
    void aPassSaysSo() {
        RegressionReport report = report("v1", 1);

        assertThat(report.passed()).isTrue();
        assertThat(printed(report)).last().asString().startsWith("Passed").doesNotContain("Failed");
    }

    @Test
    void theJsonIsReadBackAndShownOnThePage(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("against.json");
        report("<b>", 2).results().save(file);
        List<Map<String, Object>> rows = ResultTable.load(file).rows();

        assertThat(rows).hasSize(3);
        assertThat(rows.get(0))
                .containsAllEntriesOf(Map.of("measure", "update", "domain", "tiger", "before", 4.0, "now", 2.0))
                .containsAllEntriesOf(Map.of("unit", "us", "speedup", 2.0, "low", 1.951, "high", 2.05))
                .containsAllEntriesOf(Map.of("forks", 3, "verdict", "faster", "bytes", 0.0));
        assertThat(rows.get(2)).containsEntry("domain", "geometric mean").containsEntry("worst_domain", "pacman");
        assertThat(SpeedPage.write(folder)).content().contains("This build against &lt;b&gt;", "SLOWER");
    }

    @Test
    void theMarkdownKeepsARefAsText() {
        assertThat(report("*a*|<b>", 2).markdown("./aixi bench --against x"))
                .contains("This build against \\*a\\*\\|\\<b\\>")
                .contains("| update | 1.000 | 0.976 to 1.025 | pacman 0.500 | 3 | SLOWER |")
                .contains("| update | tiger | 4 us | 2 us | 2.000 | 1.951 to 2.050 | 0 B | faster |")
                .contains("    ./aixi bench --against x");
    }
}
