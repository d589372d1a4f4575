package org.mcaixi.ctw;

import java.util.Arrays;
import org.mcaixi.memory.Heap;

/**
 * One simulator's dense copy of the nodes that its walks visit, with all that a draw needs worked out beforehand. Of
 * the pool's millions of nodes a search visits thousands, and these fit in the processor's cache. What is cached never
 * changes what is drawn.
 *
 * <pre>
 *   record  +0  name     see {@link PosteriorTree#nameOf}
 *           +1  context  bits 63..6: the whole context of the chain's last node; bits 5..0: that node's depth
 *           +2  urn      see {@link Counts#urn}
 *           +3  split    bits 63..24: see {@link Odds#splitThreshold}; bits 23..0: the record of child 0
 * </pre>
 *
 * Child 1 follows child 0. A record of zeros is <em>blank</em>: it never splits and its urn is empty, so a walk needs
 * no test for a node that is missing, or too deep to cache. As in a Patricia trie, a walk follows only the branching
 * bits, and compares the whole context once, where it stops.
 *
 * <p>A table gives, for each tree and each value of the latest few bits, the record where a walk may start: below the
 * nodes at which no coin would stop it.
 */
final class NodeCache {
    /** A record that is always blank, as is its sibling. */
    static final int BLANK = 0;

    /** A record, its node's number, and its share of the table. */
    static final int BYTES_PER_RECORD = 52;

    static final int FEWEST_RECORDS = 1 << 9;
    static final int MOST_RECORDS = 1 << 18;

    private static final int NAME = 0;
    private static final int CONTEXT = 1;
    private static final int URN = 2;
    private static final int SPLIT = 3;
    private static final int WORDS = 4;
    private static final int PAIR = 2 * WORDS;

    private static final int DEPTH_BITS = 6;
    private static final int DEEPEST = Long.SIZE - DEPTH_BITS;
    private static final int CHILD_BITS = 24;

    private static final int STARTS_PER_RECORD = 4;
    private static final int MOST_TABLE_BITS = 14;

    private final NodePool pool;
    private final int trees;
    private int mostRecords;
    private int capacity;
    private int tableBits;
    private int tableMask;
    private int rowsApart;
    private int usedWords;

    private long[] words;
    private int[] nodes;
    private int[] starts;

    /**
     * @param mostRecords a power of two, from {@link #FEWEST_RECORDS} to {@link #MOST_RECORDS}; or 0 to cache nothing
     * @param reserve whether to allocate them all now
     */
    NodeCache(NodePool pool, int trees, int mostRecords, boolean reserve) {
        this.pool = pool;
        this.trees = trees;
        this.mostRecords = mostRecords;
        this.capacity = Math.min(mostRecords, FEWEST_RECORDS);
        int records = Math.max(FEWEST_RECORDS, reserve ? mostRecords : 0);
        this.words = new long[records * WORDS];
        this.nodes = new int[records];
        this.starts = new int[trees << tableBitsFor(records)];
        clear();
    }

    /** Where a tree's part of the table begins. Good until the cache is cleared. */
    int row(int tree) {
        return tree * rowsApart;
    }

    /** From the row of one percept bit to that of the next: 0 if they have the same tree. */
    int rowsApart() {
        return rowsApart;
    }

    int start(int row, long window) {
        return starts[row + ((int) window & tableMask)];
    }

    long name(int record) {
        return words[record + NAME];
    }

    long urn(int record) {
        return words[record + URN];
    }

    boolean matches(int record, long window) {
        return Long.numberOfTrailingZeros(window ^ context(record)) >= depth(record);
    }

    /** Whether the suffix tree of {@code key} goes on below a record. */
    boolean splits(int record, long key) {
        return PosteriorTree.coin(name(record), key) < splitThreshold(record);
    }

    /** Each step of a walk waits for this. It needs no mask: a shift reads only the six bits where the depth lies. */
    int child(int record, long window) {
        return children(record) + ((int) ((window * WORDS) >>> words[record + CONTEXT]) & WORDS);
    }

    private long context(int record) {
        return words[record + CONTEXT] >>> DEPTH_BITS;
    }

    private int depth(int record) {
        return (int) words[record + CONTEXT] & (1 << DEPTH_BITS) - 1;
    }

    private int branch(int record, long window) {
        return (int) (window >>> depth(record)) & 1;
    }

    private long splitThreshold(int record) {
        return words[record + SPLIT] >>> CHILD_BITS;
    }

    private int children(int record) {
        return (int) words[record + SPLIT] & (1 << CHILD_BITS) - 1;
    }

    int node(int record) {
        return nodes[record / WORDS];
    }

    private static int root(int tree) {
        return PAIR + tree * WORDS;
    }

    private boolean isBlank(int record) {
        return name(record) == 0;
    }

    private boolean alwaysSplits(int record) {
        return splitThreshold(record) == Odds.ALWAYS_SPLITS;
    }

    /**
     * Caches what it can of the window's path through the suffix tree of {@code key}.
     *
     * @return the deepest record on that path, or {@link #BLANK}
     */
    int loadPath(int tree, long window, long key) {
        int record = start(row(tree), window);
        if (record == BLANK) {
            record = findStart(tree, window);
        }
        if (record == BLANK || !matches(record, window)) {
            record = root(tree);
        }
        if (isBlank(record) || !matches(record, window)) {
            return BLANK;
        }
        while (splits(record, key)) {
            int child = loadChild(record, window);
            if (child == BLANK || !matches(child, window)) {
                break;
            }
            record = child;
        }
        return record;
    }

    private int findStart(int tree, long window) {
        int record = root(tree);
        if (isBlank(record) && (isFull() || !load(record, pool.root(tree), 0))) {
            return BLANK;
        }
        int bitsRead = 0;
        while (alwaysSplits(record) && depth(record) < tableBits) {
            bitsRead = depth(record) + 1;
            int child = loadChild(record, window);
            if (child == BLANK) {
                break;
            }
            record = child;
        }
        setStarts(tree, window, bitsRead, record);
        return record;
    }

    /** Sets the start of every window that shares its latest {@code bits} with this one. */
    private void setStarts(int tree, long window, int bits, int record) {
        int stride = 1 << bits;
        for (int index = (int) window & stride - 1; index <= tableMask; index += stride) {
            starts[row(tree) + index] = record;
        }
    }

    /** The child on the window's side, or {@link #BLANK} if it cannot be cached. */
    private int loadChild(int record, long window) {
        if (children(record) == BLANK) {
            if (isFull()) {
                return BLANK;
            }
            Arrays.fill(words, usedWords, usedWords + PAIR, 0);
            words[record + SPLIT] |= usedWords;
            usedWords += PAIR;
        }
        int child = child(record, window);
        int bit = branch(record, window);
        long contextAbove = context(record) | (long) bit << depth(record);
        return !isBlank(child) || load(child, pool.child(node(record), bit), contextAbove) ? child : BLANK;
    }

    private boolean load(int record, int reference, long contextAbove) {
        if (!NodePool.isNode(reference)) {
            return false;
        }
        long chain = pool.chain(reference);
        if (Chain.end(chain) > DEEPEST || Chain.length(chain) > Chain.LABEL_BITS) {
            return false;
        }
        nodes[record / WORDS] = reference;
        words[record + NAME] = PosteriorTree.nameOf(reference);
        words[record + CONTEXT] = (contextAbove | Chain.placedLabel(chain)) << DEPTH_BITS | Chain.end(chain);
        loadStatistics(record);
        return true;
    }

    private void loadStatistics(int record) {
        int node = node(record);
        words[record + URN] = Counts.urn(pool.counts(node));
        words[record + SPLIT] = Odds.splitThreshold(pool.odds(node)) << CHILD_BITS | children(record);
    }

    /** Reads again all that the model has learnt, in time proportional to the records that have changed. */
    void refresh() {
        for (int tree = 0; tree < trees; tree++) {
            refresh(tree, root(tree), 0);
        }
    }

    /**
     * Nothing has changed below a node whose counts have not. A chain that has been cut loses its subtree.
     *
     * @return the balls that the record's urn has gained
     */
    private long refresh(int tree, int record, int chainStart) {
        if (isBlank(record)) {
            return 0;
        }
        long urn = Counts.urn(pool.counts(node(record)));
        long gained = Counts.ballsIn(urn) - Counts.ballsIn(urn(record));
        if (gained == 0 && urn != Counts.NO_URN) {
            return 0;
        }
        long context = context(record);
        boolean wasSkipped = alwaysSplits(record);
        boolean cut = Chain.end(pool.chain(node(record))) != depth(record);
        if (cut) {
            Arrays.fill(words, record, record + WORDS, 0);
        } else {
            loadStatistics(record);
        }
        if (chainStart <= tableBits && (cut || wasSkipped != alwaysSplits(record))) {
            setStarts(tree, context, chainStart, BLANK);
        }
        long gainedByChild0 = refresh(tree, children(record), depth(record) + 1);
        if (gainedByChild0 < gained || urn == Counts.NO_URN) {
            refresh(tree, children(record) + WORDS, depth(record) + 1);
        }
        return gained;
    }

    boolean isFull() {
        return usedWords + PAIR > capacity * WORDS;
    }

    /** Starts again with twice the room, if that is allowed and the heap has it. */
    void grow() {
        if (capacity == mostRecords) {
            return;
        }
        int records = 2 * capacity;
        if (nodes.length < records) {
            long[] longer = Heap.SHARED.allocate(records * WORDS);
            if (longer == null) {
                mostRecords = capacity;
                return;
            }
            words = longer;
            nodes = new int[records];
            starts = new int[trees << tableBitsFor(records)];
        }
        capacity = records;
        clear();
    }

    void clear() {
        tableBits = tableBitsFor(capacity);
        tableMask = (1 << tableBits) - 1;
        rowsApart = trees > 1 ? 1 << tableBits : 0;
        usedWords = root(trees);
        Arrays.fill(words, 0, usedWords, 0);
        Arrays.fill(starts, 0, trees << tableBits, BLANK);
    }

    private int tableBitsFor(int records) {
        int startsPerTree = Math.max(1, records * STARTS_PER_RECORD / trees);
        return Math.min(MOST_TABLE_BITS, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(startsPerTree));
    }
}
