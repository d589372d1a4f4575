package org.mcaixi.legacy;

import java.io.DataInput;
import java.io.IOException;
import java.util.stream.LongStream;
import org.mcaixi.io.ContainerException;

/** Reads the 64-bit words that a version 2 model consists of. A claimed size is never trusted with an allocation. */
final class Words {
    private Words() {}

    static void require(boolean sound, String fault) throws ContainerException {
        if (!sound) {
            throw ContainerException.corrupt(fault);
        }
    }

    /** The words that hold this many bits. */
    static int holding(int bits) {
        return (bits + Long.SIZE - 1) / Long.SIZE;
    }

    static int size(DataInput in) throws IOException {
        long size = in.readLong();
        require(size >= 0 && size <= Integer.MAX_VALUE, "a size is impossible");
        return (int) size;
    }

    /** Reads the size of an array, and returns how many records of this width it has. */
    static int records(DataInput in, int width) throws IOException {
        int size = size(in);
        require(size % width == 0, "an array ends within a record");
        return size / width;
    }

    /** A size, and that many words. */
    static long[] array(DataInput in) throws IOException {
        LongStream.Builder words = LongStream.builder();
        for (int left = size(in); left > 0; left--) {
            words.add(in.readLong());
        }
        return words.build().toArray();
    }

    static void skipArray(DataInput in) throws IOException {
        skip(in, size(in));
    }

    /** Unlike {@link DataInput#skipBytes}, this fails at the end of the input. */
    static void skip(DataInput in, long count) throws IOException {
        for (long left = count; left > 0; left--) {
            in.readLong();
        }
    }

    static int high(long word) {
        return (int) (word >>> Integer.SIZE);
    }

    static int low(long word) {
        return (int) word;
    }
}
