package org.mcaixi.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;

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
            public void keepWords(WordArray array) {
                words[0] += array.size();
            }
        });
        return words[0];
    }

    public static void write(Persistent state, DataOutput out) throws IOException {
        transfer(state, new Archive() {
            @Override
            public long keep(long value) {
                try {
                    out.writeLong(value);
                    return value;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void keepWords(WordArray array) {
                for (int index = 0; index < array.size(); index++) {
                    keep(array.get(index));
                }
            }
        });
    }

    public static void read(Persistent state, DataInput in) throws IOException {
        transfer(state, new Archive() {
            @Override
            public long keep(long ignored) {
                try {
                    return in.readLong();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void keepWords(WordArray array) {
                array.fill(() -> keep(0L));
            }
        });
    }

    /** Makes a twin that was built alike equal to the source, copying each page once. */
    public static void copy(Persistent source, Persistent twin) {
        new Image(source).restore(twin, WordArray::copyPages);
    }

    private static void transfer(Persistent state, Archive archive) throws IOException {
        try {
            state.persist(archive);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
