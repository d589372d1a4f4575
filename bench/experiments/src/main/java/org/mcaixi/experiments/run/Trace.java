package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mcaixi.io.ContainerException;

/** Reward, time and memory against age, in at most 256 equal spans however long the run: full, it merges pairs. */
public final class Trace {
    private static final int MAX_SPANS = 256;

    private final double[] rewards = new double[MAX_SPANS];
    private final long[] nanos = new long[MAX_SPANS];
    private final long[] bytes = new long[MAX_SPANS];
    private long width = 1;
    private long cycles;

    /**
     * The cycles up to and including {@code age}, since the previous span.
     *
     * @param modelBytes at the span's end
     */
    public record Span(long age, double meanReward, double secondsPerCycle, long modelBytes) {}

    void add(double reward, long cycleNanos, long modelBytes) {
        if (cycles == width * MAX_SPANS) {
            mergePairs();
        }
        int span = (int) (cycles++ / width);
        rewards[span] += reward;
        nanos[span] += cycleNanos;
        bytes[span] = modelBytes;
    }

    private void mergePairs() {
        for (int span = 0; span < MAX_SPANS; span++) {
            boolean kept = span < MAX_SPANS / 2;
            rewards[span] = kept ? rewards[2 * span] + rewards[2 * span + 1] : 0;
            nanos[span] = kept ? nanos[2 * span] + nanos[2 * span + 1] : 0;
            bytes[span] = kept ? bytes[2 * span + 1] : 0;
        }
        width *= 2;
    }

    /** The run in at most {@code most} spans. */
    public List<Span> spans(int most) {
        int group = (used() + most - 1) / most;
        List<Span> spans = new ArrayList<>();
        for (int first = 0; first < used(); first += group) {
            int end = Math.min(first + group, used());
            long age = Math.min(cycles, end * width);
            double length = (double) (age - first * width);
            spans.add(new Span(
                    age,
                    Arrays.stream(rewards, first, end).sum() / length,
                    (double) Arrays.stream(nanos, first, end).sum() / 1e9 / length,
                    bytes[end - 1]));
        }
        return spans;
    }

    /** The mean reward of the fewest latest spans that hold this many cycles, or of all if they hold fewer. */
    public double recentReward(long least) {
        int first = (int) (Math.max(0, cycles - least) / width);
        return Arrays.stream(rewards, first, used()).sum() / (double) (cycles - first * width);
    }

    private int used() {
        return (int) ((cycles + width - 1) / width);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(cycles);
        out.writeLong(width);
        for (int span = 0; span < used(); span++) {
            out.writeDouble(rewards[span]);
            out.writeLong(nanos[span]);
            out.writeLong(bytes[span]);
        }
    }

    static Trace read(DataInput in) throws IOException {
        Trace trace = new Trace();
        trace.cycles = in.readLong();
        trace.width = in.readLong();
        if (trace.width < 1 || trace.width > 1L << 50 || trace.cycles < 0 || trace.cycles > trace.width * MAX_SPANS) {
            throw ContainerException.corrupt("its trace has an impossible length");
        }
        for (int span = 0; span < trace.used(); span++) {
            trace.rewards[span] = in.readDouble();
            trace.nanos[span] = in.readLong();
            trace.bytes[span] = in.readLong();
        }
        return trace;
    }
}
