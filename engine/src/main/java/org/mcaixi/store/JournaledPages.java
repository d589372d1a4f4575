package org.mcaixi.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.memory.Heap;

/**
 * The pages that {@link WordArray} are made of, and the journal that lets writes to them be undone. The first write to
 * a page under a mark saves all of it, so a journal never outgrows the pages, however long its mark stays open.
 */
public final class JournaledPages {
    static final int SHIFT = 8;
    public static final int WORDS = 1 << SHIFT;

    /** A page, its stamp, its array header, and its entries in the lists of pages. */
    public static final int BYTES = (WORDS + 1) * Long.BYTES + 32;

    /** Where a page notes the latest mark under which it was saved. */
    private static final int STAMP = WORDS;

    private final List<long[]> spare = new ArrayList<>();
    private final List<long[]> written = new ArrayList<>();

    /** What each written page held; those beyond are kept for the next mark. */
    private final List<long[]> originals = new ArrayList<>();

    private long marksOpened;

    /** The number of the innermost open mark; 0 if there is none. */
    private long mark;

    public JournaledPages() {
        Heap.SHARED.reconsider();
    }

    /** How many pages a new array's table has room for. */
    private int tableLength = 4;

    /**
     * Allocates this many bytes of pages now, so that the arrays which are made afterwards grow without allocating.
     *
     * @param longestArray the most words that one of them will hold
     */
    public void reserve(long bytes, int longestArray) {
        tableLength = longestArray / WORDS + 1;
        for (long reserved = 0; reserved + BYTES <= bytes; reserved += BYTES) {
            long[] page = Heap.SHARED.allocate(WORDS + 1);
            if (page == null) {
                spare.clear();
                throw Heap.exceeded();
            }
            spare.add(page);
        }
    }

    long[][] newTable() {
        return new long[tableLength][];
    }

    /** A page that holds anything; null if the heap has none for now. */
    long @Nullable [] take() {
        return spare.isEmpty() ? Heap.SHARED.allocate(WORDS + 1) : spare.remove(spare.size() - 1);
    }

    void giveBack(long[] page) {
        spare.add(page);
    }

    boolean isMarked() {
        return mark != 0;
    }

    void beforeWriting(long[] page) {
        if (mark != 0 && page[STAMP] < mark) {
            save(page);
        }
    }

    private void save(long[] page) {
        if (originals.size() == written.size()) {
            originals.add(new long[page.length]);
        }
        System.arraycopy(page, 0, originals.get(written.size()), 0, page.length);
        written.add(page);
        page[STAMP] = mark;
    }

    /** Opens a mark, and returns what {@link #revert} and {@link #commit} take. */
    long mark() {
        long enclosing = mark;
        mark = ++marksOpened;
        return enclosing;
    }

    int journalLength() {
        return written.size();
    }

    void revert(long enclosing, int journalLength) {
        for (int entry = written.size() - 1; entry >= journalLength; entry--) {
            System.arraycopy(originals.get(entry), 0, written.remove(entry), 0, WORDS + 1);
        }
        mark = enclosing;
    }

    void commit(long enclosing) {
        mark = enclosing;
        if (mark == 0) {
            written.clear();
        }
    }
}
