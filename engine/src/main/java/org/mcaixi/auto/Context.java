package org.mcaixi.auto;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.WordArray;

/** What the registers hold at one moment: all that the trees know of the past. The observation comes first. */
class Context {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    final RegisterLayout layout;
    final byte[] bytes;

    Context(RegisterLayout layout) {
        this.layout = layout;
        this.bytes = new byte[layout.words() * Long.BYTES];
    }

    final int get(int register) {
        return bytes[register] & 0xff;
    }

    final void set(int register, int value) {
        bytes[register] = (byte) value;
    }

    final int words() {
        return bytes.length / Long.BYTES;
    }

    final long word(int index) {
        return (long) WORD.get(bytes, index * Long.BYTES);
    }

    final void setWord(int index, long word) {
        WORD.set(bytes, index * Long.BYTES, word);
    }

    /** Takes its first {@code count} words from storage. */
    final void load(WordArray source, int at, int count) {
        for (int index = 0; index < count; index++) {
            setWord(index, source.get(at + index));
        }
    }

    final void store(WordArray target, int at, int count) {
        for (int index = 0; index < count; index++) {
            target.set(at + index, word(index));
        }
    }

    /** Stands for the observation. Two of a million different ones share a key with a chance of 1 in 30 million. */
    final long observationKey() {
        int whole = layout.sensors / Long.BYTES;
        long key = 0;
        for (int index = 0; index < whole; index++) {
            key = SplitMix.at(key ^ word(index), 1);
        }
        long rest = word(whole) & ((1L << (layout.sensors % Long.BYTES * Byte.SIZE)) - 1);
        return SplitMix.at(key ^ rest, 1);
    }
}
