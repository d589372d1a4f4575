package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/** The rewards and the search effort of one phase. */
public final class Tally {
    private long cycles;
    private double mean;

    /** The sum of squared deviations from the mean, by Welford's method. */
    private double squares;

    private long simulations;
    private long searchNanos;

    void add(double reward, long cycleSimulations, long cycleSearchNanos) {
        double deviation = reward - mean;
        mean += deviation / (double) ++cycles;
        squares += deviation * (reward - mean);
        simulations += cycleSimulations;
        searchNanos += cycleSearchNanos;
    }

    void addAll(Tally other) {
        if (other.cycles > 0) {
            double share = (double) other.cycles / (double) (cycles + other.cycles);
            double gap = other.mean - mean;
            squares += other.squares + gap * gap * (double) cycles * share;
            mean += gap * share;
            cycles += other.cycles;
            simulations += other.simulations;
            searchNanos += other.searchNanos;
        }
    }

    public long cycles() {
        return cycles;
    }

    /** NaN if there were no cycles. */
    public double meanReward() {
        return cycles == 0 ? Double.NaN : mean;
    }

    /** Of the mean, as if cycles were independent; NaN for fewer than two. */
    public double standardError() {
        return cycles < 2 ? Double.NaN : Math.sqrt(squares / (double) (cycles - 1) / (double) cycles);
    }

    public long simulations() {
        return simulations;
    }

    public double searchSeconds() {
        return (double) searchNanos / 1e9;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(cycles);
        out.writeDouble(mean);
        out.writeDouble(squares);
        out.writeLong(simulations);
        out.writeLong(searchNanos);
    }

    static Tally read(DataInput in) throws IOException {
        Tally tally = new Tally();
        tally.cycles = in.readLong();
        tally.mean = in.readDouble();
        tally.squares = in.readDouble();
        tally.simulations = in.readLong();
        tally.searchNanos = in.readLong();
        if (tally.cycles < 0) {
            throw ContainerException.corrupt("a phase has " + tally.cycles + " cycles");
        }
        return tally;
    }
}
