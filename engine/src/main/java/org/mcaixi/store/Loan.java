package org.mcaixi.store;

import java.lang.invoke.VarHandle;

/**
 * Some state as it stood, for another thread to read while its owner goes on. Until the loan is closed, the owner
 * copies each page before it first writes to it, and leaves the original to the borrower.
 *
 * <p>Whatever hands the loan to that thread must publish it safely, as an executor does.
 */
public final class Loan implements AutoCloseable {
    private final Image image;
    private final Term term;

    /** Takes time in proportion to what lies outside the pages. No mark may be open. */
    public Loan(JournaledPages pages, Persistent state) {
        this.image = new Image(state);
        this.term = pages.lend();
    }

    /** Makes a twin that was built alike equal to the state as it stood. Its pages can then only be read. */
    public void restore(Persistent twin) {
        image.restore(twin, WordArray::borrowPages);
    }

    /** Whether all that has been read so far was as it stood. It was not if the heap had no room for a copy. */
    public boolean isIntact() {
        VarHandle.acquireFence(); // As in a sequence lock, the pages must be read before the flag is.
        return !term.ended;
    }

    /** Comes after the last read of a page, which so happens before the owner's next write to it. */
    @Override
    public void close() {
        term.ended = true;
    }

    /** All that the owner keeps of a loan, so that one which is never closed holds no pages. */
    static final class Term {
        /** The pages with an earlier stamp are lent. */
        final long start;

        volatile boolean ended;

        Term(long start) {
            this.start = start;
        }
    }
}
