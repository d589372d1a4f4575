package org.mcaixi.memory;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the equal pages that the pool and the history grow by, so that growth never copies, and says no when the
 * budget or the heap is spent.
 */
public final class PageSupply {
    /** 128 KiB: small enough to zero within microseconds, and for no collector to treat it as a huge object. */
    public static final int PAGE_SHIFT = 14;

    static final int PAGE_WORDS = 1 << PAGE_SHIFT;

    /** A page, its array header, and its entries in the tables of pages. */
    public static final long PAGE_BYTES = (long) PAGE_WORDS * Long.BYTES + 64;

    public static final long UNLIMITED = Long.MAX_VALUE;

    private static final long MIN_HEADROOM = 8L << 20;

    private final long pageLimit;
    private final ArrayDeque<long[]> reserved;
    private long pagesGiven;

    /**
     * @param budget the bytes that all pages may take, or {@link #UNLIMITED}
     * @param reserve whether to allocate them all now
     */
    public PageSupply(long budget, boolean reserve) {
        if (budget != UNLIMITED && budget > heapCapacity()) {
            throw beyondHeap();
        }
        this.pageLimit = budget / PAGE_BYTES;
        this.reserved = new ArrayDeque<>(reserve ? (int) pageLimit : 0);
        while (reserve && reserved.size() < pageLimit) {
            long[] page = allocate();
            if (page == null) {
                reserved.clear();
                throw beyondHeap();
            }
            reserved.add(page);
        }
    }

    private static IllegalArgumentException beyondHeap() {
        return new IllegalArgumentException("memory must fit in the heap, which has room for about "
                + (heapCapacity() >> 20) + " MiB in all; lower it or raise -Xmx");
    }

    /** How many pages a table should expect, so that it need not grow under a budget. */
    int expectedPages() {
        return pageLimit == UNLIMITED / PAGE_BYTES ? 16 : (int) pageLimit;
    }

    /** A page of zeros, or null if there is none to be had. */
    long @Nullable [] take() {
        if (pagesGiven == pageLimit) {
            return null;
        }
        long[] page = reserved.isEmpty() ? allocate() : reserved.pop();
        if (page != null) {
            pagesGiven++;
        }
        return page;
    }

    public long bytesHeld() {
        return (pagesGiven + reserved.size()) * PAGE_BYTES;
    }

    private static long @Nullable [] allocate() {
        if (heapRoom() < 0) {
            // What is in use may be garbage. Asking for a margin keeps this from collecting at every page.
            System.gc();
            if (heapRoom() < headroom() / 4) {
                return null;
            }
        }
        try {
            return new long[PAGE_WORDS];
        } catch (OutOfMemoryError lostARace) {
            return null;
        }
    }

    /** The part of the heap that is left to the host, so that nothing else runs out of memory either. */
    private static long headroom() {
        return Math.max(MIN_HEADROOM, Runtime.getRuntime().maxMemory() / 5);
    }

    private static long heapCapacity() {
        return Runtime.getRuntime().maxMemory() - headroom() * 5 / 4;
    }

    private static long heapRoom() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - headroom() - (runtime.totalMemory() - runtime.freeMemory());
    }
}
