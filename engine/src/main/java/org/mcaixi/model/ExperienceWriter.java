package org.mcaixi.model;

import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Writes experience as blocks: a u8 tag, a u32 count, and that many context bits (tag 1) or whole cycles (tag 2),
 * packed first bit highest and padded with zeros to a byte. The tag 0 ends them.
 *
 * <p>With episodes, a reward's code has an extra highest bit, which marks a true end. What follows a true end among the
 * cycles is the next first observation, as a cycle whose action is 0 and whose reward has only that bit set.
 */
final class ExperienceWriter implements Learner {
    static final int END = 0;
    static final int CONTEXT = 1;
    static final int CYCLES = 2;

    static final int MAX_BLOCK_BYTES = 1 << 16;

    private final DataOutput out;
    private final Coding coding;
    private final byte[] block = new byte[MAX_BLOCK_BYTES];
    private int tag = END;
    private int count;
    private int bits;

    ExperienceWriter(DataOutput out, Coding coding) {
        this.out = out;
        this.coding = coding;
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        open(CYCLES, coding.cycleBits());
        append(action, coding.actionBits());
        append(observation, coding.observationBits());
        append(rewardCode, coding.rewardBits());
        count++;
        return 1;
    }

    @Override
    public void beginEpisode(long observation) {
        learn(0, observation, coding.firstCode());
    }

    @Override
    public void skip(long contextBits, int bitCount) {
        open(CONTEXT, bitCount);
        append(contextBits, bitCount);
        count += bitCount;
    }

    void finish() throws IOException {
        flush();
        out.writeByte(END);
    }

    private void open(int newTag, int bitsToCome) {
        if (tag != newTag || bits + bitsToCome > block.length * Byte.SIZE) {
            try {
                flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            tag = newTag;
        }
    }

    private void append(long value, int bitCount) {
        for (int shift = bitCount - 1; shift >= 0; shift--, bits++) {
            block[bits / Byte.SIZE] |= (byte) ((value >>> shift & 1) << (7 - bits % Byte.SIZE));
        }
    }

    private void flush() throws IOException {
        if (count > 0) {
            int bytes = (bits + 7) / Byte.SIZE;
            out.writeByte(tag);
            out.writeInt(count);
            out.write(block, 0, bytes);
            Arrays.fill(block, 0, bytes, (byte) 0);
        }
        count = 0;
        bits = 0;
    }
}
