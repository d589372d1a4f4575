package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/** The mean of a stream of values and its standard error, by Welford's method. */
final class RunningMean {
    private long count;
    private double mean;

    /** The sum of squared deviations from the mean. */
    private double squares;

    void add(double value) {
        double deviation = value - mean;
        mean += deviation / (double) ++count;
        squares += deviation * (value - mean);
    }

    void addAll(RunningMean other) {
        if (other.count > 0) {
            double share = (double) other.count / (double) (count + other.count);
            double gap = other.mean - mean;
            squares += other.squares + gap * gap * (double) count * share;
            mean += gap * share;
            count += other.count;
        }
    }

    long count() {
        return count;
    }

    /** NaN if there are no values. */
    double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    /** As if the values were independent; NaN for fewer than two. */
    double standardError() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (double) (count - 1) / (double) count);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeDouble(mean);
        out.writeDouble(squares);
    }

    void read(DataInput in) throws IOException {
        count = in.readLong();
        mean = in.readDouble();
        squares = in.readDouble();
        if (count < 0) {
            throw ContainerException.corrupt("a phase has a mean of " + count + " values");
        }
    }
}
