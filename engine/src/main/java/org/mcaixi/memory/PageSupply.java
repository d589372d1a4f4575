package org.mcaixi.memory;

import java.util.ArrayDeque;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the equal pages that the pool and the history grow by, so that growth never copies more than one. It
 * says no when the budget is spent, which is for good, or the heap, which may pass: ask again.
 */
public final class PageSupply {
    /** 128 KiB: small enough to zero within microseconds, and for no collector to treat it as a huge object. */
    public static final int PAGE_SHIFT = 14;

    static final int PAGE_WORDS = 1 << PAGE_SHIFT;

    /** A page, its array header, and its entries in the tables of pages. */
    public static final long PAGE_BYTES = (long) PAGE_WORDS * Long.BYTES + 64;

    public static final long UNLIMITED = Long.MAX_VALUE;

    /** Where an array that grows on demand starts, so that a small agent stays small. */
    private static final int SMALL_WORDS = 64;

    private final long pageLimit;
    private final boolean reserve;
    private final ArrayDeque<long[]> reserved;
    private long pagesGiven;

    /**
     * @param budget the bytes that all pages may take, or {@link #UNLIMITED}
     * @param reserve whether to allocate them all now
     */
    public PageSupply(long budget, boolean reserve) {
        if (budget != UNLIMITED && budget > Heap.capacity()) {
            throw Heap.exceeded();
        }
        Heap.SHARED.reconsider();
        this.pageLimit = Math.min(budget, Heap.capacity()) / PAGE_BYTES;
        this.reserve = reserve;
        this.reserved = new ArrayDeque<>(reserve ? (int) pageLimit : 0);
        while (reserve && reserved.size() < pageLimit) {
            long[] page = Heap.SHARED.allocate(PAGE_WORDS);
            if (page == null) {
                reserved.clear();
                throw Heap.exceeded();
            }
            reserved.add(page);
        }
    }

    /**
     * The first length of an array that doubles on demand, such as a journal: a small one, unless memory is reserved
     * so that no cycle allocates.
     *
     * @param ample a length that it is not expected to outgrow
     */
    public int firstLength(int ample) {
        return reserve ? ample : Math.min(ample, SMALL_WORDS);
    }

    /** How many pages a table should expect. */
    int expectedPages() {
        return reserve ? (int) pageLimit : 1;
    }

    /**
     * A page of zeros, or null if there is none to be had. It counts as a whole one however short it is, so where a
     * budget runs out does not depend on {@code reserve}.
     *
     * @param words the least length, up to a whole page's
     */
    long @Nullable [] take(int words) {
        if (pagesGiven == pageLimit) {
            return null;
        }
        long[] page = reserve ? reserved.pop() : allocate(words);
        if (page != null) {
            pagesGiven++;
        }
        return page;
    }

    /** A longer copy of a short page, or null if the heap has no room. */
    long @Nullable [] lengthen(long[] page, int words) {
        long[] longer = allocate(words);
        if (longer != null) {
            System.arraycopy(page, 0, longer, 0, page.length);
        }
        return longer;
    }

    private static long @Nullable [] allocate(int words) {
        return Heap.SHARED.allocate(BitUtil.findNextPositivePowerOfTwo(Math.max(SMALL_WORDS, words)));
    }

    /** What counts against the budget. */
    public long bytesHeld() {
        return (pagesGiven + reserved.size()) * PAGE_BYTES;
    }
}
