package org.mcaixi.store;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.memory.Heap;

/**
 * The pages that {@link WordArray} are made of, and the journal that lets writes to them be undone. The first write to
 * a page under a mark saves all of it, so a journal never outgrows the pages, however long its mark stays open.
 *
 * <p>Pages can also be <em>shared</em> with other threads, for good or as a {@link Loan}. A shared page is never
 * written to: its array takes a copy in its place. Marks and sharings are numbered by one clock, and a page is stamped
 * with the time when it was last made ready for writing, so one comparison tells a write that neither concerns it.
 */
public final class JournaledPages {
    static final int SHIFT = 8;
    public static final int WORDS = 1 << SHIFT;

    /** A page, its stamp, its array header, and its entries in the lists of pages. */
    public static final int BYTES = (WORDS + 1) * Long.BYTES + 32;

    /** A page starts with its stamp, in the cache line that a check of its bounds has loaded anyway. */
    static final int STAMP = 0;

    static final int FIRST_WORD = 1;

    /** The supply of arrays that can only be read. */
    static final JournaledPages SEALED = new JournaledPages().seal();

    private static final long NEVER = Long.MAX_VALUE;

    private final List<long[]> spare = new ArrayList<>();
    private final List<long[]> written = new ArrayList<>();

    /** What each written page held; those beyond are kept for the next mark. */
    private final List<long[]> originals = new ArrayList<>();

    private final List<Loan.Term> loans = new ArrayList<>();

    private long clock;

    /** The time of the innermost open mark; 0 if there is none. */
    private long mark;

    /** The time of the latest sharing, which is before that of any open mark. */
    private long shared;

    /** The later of the two. A page with an earlier stamp is not ready for writing. */
    private long guard;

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

    /** A page that holds anything, and is shared with no one; null if the heap has none for now. */
    long @Nullable [] take() {
        long[] page = spare.isEmpty() ? Heap.SHARED.allocate(WORDS + 1) : spare.remove(spare.size() - 1);
        if (page != null) {
            page[STAMP] = shared;
        }
        return page;
    }

    void giveBack(long[] page) {
        spare.add(page);
    }

    // Writing

    boolean isReady(long[] page) {
        return page[STAMP] >= guard;
    }

    /**
     * Returns the page to write to: this one, or a copy that is to take its place.
     *
     * @param frozen the time when its array was last shared for good
     */
    long[] prepare(long[] page, long frozen) {
        if (guard == NEVER) {
            throw new IllegalStateException("these pages can only be read");
        }
        long[] own = page[STAMP] < frozen ? page.clone() : page[STAMP] < lent() ? copyOfLent(page) : page;
        own[STAMP] = Math.max(own[STAMP], shared);
        if (own[STAMP] < mark) {
            save(own);
        }
        return own;
    }

    /** The owner matters more than a borrower: if there is no room for both, the loans end. */
    private long[] copyOfLent(long[] page) {
        long[] copy = Heap.SHARED.allocate(page.length);
        if (copy == null) {
            recall();
            return page;
        }
        System.arraycopy(page, 0, copy, 0, page.length);
        return copy;
    }

    // Sharing

    /** Returns the present time, before which every page has been stamped. */
    long share() {
        if (isMarked()) { // A revert would write to the shared pages.
            throw new IllegalStateException("pages cannot be shared while a mark is open");
        }
        shared = ++clock;
        guard = shared;
        return shared;
    }

    Loan.Term lend() {
        for (int loan = loans.size() - 1; loan >= 0; loan--) {
            if (loans.get(loan).ended) {
                loans.remove(loan);
            }
        }
        Loan.Term term = new Loan.Term(share());
        loans.add(term);
        return term;
    }

    /** The start of the latest loan that has not ended; 0 if there is none. */
    long lent() {
        for (int loan = loans.size() - 1; loan >= 0; loan--) {
            if (!loans.get(loan).ended) {
                return loans.get(loan).start;
            }
        }
        return 0;
    }

    void recall() {
        for (Loan.Term loan : loans) {
            loan.ended = true;
        }
        VarHandle.storeStoreFence(); // A borrower that sees a later write must see these too.
    }

    /** Forbids all writing. */
    JournaledPages seal() {
        guard = NEVER;
        return this;
    }

    // Marks

    boolean isMarked() {
        return mark != 0;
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
        setMark(++clock);
        return enclosing;
    }

    private void setMark(long time) {
        mark = time;
        guard = Math.max(mark, shared);
    }

    int journalLength() {
        return written.size();
    }

    void revert(long enclosing, int journalLength) {
        for (int entry = written.size() - 1; entry >= journalLength; entry--) {
            System.arraycopy(originals.get(entry), 0, written.remove(entry), 0, WORDS + 1);
        }
        setMark(enclosing);
    }

    void commit(long enclosing) {
        setMark(enclosing);
        if (mark == 0) {
            written.clear();
        }
    }
}
