package org.mcaixi.model;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.agrona.BitUtil;
import org.mcaixi.spi.Past;

/** The latest cycles, both whole and as bits, for a model or a policy that reads more than a suffix. */
public final class RecentHistory implements Past {
    private final Coding coding;
    private final Context bits;
    private final int span;
    private final int horizon;

    /** A ring: the action in the high half and the reward's code in the low, then the observation. */
    private final long[] ring;

    private int end;

    /**
     * @param span how many of the latest bits will be read
     * @param horizon the most cycles that will be imagined
     */
    public RecentHistory(Coding coding, int span, int horizon) {
        this.coding = coding;
        this.span = span;
        this.horizon = horizon;
        this.bits = new Context(span, Math.max(Long.SIZE, (horizon + 1) * coding.cycleBits()));
        this.ring = new long[2 * BitUtil.findNextPositivePowerOfTwo(CYCLES + horizon)];
    }

    /** Adds a real cycle. */
    public void add(int action, long observation, long rewardCode) {
        bits.makeRoom();
        imagine(action, observation, rewardCode);
    }

    /** Adds a cycle that {@link #forget} will take back. */
    public void imagine(int action, long observation, long rewardCode) {
        ring[end] = (long) action << 32 | rewardCode;
        ring[end + 1] = observation;
        end = (end + 2) & (ring.length - 1);
        bits.push(action, coding.actionBits());
        bits.push(observation, coding.observationBits());
        bits.push(rewardCode, coding.rewardBits());
    }

    public void forget(int cycles) {
        end = (end - 2 * cycles) & (ring.length - 1);
        bits.pop(cycles * coding.cycleBits());
    }

    /** The 64 bits of ages {@code age} and up, youngest lowest. */
    public long window(int age) {
        return age == 0 ? bits.latest() : bits.window(age);
    }

    @Override
    public int action(int back) {
        return (int) (ring[place(back)] >>> 32);
    }

    @Override
    public long observation(int back) {
        return ring[place(back) + 1];
    }

    @Override
    public double reward(int back) {
        return coding.reward(ring[place(back)] & 0xffff_ffffL);
    }

    @Override
    public int cyclesInEpisode() {
        int cycles = 0;
        while (cycles < CYCLES && !coding.ends(ring[place(cycles + 1)])) {
            cycles++;
        }
        return cycles;
    }

    private int place(int back) {
        if (back < 1 || back > CYCLES) {
            throw new IllegalArgumentException("back must be from 1 to " + CYCLES + ", but was " + back);
        }
        return (end - 2 * back) & (ring.length - 1);
    }

    /** An empty history of the same sizes. */
    public RecentHistory twin() {
        return new RecentHistory(coding, span, horizon);
    }

    public void copyFrom(RecentHistory source) {
        System.arraycopy(source.ring, 0, ring, 0, ring.length);
        end = source.end;
        bits.copyFrom(source.bits);
    }

    /**
     * Writes the last 256 cycles, oldest first, each a u32 action, a u32 reward code and a u64 observation. The latest
     * bits follow, oldest word first, in one more u64 than the context has in a row of the same model.
     */
    void write(DataOutput out) throws IOException {
        for (int back = CYCLES; back > 0; back--) {
            out.writeLong(ring[place(back)]);
            out.writeLong(observation(back));
        }
        for (int word = span / Long.SIZE; word >= 0; word--) {
            out.writeLong(window(word * Long.SIZE));
        }
    }

    void read(DataInput in) throws IOException {
        for (int back = CYCLES; back > 0; back--) {
            ring[place(back)] = in.readLong();
            ring[place(back) + 1] = in.readLong();
        }
        for (int word = span / Long.SIZE; word >= 0; word--) {
            bits.makeRoom();
            bits.push(in.readLong(), Long.SIZE);
        }
    }
}
