package org.mcaixi.auto.values;

import static org.mcaixi.io.ContainerException.require;
import static org.mcaixi.store.WordArray.NONE;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.JournaledPages;

/**
 * Writes and reads a policy's values, in a form that says nothing of pages or nodes.
 *
 * <pre>
 *   values  the f64 least and greatest value, f64 p, f64 s, u8 n, n shared trees, bool has a table, and if so that
 *   table   u32 n, n u32 inputs, a u32 number of keys, and for each a u64 key and a tree
 *   tree    a leaf; or a branch, its "yes" tree and its "no" tree
 *   branch  i32 feature, an i8 bit of it or -1 for all, and the i32 least and greatest values that say yes
 *   leaf    the i32 -1 and, for each action, a u32 count and, unless that is 0, an f64 sum
 * </pre>
 *
 * A key is the sum, over the i-th of the table's inputs from 1 up where its value v is not 0, of SplitMix64's i-th
 * output from the state v · 2<sup>32</sup>.
 *
 * <p>If the table's leaf has any count, a value is sum / count. Otherwise it is the mean, over the shared trees whose
 * leaf has any, of (sum + w · the leaf's mean) / (count + w), where w = ps / (s + count). An action with no count has
 * the least value.
 */
public final class FrozenFitCodec {
    private static final int LEAF = -1;

    private final Forest forest;
    private final int actions;
    private final Question question = new Question();

    /** The nodes whose turn is to come. A tree may be too deep for recursion. */
    private final Deque<Integer> open = new ArrayDeque<>();

    private FrozenFitCodec(Forest forest, int actions) {
        this.forest = forest;
        this.actions = actions;
    }

    public static void write(FrozenFit fit, int actions, DataOutput out) throws IOException {
        Forest forest = fit.forest;
        FrozenFitCodec codec = new FrozenFitCodec(forest, actions);
        out.writeDouble(fit.worst);
        out.writeDouble(fit.best);
        out.writeDouble(fit.averager.pull);
        out.writeDouble(fit.averager.pullSteps);
        out.writeByte(forest.sharedTrees());
        for (int tree = 0; tree < forest.sharedTrees(); tree++) {
            codec.writeTree(tree, out);
        }
        out.writeBoolean(forest.keying.isExact());
        if (forest.keying.isExact()) { // A grid serves only to explore.
            codec.writeTable(out);
        }
    }

    private void writeTable(DataOutput out) throws IOException {
        out.writeInt(forest.keying.exactCount());
        for (int index = 0; index < forest.keying.exactCount(); index++) {
            out.writeInt(forest.keying.exactInput(index));
        }
        out.writeInt(forest.keyCount());
        for (int key = 0; key < forest.keyCount(); key++) {
            out.writeLong(forest.hash(key));
            writeTree(forest.root(key), out);
        }
    }

    private void writeTree(int root, DataOutput out) throws IOException {
        for (open.push(root); !open.isEmpty(); ) {
            int node = open.pop();
            if (forest.isLeaf(node)) {
                out.writeInt(LEAF);
                writeLeaf(forest.below(node), out);
            } else {
                forest.question(node, question);
                out.writeInt(question.feature);
                out.writeByte(question.bit);
                out.writeInt(question.least);
                out.writeInt(question.greatest);
                openChildren(forest.below(node));
            }
        }
    }

    private void openChildren(int yes) {
        open.push(yes + 1);
        open.push(yes);
    }

    private void writeLeaf(int leaf, DataOutput out) throws IOException {
        for (int action = 0; action < actions; action++) {
            out.writeInt(forest.cells.count(leaf, action));
            if (forest.cells.count(leaf, action) > 0) {
                out.writeDouble(forest.cells.sum(leaf, action));
            }
        }
    }

    public static FrozenFit read(Memories memories, int actions, DataInput in) throws IOException {
        Forest forest = new Forest(new JournaledPages(), memories.inputs.count(), actions);
        FrozenFitCodec codec = new FrozenFitCodec(forest, actions);
        double worst = in.readDouble();
        double best = in.readDouble();
        require(worst <= best, "the bounds of its values are impossible");
        Averager averager = new Averager(forest, in.readDouble(), in.readDouble());
        require(averager.pull > 0 && averager.pullSteps > 0, "its pull is impossible");
        int trees = in.readUnsignedByte();
        require(trees <= Tuning.SHARED_TREES, "it has too many trees");
        if (!forest.reset(trees)) {
            throw noRoom();
        }
        int[] questions = new int[memories.featureCount()];
        for (int tree = 0; tree < trees; tree++) {
            codec.readTree(tree, questions, in);
        }
        if (in.readBoolean()) {
            codec.readTable(memories.inputs.count(), questions, in);
        }
        return new FrozenFit(forest, averager, questions, worst, best);
    }

    private void readTable(int inputs, int[] questions, DataInput in) throws IOException {
        int exact = in.readInt();
        require(exact >= 0 && exact <= inputs, "its table has too many fields");
        for (int index = 0; index < exact; index++) {
            int input = in.readInt();
            require(input >= 0 && input < inputs, "its table has a field that its spec lacks");
            forest.keying.addExact(input);
        }
        forest.keying.close(0, false);
        int keys = in.readInt();
        require(keys >= 0, "the size of its table is impossible");
        for (int key = 0; key < keys; key++) {
            require(made(forest.enter(in.readLong())) == key, "its table has a key twice");
            readTree(forest.root(key), questions, in);
        }
    }

    private void readTree(int root, int[] questions, DataInput in) throws IOException {
        for (open.push(root); !open.isEmpty(); ) {
            int node = open.pop();
            question.feature = in.readInt();
            if (question.feature == LEAF) {
                readLeaf(forest.below(node), in);
            } else {
                question.bit = in.readByte();
                question.least = in.readInt();
                question.greatest = in.readInt();
                require(question.feature >= 0 && question.feature < questions.length, "a question has no feature");
                require(question.bit >= Question.WHOLE && question.bit < Integer.SIZE, "a question has no bit");
                questions[question.feature]++;
                openChildren(made(forest.split(node, question)));
            }
        }
    }

    private void readLeaf(int leaf, DataInput in) throws IOException {
        for (int action = 0; action < actions; action++) {
            int count = in.readInt();
            require(count >= 0, "a count of steps is impossible");
            forest.cells.set(leaf, action, count, count > 0 ? in.readDouble() : 0);
        }
    }

    private static int made(int index) throws IOException {
        if (index == NONE) {
            throw noRoom();
        }
        return index;
    }

    private static IOException noRoom() {
        return new IOException("the policy does not fit in the heap; raise -Xmx");
    }
}
