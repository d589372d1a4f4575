package org.mcaixi.experiments.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An axis: maps a range of values to a range of pixels, and chooses round ticks. */
final class Scale {
    private static final int MOST_TICKS = 7;

    private final boolean logarithmic;
    private final double low;
    private final double high;
    private final double from;
    private final double to;

    Scale(DoubleStream values, boolean logarithmic, double from, double to) {
        this.logarithmic = logarithmic;
        this.from = from;
        this.to = to;
        var range = values.map(this::transform).filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double greatest = range.getCount() == 0 ? 0 : range.getMax();
        boolean flat = greatest - least <= 1e-9 * Math.abs(greatest);
        double margin = flat ? Math.max(0.5, Math.abs(greatest) / 10) : (greatest - least) / 25;
        this.low = least - margin;
        this.high = greatest + margin;
    }

    private double transform(double value) {
        return logarithmic ? Math.log10(value) : value;
    }

    double pixel(double value) {
        return from + (to - from) * (transform(value) - low) / (high - low);
    }

    double[] ticks() {
        if (logarithmic) {
            double[] multiples = high - low > 2.5 ? new double[] {1} : new double[] {1, 2, 5};
            return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                    .boxed()
                    .flatMapToDouble(power -> Arrays.stream(multiples).map(multiple -> multiple * Math.pow(10, power)))
                    .filter(tick -> transform(tick) >= low && transform(tick) <= high)
                    .toArray();
        }
        double least = (high - low) / MOST_TICKS;
        double unit = Math.pow(10, Math.floor(Math.log10(least)));
        double step = unit * (least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
        return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                .mapToDouble(multiple -> (double) multiple * step)
                .toArray();
    }

    static String label(double tick) {
        double size = Math.abs(tick);
        if (size >= 1e9) {
            return String.format(Locale.ROOT, "%.1e", tick);
        }
        return size >= 1e6 ? digits(tick / 1e6) + "M" : size >= 1e3 ? digits(tick / 1e3) + "k" : digits(tick);
    }

    private static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }
}
