package org.mcaixi.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A copy of some state's fields and of its tables of pages, but not of the pages. It is taken seldom, and so by the
 * interpreter: whatever is large goes by {@code arraycopy}.
 */
final class Image implements Archive {
    private final List<Object> arrays = new ArrayList<>();
    private long[] fields = new long[JournaledPages.WORDS];
    private int fieldCount;

    Image(Persistent state) {
        state.persist(this);
    }

    @Override
    public long keep(long value) {
        if (fieldCount == fields.length) {
            fields = Arrays.copyOf(fields, 2 * fieldCount);
        }
        fields[fieldCount++] = value;
        return value;
    }

    @Override
    public void keep(int[] values, int from, int to) {
        arrays.add(Arrays.copyOfRange(values, from, to));
    }

    @Override
    public void keep(double[] values) {
        arrays.add(values.clone());
    }

    @Override
    public void keep(long[] values, int from, int to) {
        arrays.add(Arrays.copyOfRange(values, from, to));
    }

    @Override
    public void keep(float[] values, int count) {
        arrays.add(Arrays.copyOf(values, count));
    }

    @Override
    public void keepWords(WordArray array) {
        arrays.add(array.table());
    }

    /** @param taker gives an array of the twin the content of some pages */
    void restore(Persistent twin, BiConsumer<WordArray, long[][]> taker) {
        Iterator<Object> kept = arrays.iterator();
        twin.persist(new Archive() {
            private int nextField;

            @Override
            public long keep(long value) {
                return fields[nextField++];
            }

            @Override
            public void keep(int[] values, int from, int to) {
                System.arraycopy(kept.next(), 0, values, from, to - from);
            }

            @Override
            public void keep(double[] values) {
                System.arraycopy(kept.next(), 0, values, 0, values.length);
            }

            @Override
            public void keep(long[] values, int from, int to) {
                System.arraycopy(kept.next(), 0, values, from, to - from);
            }

            @Override
            public void keep(float[] values, int count) {
                System.arraycopy(kept.next(), 0, values, 0, count);
            }

            @Override
            public void keepWords(WordArray array) {
                taker.accept(array, (long[][]) kept.next());
            }
        });
    }
}
