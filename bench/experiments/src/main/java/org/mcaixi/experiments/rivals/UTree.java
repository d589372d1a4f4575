package org.mcaixi.experiments.rivals;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.experiments.rivals.Instances.Kind;

/**
 * McCallum's U-Tree. Its leaves are states; each cycle records a transition and sweeps value iteration once over them,
 * and now and then a leaf is split for good on a question that its {@link Fringe} finds to matter. The paper calls it a
 * framework, and gives only some of its own choices. In both, a question is about an action or one bit of an
 * observation, up to 5 cycles back.
 *
 * <pre>
 *               the paper                                     here
 *   ε           0.05; 0.2 on the cheese maze, 0.1 on tiger    the domain's, decaying
 *   tests       every 100 cycles; 200 on extended tiger and   every 100 while it explores, of the leaves whose
 *               Kuhn poker, 1,000 on TicTacToe                data has grown by a fifth
 *   values      a learning rate of 0.05; 0.01 on extended     one sweep of value iteration a cycle
 *               tiger and TicTacToe
 *   discount    not stated                                    0.9
 *   the test    Kolmogorov-Smirnov, at an unstated level      the same for each action, at 1.95 (p about 0.001)
 *   candidates  the most recent first, to an unstated depth   single splits, then pairs among the 20 most recent
 * </pre>
 */
public final class UTree implements Rival {
    private static final double DISCOUNT = 0.9;
    private static final int CYCLES_BETWEEN_TESTS = 100;

    /** A leaf is tested again when it has grown by this factor, so that all tests together take linear time. */
    private static final double GROWTH_BETWEEN_TESTS = 1.2;

    private static final int LEAF = -1;

    private final int actions;
    private final Instances instances;
    private final Node root;
    private final List<Node> leaves = new ArrayList<>();
    private int recorded;

    private final class Node {
        int question = LEAF;
        List<Node> children = List.of();
        final double[] values = new double[actions];
        double utility;
        int sizeWhenTested;

        // What follows from the history.
        final IntList moments = new IntArrayList();
        final int[] tries = new int[actions];
        final double[] rewards = new double[actions];
        final List<Transition> transitions = new ArrayList<>();

        void branch(int asked) {
            question = asked;
            children =
                    Stream.generate(Node::new).limit(instances.answers(asked)).toList();
        }
    }

    private static final class Transition {
        final int action;
        final Node next;
        int count;

        Transition(int action, Node next) {
            this.action = action;
            this.next = next;
        }
    }

    public UTree(Spec spec) {
        this.actions = spec.actions();
        this.instances = new Instances(spec);
        this.root = new Node();
        leaves.add(root);
    }

    private Node leafAt(int moment) {
        Node node = root;
        while (node.question != LEAF) {
            node = node.children.get(instances.answer(node.question, moment));
        }
        return node;
    }

    @Override
    public double value(int action) {
        return leafAt(instances.now()).values[action];
    }

    @Override
    public void beginEpisode(long observation, boolean frozen) {
        instances.add(0, observation, 0, Kind.FIRST);
    }

    @Override
    public void learn(int action, long observation, double reward, Ending ending, boolean exploring) {
        instances.add(action, observation, reward, ending == Ending.TERMINATED ? Kind.TERMINAL : Kind.ORDINARY);
        record(instances.now() - 1);
        sweep();
        if (exploring && recorded % CYCLES_BETWEEN_TESTS == 0) {
            testFringe();
        }
    }

    @Override
    public void follow(int action, long observation, double reward) {
        instances.add(action, observation, reward, Kind.FROZEN);
    }

    private void record(int moment) {
        int action = instances.action(moment);
        Node leaf = leafAt(moment);
        recorded++;
        leaf.moments.add(moment);
        leaf.tries[action]++;
        leaf.rewards[action] += instances.reward(moment);
        if (instances.kind(moment) != Kind.TERMINAL) {
            countTransition(leaf, action, leafAt(moment + 1));
        }
    }

    private static void countTransition(Node leaf, int action, Node next) {
        for (Transition known : leaf.transitions) {
            if (known.action == action && known.next == next) {
                known.count++;
                return;
            }
        }
        Transition first = new Transition(action, next);
        first.count++;
        leaf.transitions.add(first);
    }

    /** An action that a leaf has never tried keeps the value that it inherited. */
    private void sweep() {
        double[] futures = new double[actions];
        for (Node leaf : leaves) {
            Arrays.fill(futures, 0);
            for (Transition transition : leaf.transitions) {
                futures[transition.action] += transition.count * transition.next.utility;
            }
            leaf.utility = Double.NEGATIVE_INFINITY;
            for (int action = 0; action < actions; action++) {
                if (leaf.tries[action] > 0) {
                    leaf.values[action] = (leaf.rewards[action] + DISCOUNT * futures[action]) / leaf.tries[action];
                }
                leaf.utility = Math.max(leaf.utility, leaf.values[action]);
            }
        }
    }

    private void testFringe() {
        Map<Node, IntList> splits = new LinkedHashMap<>();
        for (Node leaf : leaves) {
            if (leaf.moments.size() > GROWTH_BETWEEN_TESTS * leaf.sizeWhenTested) {
                leaf.sizeWhenTested = leaf.moments.size();
                splits.put(leaf, new Fringe(instances, leaf.moments, this::returnAt).distinction());
            }
        }
        splits.values().removeIf(List::isEmpty);
        if (!splits.isEmpty()) {
            splits.forEach(this::split);
            rebuild();
        }
    }

    private double returnAt(int moment) {
        return instances.reward(moment)
                + (instances.kind(moment) == Kind.TERMINAL ? 0 : DISCOUNT * leafAt(moment + 1).utility);
    }

    private void split(Node leaf, IntList questions) {
        if (!questions.isEmpty()) {
            leaf.branch(questions.getInt(0));
            for (Node child : leaf.children) {
                System.arraycopy(leaf.values, 0, child.values, 0, actions);
                child.utility = leaf.utility;
                split(child, questions.subList(1, questions.size()));
            }
        }
    }

    private void rebuild() {
        leaves.clear();
        for (Node node : nodes()) {
            node.moments.clear();
            node.transitions.clear();
            Arrays.fill(node.tries, 0);
            Arrays.fill(node.rewards, 0);
            if (node.question == LEAF) {
                leaves.add(node);
            }
        }
        recorded = 0;
        IntStream.range(0, instances.now())
                .filter(moment -> instances.kind(moment).isLearnt())
                .forEach(this::record);
    }

    /** Level by level. */
    private List<Node> nodes() {
        List<Node> nodes = new ArrayList<>(List.of(root));
        for (int index = 0; index < nodes.size(); index++) {
            nodes.addAll(nodes.get(index).children);
        }
        return nodes;
    }

    /**
     * Writes a u32 n and n cycles, each a u32 action, a u64 observation and an f64 reward. The nodes follow, level by
     * level. Each has the u32 number of its split plus 1, its u32 size when last tested, an f64 utility, and an f64 for
     * each action.
     */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(instances.now());
        for (int moment = 0; moment < instances.now(); moment++) {
            out.writeInt(instances.action(moment));
            out.writeLong(instances.observation(moment));
            out.writeDouble(instances.reward(moment));
            Fields.write(out, instances.kind(moment));
        }
        for (Node node : nodes()) {
            out.writeInt(node.question + 1);
            out.writeInt(node.sizeWhenTested);
            out.writeDouble(node.utility);
            Fields.write(out, node.values);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (int cycles = in.readInt(); instances.now() < cycles; ) {
            instances.add(
                    Fields.index(in, actions),
                    in.readLong(),
                    in.readDouble(),
                    version == 1 ? Kind.ORDINARY : Fields.constant(in, Kind.values()));
        }
        for (Queue<Node> waiting = new ArrayDeque<>(List.of(root)); !waiting.isEmpty(); ) {
            Node node = waiting.remove();
            int question = Fields.index(in, instances.questions() + 1) - 1;
            node.sizeWhenTested = in.readInt();
            node.utility = in.readDouble();
            Fields.read(in, node.values);
            if (question != LEAF) {
                node.branch(question);
                waiting.addAll(node.children);
            }
        }
        rebuild();
    }
}
