package org.mcaixi.symbol;

/**
 * The nodes of a forest's trees, in its {@link JournaledStore}.
 *
 * <pre>
 *   +0, +1  the links to its children; a learnt leaf has the number of its exemplars in +0
 *   +2      its question, or LEAF
 *   +3      w, the weight of stopping here
 *   +4      the mean value of its estimate
 *   +5      its tally
 *   +6      the log of the odds of stopping, which w would lose by rounding
 * </pre>
 *
 * A link holds a node if positive, {@link #EMPTY}, or if negative a <em>singleton</em>: a context seen once, as the
 * complement of its example's number. All nodes below a singleton would have one count and w = 1/2.
 */
final class Nodes {
    static final int WORDS = 7;
    static final int EMPTY = 0;
    static final int LEAF = -1;

    private static final int QUESTION = 2;
    private static final int WEIGHT = 3;
    private static final int VALUE = 4;
    private static final int TALLY = 5;
    private static final int LOG_ODDS = 6;

    private final JournaledStore store;
    private final int counter;

    Nodes(JournaledStore store) {
        this.store = store;
        this.counter = store.allocate(1);
    }

    static boolean isNode(int reference) {
        return reference > 0;
    }

    static int tally(int node) {
        return node + TALLY;
    }

    long count() {
        return store.get(counter);
    }

    /** Makes a node that has seen nothing, at a link. */
    int add(int link, int question, double logOdds, double value) {
        int node = store.allocate(WORDS);
        store.set(node + QUESTION, question);
        setLogOdds(node, question == LEAF ? Double.POSITIVE_INFINITY : logOdds);
        setValue(node, value);
        store.set(link, node);
        store.set(counter, count() + 1);
        return node;
    }

    int at(int link) {
        return (int) store.get(link);
    }

    void setSingleton(int link, int example) {
        store.set(link, ~example);
    }

    int exemplars(int leaf) {
        return (int) store.get(leaf);
    }

    void addExemplar(int leaf) {
        store.set(leaf, exemplars(leaf) + 1L);
    }

    int question(int node) {
        return (int) store.get(node + QUESTION);
    }

    /** The link that a row follows from a node that is no leaf. */
    int link(int node, long[] row) {
        return node + Row.answer(row, question(node));
    }

    double weight(int node) {
        return store.getReal(node + WEIGHT);
    }

    void setWeight(int node, double weight) {
        store.setReal(node + WEIGHT, weight);
    }

    double logOdds(int node) {
        return store.getReal(node + LOG_ODDS);
    }

    void setLogOdds(int node, double logOdds) {
        store.setReal(node + LOG_ODDS, logOdds);
        setWeight(node, 1 / (1 + Math.exp(-logOdds)));
    }

    double value(int node) {
        return store.getReal(node + VALUE);
    }

    void setValue(int node, double value) {
        store.setReal(node + VALUE, value);
    }
}
