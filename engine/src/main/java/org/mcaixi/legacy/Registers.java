package org.mcaixi.legacy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * All that version 2's trees knew of the past, in registers of a byte each. The present observation's symbols come
 * first, then those of the latest few, and then the groups whose places are fields here, in that order.
 */
final class Registers implements Persistent {
    private static final int ACTION_LAGS = 6;
    private static final int ACTION_LABELS = 255;
    private static final int REWARD_LAGS = 3;
    private static final int LONGEST_RUN = 15;
    private static final int LONGEST_LEAD = 7;
    private static final int CLOCKS = 5;
    private static final int CLOCK_READINGS = 40;
    private static final int LONGEST_TIME = (1 << 20) - 1;

    final Sensors sensors;

    private final boolean episodes;
    private final int width;
    private final int lags;

    /** Each sensor's last different symbol, and then the one before that. */
    private final int former;

    private final int first;
    private final int pastActions;
    private final int pastRewards;

    /** The repeats of the last action, and by how many the present observation outnumbers the others in them. */
    private final int run;

    private final int lead;

    /** The previous run's length, lead, action and last observation. */
    private final int previousRun;

    /** The cycles since the same observation. */
    private final int recurrence;

    /** The times in {@link #elapsed}, in half octaves; and then the age of an example, which is 0 in the present. */
    private final int clocks;

    private final byte[] bytes;
    private final ByteBuffer words;
    private final long[] elapsed = new long[CLOCKS];
    private final byte[] observation;

    Registers(EnvironmentSpec spec) {
        this(new Sensors(spec), spec.hasEpisodes());
    }

    private Registers(Sensors sensors, boolean episodes) {
        this.sensors = sensors;
        this.episodes = episodes;
        this.width = sensors.count();
        this.lags = Math.max(1, Math.min(6, 24 / Math.max(1, width)));
        this.former = (1 + lags) * width;
        this.first = former + 2 * width;
        this.pastActions = first + width;
        this.pastRewards = pastActions + ACTION_LAGS;
        this.run = pastRewards + REWARD_LAGS;
        this.lead = run + 1;
        this.previousRun = lead + 1;
        this.recurrence = previousRun + 3 + width;
        this.clocks = recurrence + 1;
        this.bytes = new byte[Words.holding(count() * Byte.SIZE) * Long.BYTES];
        this.words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.observation = new byte[width];
    }

    Registers copy() {
        Registers copy = new Registers(sensors, episodes);
        System.arraycopy(bytes, 0, copy.bytes, 0, bytes.length);
        System.arraycopy(elapsed, 0, copy.elapsed, 0, CLOCKS);
        return copy;
    }

    int count() {
        return clocks + CLOCKS + 1;
    }

    int wordCount() {
        return bytes.length / Long.BYTES;
    }

    /** The sum over the registers of how many values each can take. */
    long valueCount(int actions) {
        long symbols = IntStream.range(0, width).mapToLong(sensors::blank).sum() + width;
        int labels = (ACTION_LAGS + 1) * (Math.min(actions, ACTION_LABELS) + 1) + REWARD_LAGS * RewardClasses.COUNT;
        int runs = 2 * (LONGEST_RUN + 1 + 2 * LONGEST_LEAD + 1);
        return (lags + 5) * symbols + labels + runs + (lags + 2) + (CLOCKS + 1) * CLOCK_READINGS;
    }

    int get(int register) {
        return Byte.toUnsignedInt(bytes[register]);
    }

    /** The present observation's, as a new array. */
    byte[] symbols() {
        return Arrays.copyOf(bytes, width);
    }

    boolean isAtEpisodeStart() {
        return episodes && get(clocks) == 0;
    }

    /** The hash by which the present observation finds its tree. */
    long observationKey() {
        int tail = width - width % Long.BYTES;
        long key = 0;
        for (int at = 0; at < tail; at += Long.BYTES) {
            key = SplitMix.at(key ^ words.getLong(at), 1);
        }
        long rest = words.getLong(tail) & ((1L << ((width - tail) * Byte.SIZE)) - 1);
        return SplitMix.at(key ^ rest, 1);
    }

    void begin(long bits, double[] fields) {
        Arrays.fill(elapsed, 0);
        Arrays.fill(bytes, (byte) 0);
        for (int register = width; register < first; register++) {
            bytes[register] = (byte) sensors.blank(register % width);
        }
        System.arraycopy(bytes, former, bytes, previousRun + 3, width);
        bytes[lead] = LONGEST_LEAD;
        sensors.split(bits, fields, bytes);
        System.arraycopy(bytes, 0, bytes, first, width);
    }

    void advance(int action, int rewardClass, boolean veryLowReward, long bits, double[] fields) {
        sensors.split(bits, fields, observation);
        int lag = 1;
        while (lag <= lags && !Arrays.equals(bytes, (lag - 1) * width, lag * width, observation, 0, width)) {
            lag++;
        }
        bytes[recurrence] = (byte) lag;
        int label = 1 + action % ACTION_LABELS;
        countRun(label, lag == 1);
        tick(0, !episodes);
        tick(1, lag != 1);
        tick(2, lag > lags);
        tick(3, rewardClass != get(pastRewards));
        tick(4, veryLowReward);
        push(pastActions, ACTION_LAGS, label);
        push(pastRewards, REWARD_LAGS, rewardClass);
        see();
    }

    private void countRun(int label, boolean sameObservation) {
        int margin = get(lead) - LONGEST_LEAD;
        if (label != get(pastActions)) {
            bytes[previousRun] = bytes[run];
            bytes[previousRun + 1] = bytes[lead];
            bytes[previousRun + 2] = bytes[pastActions];
            System.arraycopy(bytes, 0, bytes, previousRun + 3, width);
            bytes[run] = 0;
            margin = 0;
        }
        bytes[run] = (byte) Math.min(LONGEST_RUN, get(run) + 1);
        bytes[lead] = (byte) (LONGEST_LEAD + Math.min(LONGEST_LEAD, (sameObservation ? margin : -margin) + 1));
    }

    private void tick(int clock, boolean restarts) {
        elapsed[clock] = restarts ? 0 : elapsed[clock] + 1;
        int time = (int) Math.min(elapsed[clock], LONGEST_TIME);
        int octave = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(time);
        bytes[clocks + clock] = (byte) (time < 2 ? time : 2 * octave + (time >>> (octave - 1) & 1));
    }

    private void push(int latest, int length, int value) {
        System.arraycopy(bytes, latest, bytes, latest + 1, length - 1);
        bytes[latest] = (byte) value;
    }

    private void see() {
        for (int sensor = 0; sensor < width; sensor++) {
            if (observation[sensor] != bytes[sensor]) {
                bytes[former + width + sensor] = bytes[former + sensor];
                bytes[former + sensor] = bytes[sensor];
            }
        }
        System.arraycopy(bytes, 0, bytes, width, lags * width);
        System.arraycopy(observation, 0, bytes, 0, width);
    }

    void read(DataInput in) throws IOException {
        for (int clock = 0; clock < CLOCKS; clock++) {
            elapsed[clock] = in.readLong();
        }
        readMoment(in);
    }

    /** A remembered moment has the registers, but not the exact times behind the clocks. */
    void readMoment(DataInput in) throws IOException {
        for (int at = 0; at < bytes.length; at += Long.BYTES) {
            words.putLong(at, in.readLong());
        }
        Words.require(sensors.arePossible(bytes), "an observation is outside its spec");
    }

    void write(DataOutput out) throws IOException {
        for (long time : elapsed) {
            out.writeLong(time);
        }
        for (int at = 0; at < bytes.length; at += Long.BYTES) {
            out.writeLong(words.getLong(at));
        }
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(elapsed);
        for (int at = 0; at < bytes.length; at += Long.BYTES) {
            words.putLong(at, archive.keep(words.getLong(at)));
        }
    }
}
