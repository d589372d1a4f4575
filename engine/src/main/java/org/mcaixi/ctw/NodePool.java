package org.mcaixi.ctw;

import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;

/**
 * The nodes of all trees, in two parallel arrays: what a walk reads, and what only a split or a rescale does. 40 bytes
 * a node.
 *
 * <pre>
 *   walk   +0  children  child 0 in the low half, child 1 in the high
 *          +1  chain     see {@link Chain}
 *          +2  counts    see {@link Counts}
 *          +3  odds      the residue; see {@link Odds}
 *   cold   +0  origin in the low half: a history position whose context runs through the whole chain
 *              scale in the high half; see {@link Odds}
 * </pre>
 *
 * A child is a <em>reference</em>: a node if positive, {@link #EMPTY}, or if negative a <em>singleton</em>, a context
 * seen once, which is only the complement of its history position. So a bit adds at most one node. Node 0 is unused,
 * and node 1 + t is the <em>anchor</em> of tree t: its child 0 is the root.
 *
 * <p>While the journal is recording, every write to an existing node can be undone. Any number of threads may read
 * while none writes.
 */
final class NodePool {
    static final int EMPTY = 0;
    static final int BYTES_PER_NODE = 40;

    private static final int CHILDREN = 0;
    private static final int CHAIN = 1;
    private static final int COUNTS = 2;
    private static final int ODDS = 3;
    private static final int WALK_WORDS = 4;
    private static final int PAGE_SHIFT = PageSupply.PAGE_SHIFT - 2;
    private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

    /** Journalled in place of a word's offset, for the cold word. */
    private static final int COLD = -1;

    private final PagedWords walk;
    private final PagedWords cold;
    private final UndoJournal journal;
    private final int firstNode;
    private int size;

    NodePool(PageSupply supply, int trees, UndoJournal journal) {
        this.walk = new PagedWords(supply);
        this.cold = new PagedWords(supply);
        this.journal = journal;
        this.firstNode = anchor(trees);
        this.size = firstNode;
    }

    static long pagesFor(int trees, long nodes) {
        long slots = anchor(trees) + nodes;
        return PagedWords.pagesFor(slots * WALK_WORDS) + PagedWords.pagesFor(slots);
    }

    static int anchor(int tree) {
        return 1 + tree;
    }

    static boolean isNode(int reference) {
        return reference > 0;
    }

    static int singleton(int position) {
        return ~position;
    }

    static int positionOf(int singleton) {
        return ~singleton;
    }

    int nodes() {
        return size - firstNode;
    }

    int root(int tree) {
        return child(anchor(tree), 0);
    }

    int child(int node, int bit) {
        return (int) (word(node, CHILDREN) >> (bit << 5));
    }

    /**
     * The child that a window leads to, if the node branches within it. No mask is needed: a shift reads only the low
     * six bits of its count, and a chain's end lies there.
     */
    int follow(int node, long window) {
        return (int) (word(node, CHILDREN) >> (window >>> chain(node) << 5));
    }

    long chain(int node) {
        return word(node, CHAIN);
    }

    long counts(int node) {
        return word(node, COUNTS);
    }

    double odds(int node) {
        return Double.longBitsToDouble(word(node, ODDS));
    }

    int origin(int node) {
        return (int) cold.get(node);
    }

    int scale(int node) {
        return (int) (cold.get(node) >> 32);
    }

    /** log Pw. */
    double logWeighted(int node) {
        double logKt = Counts.logKt(counts(node));
        return odds(node) == Odds.CERTAIN
                ? logKt
                : logKt
                        + Math.log(Chain.priorStop(Chain.length(chain(node))))
                        - Odds.logWeight(odds(node), scale(node));
    }

    /** Makes room for {@code nodes} more; false if there is none. */
    boolean ensureRoom(int nodes) {
        long slots = (long) size + nodes;
        return slots <= Integer.MAX_VALUE && walk.ensure(slots * WALK_WORDS) && cold.ensure(slots);
    }

    /** Adds a chain that ends at its tree's depth. */
    int addTerminal(long chain, long counts, int origin) {
        int node = size++;
        setWords(node, CHILDREN, 0, chain);
        setWords(node, COUNTS, counts, Double.doubleToRawLongBits(Odds.CERTAIN));
        cold.set(node, origin);
        return node;
    }

    /** Adds a chain that branches, with the odds {@code mantissa} times 2<sup>{@code exponent}</sup>. */
    int addBranch(long chain, long children, long counts, int origin, double mantissa, long exponent) {
        int node = size++;
        int scale = Odds.scale(mantissa, exponent);
        setWords(node, CHILDREN, children, chain);
        setWords(node, COUNTS, counts, Double.doubleToRawLongBits(Odds.residue(mantissa, exponent, scale)));
        cold.set(node, halves(origin, scale));
        return node;
    }

    /** Adds a node that is the same as another but for its chain. */
    int addCopy(int original, long chain) {
        int node = size++;
        setWords(node, CHILDREN, word(original, CHILDREN), chain);
        setWords(node, COUNTS, counts(original), word(original, ODDS));
        cold.set(node, cold.get(original));
        return node;
    }

    /** The word of a node's children, given the one that {@code bit} leads to and the other. */
    static long children(int bit, int child, int sibling) {
        return Long.rotateLeft(halves(child, sibling), bit << 5);
    }

    void setChild(int node, int bit, int child) {
        reshape(node, chain(node), children(bit, child, child(node, 1 - bit)));
    }

    void reshape(int node, long chain, long children) {
        replaceWords(node, CHILDREN, children, chain);
    }

    /** Sets the counts and the residue; the scale stays. */
    void setStatistics(int node, long counts, double residue) {
        replaceWords(node, COUNTS, counts, Double.doubleToRawLongBits(residue));
    }

    /** Journals the statistics of the first {@code count} nodes, for {@link #overwriteStatistics}. */
    void preserveStatistics(int[] nodes, int count) {
        if (journal.isRecording()) {
            for (int index = 0; index < count; index++) {
                int node = nodes[index];
                journal.add(halves(node, COUNTS), word(node, COUNTS), word(node, ODDS));
            }
        }
    }

    /** {@link #setStatistics} without the journal, for a node that has been preserved. */
    void overwriteStatistics(int node, long counts, double residue) {
        setWords(node, COUNTS, counts, Double.doubleToRawLongBits(residue));
    }

    /** Sets the odds to {@code mantissa} times 2<sup>{@code exponent}</sup>. */
    void setOdds(int node, double mantissa, long exponent) {
        int scale = Odds.scale(mantissa, exponent);
        setStatistics(node, counts(node), Odds.residue(mantissa, exponent, scale));
        if (journal.isRecording()) {
            journal.add(halves(node, COLD), cold.get(node), 0);
        }
        cold.set(node, halves(origin(node), scale));
    }

    /** Goes back, bit for bit, to when the journal and {@link #nodes} had these sizes. */
    void undo(int journalSize, int nodes) {
        for (int entry = journal.size() - 1; entry >= journalSize; entry--) {
            long place = journal.place(entry);
            int offset = (int) (place >> 32);
            if (offset == COLD) {
                cold.set((int) place, journal.first(entry));
            } else {
                setWords((int) place, offset, journal.first(entry), journal.second(entry));
            }
        }
        journal.truncate(journalSize);
        while (nodes() > nodes) {
            size--;
            setWords(size, CHILDREN, 0, 0);
            setWords(size, COUNTS, 0, 0);
            cold.set(size, 0);
        }
    }

    /** Becomes equal to {@code source}; false if there is no room. */
    boolean copyFrom(NodePool source) {
        size = source.size;
        return walk.copyFrom(source.walk) && cold.copyFrom(source.cold);
    }

    private long word(int node, int offset) {
        return walk.page(node >>> PAGE_SHIFT)[(node & PAGE_MASK) * WALK_WORDS + offset];
    }

    private void replaceWords(int node, int offset, long first, long second) {
        if (journal.isRecording()) {
            journal.add(halves(node, offset), word(node, offset), word(node, offset + 1));
        }
        setWords(node, offset, first, second);
    }

    private void setWords(int node, int offset, long first, long second) {
        long[] page = walk.page(node >>> PAGE_SHIFT);
        int index = (node & PAGE_MASK) * WALK_WORDS + offset;
        page[index] = first;
        page[index + 1] = second;
    }

    private static long halves(int low, int high) {
        return (long) high << 32 | (low & 0xffff_ffffL);
    }
}
