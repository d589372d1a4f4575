package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mcaixi.io.ContainerException;

/** Reward, return, time and memory against age, in at most 256 equal spans at any age: full, it merges pairs. */
public final class LearningCurve {
    private static final int MAX_SPANS = 256;

    private final double[] rewards = new double[MAX_SPANS];
    private final long[] nanos = new long[MAX_SPANS];
    private final long[] bytes = new long[MAX_SPANS];
    private final double[] returns = new double[MAX_SPANS];
    private final long[] episodes = new long[MAX_SPANS];
    private long width = 1;
    private long cycles;

    /**
     * The cycles up to and including {@code age}, since the previous span.
     *
     * @param meanReturn of the episodes that ended in the span; NaN if none did
     * @param modelBytes at the span's end
     */
    public record Span(long age, double meanReward, double meanReturn, double secondsPerCycle, long modelBytes) {}

    void add(double reward, long cycleNanos, long modelBytes) {
        if (cycles == width * MAX_SPANS) {
            mergePairs();
        }
        int span = (int) (cycles++ / width);
        rewards[span] += reward;
        nanos[span] += cycleNanos;
        bytes[span] = modelBytes;
    }

    /** Adds the episode that ended with the last cycle. */
    void addEpisode(double totalReward) {
        returns[used() - 1] += totalReward;
        episodes[used() - 1]++;
    }

    private void mergePairs() {
        for (int span = 0; span < MAX_SPANS; span++) {
            boolean kept = span < MAX_SPANS / 2;
            rewards[span] = kept ? rewards[2 * span] + rewards[2 * span + 1] : 0;
            nanos[span] = kept ? nanos[2 * span] + nanos[2 * span + 1] : 0;
            bytes[span] = kept ? bytes[2 * span + 1] : 0;
            returns[span] = kept ? returns[2 * span] + returns[2 * span + 1] : 0;
            episodes[span] = kept ? episodes[2 * span] + episodes[2 * span + 1] : 0;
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
                    meanReturn(first, end),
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

    /** How many episodes have ended. */
    public long episodes() {
        return Arrays.stream(episodes).sum();
    }

    private double meanReturn(int first, int end) {
        return Arrays.stream(returns, first, end).sum()
                / (double) Arrays.stream(episodes, first, end).sum();
    }

    private int used() {
        return (int) ((cycles + width - 1) / width);
    }

    void write(DataOutput out, boolean episodic) throws IOException {
        out.writeLong(cycles);
        out.writeLong(width);
        for (int span = 0; span < used(); span++) {
            out.writeDouble(rewards[span]);
            out.writeLong(nanos[span]);
            out.writeLong(bytes[span]);
            if (episodic) {
                out.writeDouble(returns[span]);
                out.writeLong(episodes[span]);
            }
        }
    }

    static LearningCurve read(DataInput in, boolean episodic) throws IOException {
        LearningCurve curve = new LearningCurve();
        curve.cycles = in.readLong();
        curve.width = in.readLong();
        if (curve.width < 1 || curve.width > 1L << 50 || curve.cycles < 0 || curve.cycles > curve.width * MAX_SPANS) {
            throw ContainerException.corrupt("its curve has an impossible length");
        }
        for (int span = 0; span < curve.used(); span++) {
            curve.rewards[span] = in.readDouble();
            curve.nanos[span] = in.readLong();
            curve.bytes[span] = in.readLong();
            if (episodic) {
                curve.returns[span] = in.readDouble();
                curve.episodes[span] = in.readLong();
            }
        }
        return curve;
    }
}
