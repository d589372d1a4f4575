package org.mcaixi.auto.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.random.SplitMix;

class SplitAndMergeTest {
    private static double[] totals(Counts counts) {
        return IntStream.range(0, counts.outcomes)
                .boxed()
                .flatMapToDouble(outcome -> Arrays.stream(new double[] {
                    sum(counts.moves[outcome], counts.states, counts.states),
                    sum(counts.shows[outcome], counts.states, counts.observations),
                    Vectors.sum(counts.pays.rows[outcome], counts.states)
                }))
                .toArray();
    }

    private static double sum(Matrix matrix, int height, int width) {
        assertThat(matrix.size()).isEqualTo(height * width);
        assertThat(IntStream.range(0, height * width))
                .as("no count is negative")
                .allMatch(cell -> matrix.rows[cell / width][cell % width] >= 0);
        return Arrays.stream(matrix.rows, 0, height)
                .mapToDouble(row -> Vectors.sum(row, width))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"5, 64, 10, false", "5, 7, 7, true", "32, 64, 64, true", "6, 6, 6, false"})
    void splittingKeepsEveryStep(int states, int mostStates, int expected, boolean redeals) {
        SplitMix random = new SplitMix(states);
        Bench bench = Bench.random(states, 2, 3, random);
        bench.expect(bench.randomSymbols(100, random));
        double[] before = totals(bench.counts);

        Splitting splitting = new Splitting(bench.counts, random);
        splitting.begin(mostStates, bench.maximisation.parameters, 0.01f, redeals);
        IntStream.range(0, bench.counts.outcomes).forEach(outcome -> splitting.advance(outcome, bench.model));

        assertThat(bench.counts.states).isEqualTo(expected);
        assertThat(totals(bench.counts)).containsExactly(before, within(0.01));
    }

    /** A ring of three places, of which the first has two states that are alike and the last two look the same. */
    @Test
    void mergesOnlyTheStatesThatNothingTellsApart() {
        Bench bench = new Bench(4, 1, 2, 0);
        for (int twin : new int[] {0, 2}) {
            bench.add(twin, 1, 1, 1, 0, 500);
            bench.add(3, 1, twin, 0, 0, 500);
        }
        bench.add(1, 1, 3, 1, 0, 1000);
        bench.maximise();
        int[] symbols = IntStream.range(0, 240)
                .map(step -> Alphabet.symbol(1, step % 3 == 0 ? 0 : 1))
                .toArray();
        double before = bench.filter(symbols).logLikelihood;

        Merging merging = new Merging(bench.counts, bench.supply);
        merging.begin();
        for (Expectation expectation = bench.filter(symbols); !expectation.isDone(); ) {
            merging.weigh(bench.model, expectation, 1);
        }
        assertThat(merging.choose(bench.maximisation.parameters, 1)).isTrue();
        IntStream.range(0, bench.counts.outcomes).forEach(merging::advance);
        bench.maximise();

        assertThat(bench.counts.states).isEqualTo(3);
        assertThat(totals(bench.counts)).containsExactly(0, 0, 0, 3000, 3000, 0);
        assertThat(bench.filter(symbols).logLikelihood).isCloseTo(before, within(0.05));
    }
}
