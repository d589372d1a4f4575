package org.mcaixi.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.PrimitiveIterator;
import java.util.Queue;
import java.util.stream.LongStream;

/** Takes the whole of some state to a stream, from one, or to its twin. */
public final class Archives {
    private Archives() {}

    /** How many words {@link #write} writes. */
    public static long words(Persistent state) {
        long[] words = {0};
        state.persist(new Archive() {
            @Override
            public long keep(long value) {
                words[0]++;
                return value;
            }

            @Override
            public void keepPage(long[] page, int count) {
                words[0] += count;
            }
        });
        return words[0];
    }

    public static void write(Persistent state, DataOutput out) throws IOException {
        transfer(state, word -> {
            out.writeLong(word);
            return word;
        });
    }

    public static void read(Persistent state, DataInput in) throws IOException {
        transfer(state, ignored -> in.readLong());
    }

    /** Makes a twin that was built alike equal to the source, copying each page once. */
    public static void copy(Persistent source, Persistent twin) {
        LongStream.Builder fields = LongStream.builder();
        Queue<long[]> pages = new ArrayDeque<>();
        Queue<float[]> floats = new ArrayDeque<>();
        source.persist(new Archive() {
            @Override
            public long keep(long value) {
                fields.add(value);
                return value;
            }

            @Override
            public void keep(float[] values, int count) {
                floats.add(values);
            }

            @Override
            public void keepPage(long[] page, int count) {
                pages.add(page);
            }
        });
        PrimitiveIterator.OfLong kept = fields.build().iterator();
        twin.persist(new Archive() {
            @Override
            public long keep(long value) {
                return kept.nextLong();
            }

            @Override
            public void keep(float[] values, int count) {
                System.arraycopy(floats.remove(), 0, values, 0, count);
            }

            @Override
            public void keepPage(long[] page, int count) {
                System.arraycopy(pages.remove(), 0, page, 0, count);
            }
        });
    }

    private static void transfer(Persistent state, Channel channel) throws IOException {
        try {
            state.persist(channel);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** An archive that takes every word to or from a stream. */
    @FunctionalInterface
    private interface Channel extends Archive {
        long pass(long word) throws IOException;

        @Override
        default long keep(long value) {
            try {
                return pass(value);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        default void keepPage(long[] page, int count) {
            for (int index = 0; index < count; index++) {
                page[index] = keep(page[index]);
            }
        }
    }
}
