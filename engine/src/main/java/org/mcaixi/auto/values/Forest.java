package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;
import org.mcaixi.store.WordArray;

/**
 * Trees of {@link Question}s that sort contexts into leaves. A few <em>shared</em> trees serve all contexts. Beside
 * them is the <em>table</em>, which has a tree for each {@link Key}. So a context has a leaf in the table,
 * unless its key is new, and one in each shared tree.
 *
 * <pre>
 *   word  high half                          low half
 *   0     LEAF, or feature · 256 + bit + 1   the leaf's number, or the "yes" child, which the "no" child follows
 *   1     the least value that says yes      the greatest
 * </pre>
 */
final class Forest implements Persistent {
    /** The place of the table's leaf among a context's leaves. Those of the shared trees follow. */
    static final int TABLE = 0;

    static final int MOST_LEAVES = 1 + Tuning.SHARED_TREES;
    static final int NODE_WORDS = 2;

    private static final int LEAF = -1;

    final Cells cells;
    final Key keying;

    private final WordArray nodes;

    /** The root of each key's tree. */
    private final RecordTable roots;

    private int sharedTrees;

    Forest(JournaledPages pages, int inputs, int actions) {
        this.cells = new Cells(pages, actions);
        this.nodes = new WordArray(pages);
        this.roots = new RecordTable(pages, 1);
        this.keying = new Key(inputs);
    }

    private Forest(Forest source) {
        this.cells = source.cells.frozen();
        this.nodes = source.nodes.frozen();
        this.roots = source.roots.frozen();
        this.keying = source.keying.withoutGrid();
        this.sharedTrees = source.sharedTrees;
    }

    /** As {@link WordArray#frozen}. Its table is of use only if its keys are exact. */
    Forest frozen() {
        return new Forest(this);
    }

    void clear() {
        cells.clear();
        nodes.clear();
        roots.clear();
        keying.clear();
        sharedTrees = 0;
    }

    /** Leaves only the shared trees' roots, which are the first nodes; false if the heap has no room for them. */
    boolean reset(int trees) {
        clear();
        while (sharedTrees < trees && addRoot() != NONE) {
            sharedTrees++;
        }
        return sharedTrees == trees;
    }

    private int addRoot() {
        int leaf = cells.addLeaf();
        int at = leaf == NONE ? NONE : nodes.append(NODE_WORDS);
        if (at == NONE) {
            return NONE;
        }
        nodes.setHalves(at, LEAF, leaf);
        return at / NODE_WORDS;
    }

    int sharedTrees() {
        return sharedTrees;
    }

    int keyCount() {
        return roots.count();
    }

    /** The number of a context's key, or NONE. */
    int find(int[] context) {
        return roots.find(keying.hash(context));
    }

    /** As {@link #find}, but gives a new key a tree if the heap has room. */
    int enter(int[] context) {
        return enter(keying.hash(context));
    }

    int enter(long hash) {
        int key = roots.find(hash);
        int root = key == NONE ? addRoot() : NONE;
        if (root != NONE) {
            key = roots.add(hash);
            if (key != NONE) {
                roots.words().set(roots.at(key), root);
            }
        }
        return key;
    }

    long hash(int key) {
        return roots.key(key);
    }

    int root(int key) {
        return (int) roots.words().get(roots.at(key));
    }

    /** Makes a leaf ask a question, and returns its "yes" child; NONE if the heap has no room. */
    int split(int node, Question question) {
        int leaf = cells.addLeaf();
        int yes = leaf == NONE ? NONE : nodes.append(2 * NODE_WORDS);
        if (yes == NONE) {
            return NONE;
        }
        int at = node * NODE_WORDS;
        nodes.set(yes, nodes.get(at));
        nodes.setHalves(yes + NODE_WORDS, LEAF, leaf);
        nodes.setHalves(at, question.feature << Byte.SIZE | (question.bit + 1), yes / NODE_WORDS);
        nodes.setHalves(at + 1, question.least, question.greatest);
        return yes / NODE_WORDS;
    }

    boolean isLeaf(int node) {
        return nodes.high(node * NODE_WORDS) == LEAF;
    }

    int feature(int branch) {
        return nodes.high(branch * NODE_WORDS) >>> Byte.SIZE;
    }

    /** Fills in what a branch asks. */
    void question(int branch, Question into) {
        int at = branch * NODE_WORDS;
        into.feature = feature(branch);
        into.bit = (nodes.high(at) & 0xff) - 1;
        into.least = nodes.high(at + 1);
        into.greatest = nodes.low(at + 1);
    }

    /** A branch's "yes" child, or a leaf's number. */
    int below(int node) {
        return nodes.low(node * NODE_WORDS);
    }

    /** The child of a branch that a context goes to; a leaf itself. */
    int child(int node, int[] context) {
        long[] page = nodes.page(node * NODE_WORDS);
        int at = WordArray.inPage(node * NODE_WORDS);
        int asked = (int) (page[at] >> Integer.SIZE);
        if (asked == LEAF) {
            return node;
        }
        int bit = (asked & 0xff) - 1;
        int value = context[asked >>> Byte.SIZE];
        long seen = bit == Question.WHOLE ? value : value >>> bit & 1;
        long range = page[at + 1];
        // Negative if it lies outside either bound. No branch, since no processor could foresee it.
        long outside = (seen - (range >> Integer.SIZE)) | ((int) range - seen);
        return (int) page[at] + (int) (outside >>> (Long.SIZE - 1));
    }

    private int leafBelow(int root, int[] context) {
        int node = root;
        while (!isLeaf(node)) {
            node = child(node, context);
        }
        return below(node);
    }

    int tableLeaf(int key, int[] context) {
        return key == NONE ? NONE : leafBelow(root(key), context);
    }

    /** The root of the one tree that best tells a context from others; NONE if its key is new. */
    int tellingRoot(int[] context) {
        if (!keying.isExact()) {
            return 0;
        }
        int key = find(context);
        return key == NONE ? NONE : root(key);
    }

    /** The leaf of that tree, or NONE. */
    int tellingLeaf(int[] context) {
        int root = tellingRoot(context);
        return root == NONE ? NONE : leafBelow(root, context);
    }

    /** The same, among the leaves of a context that has been located. */
    int tellingLeafAmong(int[] leaves) {
        return leaves[keying.isExact() ? TABLE : 1];
    }

    /** Fills in the leaves of a context with this key, which may be NONE. */
    void locate(int key, int[] context, int[] leaves) {
        leaves[TABLE] = tableLeaf(key, context);
        for (int tree = 0; tree < Tuning.SHARED_TREES; tree++) {
            leaves[1 + tree] = tree < sharedTrees ? tree : NONE;
        }
        // The trees are walked abreast, so that their cache misses overlap.
        for (int moved = 1; moved != 0; ) {
            moved = 0;
            for (int tree = 1; tree <= sharedTrees; tree++) {
                int child = child(leaves[tree], context);
                moved |= child ^ leaves[tree];
                leaves[tree] = child;
            }
        }
        for (int tree = 1; tree <= sharedTrees; tree++) {
            leaves[tree] = below(leaves[tree]);
        }
    }

    int nodeCount() {
        return nodes.size() / NODE_WORDS;
    }

    int words() {
        return cells.words() + nodes.size() + roots.words().size();
    }

    @Override
    public void persist(Archive archive) {
        cells.persist(archive);
        nodes.persist(archive);
        roots.persist(archive);
        keying.persist(archive);
        sharedTrees = archive.keep(sharedTrees);
    }
}
