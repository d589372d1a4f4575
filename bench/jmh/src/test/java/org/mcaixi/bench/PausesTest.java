package org.mcaixi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mcaixi.bench.results.ResultTable;

class PausesTest {
    private static Map<String, Object> row(LongUnaryOperator firstMicros, LongUnaryOperator secondMicros) {
        ResultTable results = ResultTable.of("", "");
        Pauses.addRow(results, "", "", life(firstMicros), life(secondMicros));
        return results.rows().get(0);
    }

    private static long[] life(LongUnaryOperator micros) {
        return LongStream.range(0, 10_000).map(micros).map(each -> 1000 * each).toArray();
    }

    @Test
    void aPauseInBothLivesIsTheEnginesAndOneInEitherIsTheMachines() {
        assertThat(row(cycle -> cycle == 7 ? 900 : 20, cycle -> cycle == 7 ? 800 : cycle == 9 ? 5000 : 20))
                .containsEntry("p99.9", 20.0)
                .containsEntry("worst", 800.0)
                .containsEntry("raw_worst", 5000.0)
                .containsEntry("grows", "no");
    }

    @Test
    void aCostInProportionToAgeGrows() {
        assertThat(row(cycle -> cycle + 1, cycle -> cycle + 1))
                .containsEntry("p99.9", 9990.0)
                .containsEntry("young_p99.9", 1999.0)
                .containsEntry("old_p99.9", 9999.0)
                .containsEntry("grows", "yes");
    }

    @Tag("long")
    @Test
    void everyPresetLivesOnPacmanAndTaxi() {
        assertThat(Pauses.run(new BenchOptions(List.of(), true, line -> {}), Pauses.PRESETS)
                        .rows())
                .allSatisfy(row -> assertThat(ResultTable.number(row, "worst")).isPositive())
                .map(row -> row.get("preset") + " " + row.get("domain"))
                .containsExactly(
                        "paper pacman", "paper taxi", "tuned pacman", "tuned taxi", "auto pacman", "auto taxi");
    }
}
