package org.mcaixi.store;

import java.util.Arrays;
import org.mcaixi.memory.Heap;

/** A growing array of words, each a long, a double, or two ints. */
public final class WordArray implements Persistent {
    /** The index of nothing. */
    public static final int NONE = -1;

    private static final int IN_PAGE = JournaledPages.WORDS - 1;
    private static final long[] NO_PAGE = {};

    private final JournaledPages supply;
    private long[][] pages;
    private int pageCount;
    private int size;

    public WordArray(JournaledPages supply) {
        this.supply = supply;
        this.pages = supply.newTable();
    }

    public int size() {
        return size;
    }

    /** Adds zeroed words and returns the index of the first, or {@link #NONE} if the heap has no room for now. */
    public int append(int count) {
        if (!cover(size + count)) {
            return NONE;
        }
        for (int index = size; index < size + count; index++) {
            set(index, 0);
        }
        size += count;
        return size - count;
    }

    private boolean cover(int words) {
        while ((long) pageCount << JournaledPages.SHIFT < words) {
            long[] page = supply.take();
            if (page == null) {
                return false;
            }
            if (pageCount == pages.length) {
                pages = Arrays.copyOf(pages, 2 * pageCount);
            }
            pages[pageCount++] = page;
        }
        return true;
    }

    /** Drops the last words, and keeps their pages. */
    public void drop(int count) {
        size -= count;
    }

    /** Empties the array. Its pages go to other arrays, unless a revert may want them back. */
    public void clear() {
        size = 0;
        while (pageCount > 0 && !supply.isMarked()) {
            supply.giveBack(pages[--pageCount]);
            pages[pageCount] = NO_PAGE;
        }
    }

    public long get(int index) {
        return pages[index >>> JournaledPages.SHIFT][index & IN_PAGE];
    }

    /** The page that holds a word, for reading it and its neighbours at {@link #inPage}. */
    public long[] page(int index) {
        return pages[index >>> JournaledPages.SHIFT];
    }

    public static int inPage(int index) {
        return index & IN_PAGE;
    }

    public void set(int index, long word) {
        long[] page = pages[index >>> JournaledPages.SHIFT];
        supply.beforeWriting(page);
        page[index & IN_PAGE] = word;
    }

    public double real(int index) {
        return Double.longBitsToDouble(get(index));
    }

    public void setReal(int index, double value) {
        set(index, Double.doubleToRawLongBits(value));
    }

    public void addReal(int index, double increase) {
        setReal(index, real(index) + increase);
    }

    public int high(int index) {
        return (int) (get(index) >>> Integer.SIZE);
    }

    public int low(int index) {
        return (int) get(index);
    }

    public void setHalves(int index, int high, int low) {
        set(index, (long) high << Integer.SIZE | Integer.toUnsignedLong(low));
    }

    public void setHigh(int index, int high) {
        setHalves(index, high, low(index));
    }

    public void setLow(int index, int low) {
        setHalves(index, high(index), low);
    }

    @Override
    public void persist(Archive archive) {
        size = archive.keep(size);
        for (int first = 0; first < size; first += JournaledPages.WORDS) {
            if (!cover(first + 1)) {
                throw Heap.exceeded();
            }
            archive.keepPage(pages[first >>> JournaledPages.SHIFT], Math.min(JournaledPages.WORDS, size - first));
        }
    }
}
