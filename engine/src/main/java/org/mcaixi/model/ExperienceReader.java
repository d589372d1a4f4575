package org.mcaixi.model;

import java.io.DataInput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/** Teaches a model what an {@link ExperienceWriter} wrote. */
final class ExperienceReader {
    private final DataInput in;
    private final Coding coding;
    private final byte[] block = new byte[ExperienceWriter.MAX_BLOCK_BYTES];
    private int position;

    /** Whether the last thing read was a cycle that ended its episode. */
    private boolean ended;

    ExperienceReader(DataInput in, Coding coding) {
        this.in = in;
        this.coding = coding;
    }

    void teach(BitModel model) throws IOException {
        for (int tag = in.readUnsignedByte(); tag != ExperienceWriter.END; tag = in.readUnsignedByte()) {
            switch (tag) {
                case ExperienceWriter.CONTEXT -> {
                    for (int bits = readBlock(1); bits > 0; bits--) {
                        model.skip(take(1), 1);
                    }
                    ended = false;
                }
                case ExperienceWriter.CYCLES -> {
                    for (int cycles = readBlock(coding.cycleBits()); cycles > 0; cycles--) {
                        teachCycle(model);
                    }
                }
                default -> throw ContainerException.corrupt("a block of experience has the tag " + tag);
            }
        }
    }

    private void teachCycle(BitModel model) throws IOException {
        int action = (int) take(coding.actionBits());
        long observation = take(coding.observationBits());
        long rewardCode = take(coding.rewardBits());
        if (action >= coding.actions() || !coding.isValid(rewardCode)) {
            throw ContainerException.corrupt("a cycle is outside its spec");
        }
        if (ended) {
            if (action != 0 || rewardCode != coding.firstCode()) {
                throw ContainerException.corrupt("a cycle follows the end of its episode");
            }
            model.beginEpisode(observation);
            ended = false;
            return;
        }
        model.learn(action, observation, rewardCode);
        ended = coding.ends(rewardCode);
        if (model.isFull()) {
            throw new IOException("the snapshot's model needs more than the " + (model.bytes() >> 20)
                    + " MiB that there is room for; raise its memory or -Xmx");
        }
    }

    private int readBlock(int bitsEach) throws IOException {
        long count = Integer.toUnsignedLong(in.readInt());
        long bytes = (count * bitsEach + 7) / Byte.SIZE;
        if (bytes > block.length) {
            throw ContainerException.corrupt("a block of experience claims " + bytes + " bytes");
        }
        in.readFully(block, 0, (int) bytes);
        position = 0;
        return (int) count;
    }

    private long take(int bits) {
        long value = 0;
        for (int end = position + bits; position < end; position++) {
            value = value << 1 | (block[position / Byte.SIZE] >> (7 - position % Byte.SIZE) & 1);
        }
        return value;
    }
}
