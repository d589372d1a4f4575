package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.random.SplitMix;

/** The packed tallies against the same evidence, worked out on doubles from the rows themselves. */
class SplitHistogramTest {
    private static final int ACTIONS = 3;
    private static final int LANE = 5;
    private static final double FLOOR = 400;
    private static final long LOW_BINS = 0xffffffffL;

    private record Row(long bins, int action, int target) {
        boolean isIn(long side) {
            return (side >>> (bins >>> LANE * Byte.SIZE & 0xff) & 1) != 0;
        }
    }

    private final SplitMix random = new SplitMix(1);
    private final SplitHistogram histogram = new SplitHistogram(ACTIONS);

    /** Normal targets, which are higher by {@code effect} deviations in the low bins. */
    private List<Row> rows(int count, double effect, double deviation) {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < count) {
            Row row = new Row(random.nextLong() & 0x3f3f3f3f3f3f3f3fL, random.nextInt(ACTIONS), 0);
            double target = random.nextGaussian() + (row.isIn(LOW_BINS) ? effect : 0) - row.action();
            rows.add(new Row(row.bins(), row.action(), (int) (deviation * target)));
        }
        return rows;
    }

    /** Returns the most evidence that a question could have. */
    private double tally(List<Row> rows) {
        IntStream.range(0, Rows.LANES).forEach(histogram::clear);
        histogram.begin();
        rows.forEach(row -> histogram.total(row.action(), row.target()));
        double most = histogram.close(FLOOR);
        rows.forEach(row -> histogram.tally(row.bins(), row.action(), row.target()));
        return most;
    }

    private double evidence(long side, double needed) {
        histogram.clearSide();
        histogram.addToSide(LANE, side & histogram.seen(LANE));
        return histogram.evidence(needed);
    }

    private static double plainEvidence(List<Row> rows, long side) {
        double evidence = 0;
        for (List<Row> group :
                rows.stream().collect(Collectors.groupingBy(Row::action)).values()) {
            double[] yes = group.stream()
                    .filter(row -> row.isIn(side))
                    .mapToDouble(Row::target)
                    .toArray();
            double[] no = group.stream()
                    .filter(row -> !row.isIn(side))
                    .mapToDouble(Row::target)
                    .toArray();
            double[] all = group.stream().mapToDouble(Row::target).toArray();
            if (yes.length > 0 && no.length > 0) {
                evidence += yes.length < no.length ? plainEvidence(yes, all) : plainEvidence(no, all);
            }
        }
        return evidence;
    }

    /** Bennett's exponent for the sum of the smaller side, less the Occam factor of a second mean. */
    private static double plainEvidence(double[] few, double[] all) {
        double mean = StatUtils.mean(all);
        double excess = StatUtils.sum(few) - few.length * mean;
        double variance =
                (StatUtils.populationVariance(all) + FLOOR) * few.length * (all.length - few.length) / all.length;
        double reach = excess > 0 ? StatUtils.max(all) - mean : mean - StatUtils.min(all);
        double ratio = reach * Math.abs(excess) / variance;
        double bennett = variance / (reach * reach) * ((1 + ratio) * Math.log1p(ratio) - ratio);
        return bennett - (occam(few.length) + occam(all.length - few.length) - occam(all.length));
    }

    private static double occam(int rows) {
        return Math.log1p(rows / 4.0) / 2;
    }

    @ParameterizedTest
    @CsvSource({"12,0,1000", "300,0,1000", "300,1,1000", "300,-5,30", "20000,0.2,8e6"})
    void theEvidenceIsThatOfTheFormula(int count, double effect, double deviation) {
        for (int node = 0; node < 3; node++) {
            List<Row> rows = rows(count, effect, deviation);
            double most = tally(rows);
            for (long side : new long[] {LOW_BINS, 1L << 63, random.nextLong(), ~0xffL}) {
                double expected = plainEvidence(rows, side);
                assertThat(evidence(side, Double.NEGATIVE_INFINITY))
                        .isCloseTo(expected, within(1e-6))
                        .isLessThan(most);
                assertThat(evidence(side, expected - 0.01)).isCloseTo(expected, within(1e-6));
                assertThat(evidence(side, expected + 0.01)).isLessThanOrEqualTo(expected + 0.01);
            }
        }
    }

    @Test
    void oneDisasterIsLittleEvidenceForAQuestionThatSetsItApart() {
        List<Row> rows = new ArrayList<>(rows(3000, 0, 1000));
        rows.removeIf(row -> row.isIn(1));
        rows.add(new Row(0, 0, -SplitHistogram.FARTHEST));

        assertThat(tally(rows)).isGreaterThan(1000);
        assertThat(evidence(1, 0)).isLessThan(Math.log(rows.size()));
    }
}
