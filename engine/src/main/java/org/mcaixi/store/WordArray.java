package org.mcaixi.store;

import java.util.Arrays;
import java.util.function.LongSupplier;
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

    /** Its pages with an earlier stamp belong to a {@linkplain #frozen frozen} array too. */
    private long frozen;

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

    /** Empties the array. Its pages go to other arrays, unless a revert may want them back or they are shared. */
    public void clear() {
        size = 0;
        if (supply.isMarked()) {
            return;
        }
        long shared = Math.max(frozen, supply.lent());
        while (pageCount > 0) {
            long[] page = pages[--pageCount];
            pages[pageCount] = NO_PAGE;
            if (shared == 0 || page[JournaledPages.STAMP] >= shared) {
                supply.giveBack(page);
            }
        }
        frozen = 0;
    }

    public long get(int index) {
        return page(index)[inPage(index)];
    }

    /** The page that holds a word, for reading it and its neighbours at {@link #inPage}. */
    public long[] page(int index) {
        return pages[index >>> JournaledPages.SHIFT];
    }

    public static int inPage(int index) {
        return JournaledPages.FIRST_WORD + (index & IN_PAGE);
    }

    public void set(int index, long word) {
        writablePage(index)[inPage(index)] = word;
    }

    private long[] writablePage(int index) {
        long[] page = page(index);
        return supply.isReady(page) ? page : prepare(index >>> JournaledPages.SHIFT);
    }

    private long[] prepare(int number) {
        pages[number] = supply.prepare(pages[number], frozen);
        return pages[number];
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

    /**
     * The array as it is now, for any number of threads to read. It shares the pages, and this array copies each before
     * it next writes to it. No mark may be open.
     */
    public WordArray frozen() {
        frozen = supply.share();
        WordArray view = new WordArray(JournaledPages.SEALED);
        view.pages = table();
        view.size = size;
        return view;
    }

    /** A new table of the pages in use. */
    long[][] table() {
        return Arrays.copyOf(pages, (size + IN_PAGE) >>> JournaledPages.SHIFT);
    }

    void borrowPages(long[][] table) {
        supply.seal();
        pages = table;
        pageCount = table.length;
    }

    void copyPages(long[][] table) {
        for (int first = 0; first < size; first += JournaledPages.WORDS) {
            long[] source = table[first >>> JournaledPages.SHIFT];
            int count = Math.min(JournaledPages.WORDS, size - first);
            System.arraycopy(source, JournaledPages.FIRST_WORD, pageFrom(first), JournaledPages.FIRST_WORD, count);
        }
    }

    /** Takes pages as the words come, since a size that was read may be false. */
    void fill(LongSupplier words) {
        for (int first = 0; first < size; first += JournaledPages.WORDS) {
            long[] page = pageFrom(first);
            for (int word = 0; word < Math.min(JournaledPages.WORDS, size - first); word++) {
                page[inPage(word)] = words.getAsLong();
            }
        }
    }

    private long[] pageFrom(int first) {
        if (!cover(first + 1)) {
            throw Heap.exceeded();
        }
        return writablePage(first);
    }

    @Override
    public void persist(Archive archive) {
        size = archive.keep(size);
        archive.keepWords(this);
    }
}
