package org.mcaixi.memory;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * Takes pages from the JVM's heap for as long as that leaves the host a margin, and never asks for a collection.
 *
 * <p>The JVM counts garbage as used, so a heap that looks spent may not be. It is then <em>sounded</em>: the margin is
 * allocated and dropped. That takes at most the collection that was about to come anyway, and cannot starve the host,
 * since it is held only softly. After each sounding that fails, twice as many requests are refused before the next.
 */
public final class Heap {
    /** All agents draw on one heap, so they share what is known of it. */
    public static final Heap SHARED = new Heap();

    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory();
    private static final long MARGIN = Math.max(8L << 20, Math.min(64L << 20, MAX_BYTES / 16));
    private static final int FIRST_PATIENCE = 1 << 8;
    private static final int MAX_PATIENCE = 1 << 22;

    /** What may still be taken on the word of the last sounding, whose own garbage keeps the heap looking spent. */
    private long credit;

    private int patience = FIRST_PATIENCE;
    private int refusalsDue;

    private Heap() {}

    /** The most that one supply of pages may hold. */
    public static long capacity() {
        return MAX_BYTES - Math.max(10L << 20, MAX_BYTES / 4);
    }

    /** What to throw when memory that is needed at once cannot be had. */
    public static IllegalArgumentException exceeded() {
        return new IllegalArgumentException("memory must fit in the heap, which has room for about "
                + (capacity() >> 20) + " MiB in all; lower it or raise -Xmx");
    }

    /** Zeros, or null if there is no room for them now. */
    public synchronized long @Nullable [] allocate(int words) {
        try {
            return hasRoom((long) words * Long.BYTES) ? new long[words] : null;
        } catch (OutOfMemoryError none) {
            backOff();
            return null;
        }
    }

    /** Whether there is room now for this many bytes, which the caller allocates by itself if at all. */
    public synchronized boolean couldGive(long bytes) {
        return hasRoom(bytes);
    }

    /** Ends the refusals. A new model asks this, since the one that spent the heap may be garbage by now. */
    public synchronized void reconsider() {
        refusalsDue = 0;
    }

    private boolean hasRoom(long bytes) {
        if (apparentlyFree() >= (refusalsDue > 0 ? 2 * MARGIN : MARGIN)) {
            refusalsDue = 0;
            return true;
        }
        if (refusalsDue > 0) {
            refusalsDue--;
            return false;
        }
        if (credit < bytes) {
            if (!sound()) {
                backOff();
                return false;
            }
            credit = MARGIN / 4;
            patience = FIRST_PATIENCE;
        }
        credit -= bytes;
        return true;
    }

    private void backOff() {
        credit = 0;
        refusalsDue = patience;
        patience = Math.min(MAX_PATIENCE, 2 * patience);
    }

    private static long apparentlyFree() {
        Runtime runtime = Runtime.getRuntime();
        return MAX_BYTES - runtime.totalMemory() + runtime.freeMemory();
    }

    private static boolean sound() {
        int pages = (int) (MARGIN / PageSupply.PAGE_BYTES);
        SoftReference<long[][]> margin = new SoftReference<>(new long[pages][]);
        for (int index = 0; index < pages; index++) {
            if (!keep(new long[PageSupply.PAGE_WORDS], margin, index)) {
                return false;
            }
        }
        return true;
    }

    /** A method of its own, so that nothing holds the margin strongly while the next page is allocated. */
    private static boolean keep(long[] page, SoftReference<long[][]> margin, int index) {
        long[][] pages = margin.get();
        if (pages != null) {
            pages[index] = page;
        }
        return pages != null;
    }
}
