package org.mcaixi.experiments.rivals;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/**
 * Active-LZ (Farias, Moallemi, Van Roy and Weissman). Time is cut into phrases as in LZ78, and each context within a
 * phrase has a count N and a value J:
 *
 * <pre>
 *   P(x | s, a) = (N(s,a,x) + 1/2) / (Σy N(s,a,y) + |X|/2)
 *   Q(s, a)     = Σx P(x | s, a) (reward(x) + discount J(s,a,x))
 * </pre>
 *
 * A context keeps the sums over the percepts that have followed it, so Q needs no loop over X. X is the percepts seen
 * so far, and rewards count from their mean, so that the J of 0 of an unknown context is neither hope nor fear.
 *
 * <p>With episodes, a phrase also ends with its episode, and a true end has a J of 0. Rewards then count from 0, since
 * a shift would make a long episode look better or worse than it is.
 *
 * <p>The paper says that its authors specify it fully, but this one was written without their text. The discount is the
 * paper's, 0.99. The paper's enumerates every possible percept, which is too slow for TicTacToe, and offsets the
 * rewards to be non-negative. It explores with a constant ε of 0.95, since smaller and decaying rates did slightly
 * worse.
 */
public final class ActiveLz implements Rival {
    private static final double DISCOUNT = 0.99;
    private static final int ROOT = 0;
    private static final int UNSEEN = -1;

    private final int actions;
    private final boolean episodic;
    private final List<Node> contexts = new ArrayList<>();

    /** By {@link #edge}, a context's number; {@link #ROOT} if there is none. */
    private final Long2IntMap children = new Long2IntOpenHashMap();

    /** Every percept that has been learnt, and the number of each in that list. */
    private final List<Percept> percepts = new ArrayList<>();

    private final Object2IntMap<Percept> perceptNumbers = new Object2IntOpenHashMap<>();

    /** |X|, and the sum of its rewards. */
    private int alphabetSize;

    private double alphabetRewards;
    private long cycles;
    private double rewards;

    /** The present context; the root if it is new, or if no phrase has begun. */
    private int present = ROOT;

    /** Snapshots hold these by their order. */
    private enum Kind {
        ORDINARY,
        /** Its episode truly ended with it. */
        TERMINAL,
        /** It began an episode, so no action leads to it, and it is not in X. */
        FIRST
    }

    private record Percept(long observation, double reward, Kind kind) {}

    private final class Node {
        /** It is its parent, followed by this action and this percept. */
        final int parent;

        final int action;
        final Percept percept;
        long count;
        double value;

        /** For each action, over the percepts that followed it: Σ N, Σ N reward, and Σ (N + 1/2) J. */
        final double[] sums = new double[3 * actions];

        Node(int parent, int action, Percept percept) {
            this.parent = parent;
            this.action = action;
            this.percept = percept;
        }
    }

    public ActiveLz(Spec spec) {
        this.actions = spec.actions();
        this.episodic = spec.hasEpisodes();
        contexts.add(new Node(ROOT, 0, new Percept(0, 0, Kind.ORDINARY)));
    }

    @Override
    public double value(int action) {
        return present == ROOT ? 0 : value(contexts.get(present), action);
    }

    private double value(Node context, int action) {
        if (alphabetSize == 0) {
            return 0;
        }
        double weight = context.sums[3 * action] + alphabetSize / 2.0;
        double reward = (context.sums[3 * action + 1] + alphabetRewards / 2) / weight;
        double origin = episodic ? 0 : rewards / (double) cycles;
        return reward - origin + DISCOUNT * context.sums[3 * action + 2] / weight;
    }

    @Override
    public void beginEpisode(long observation, boolean frozen) {
        present = ROOT;
        advance(0, new Percept(observation, 0, Kind.FIRST), !frozen);
    }

    @Override
    public void learn(int action, long observation, double reward, Ending ending, boolean exploring) {
        Percept percept = new Percept(observation, reward, ending == Ending.TERMINATED ? Kind.TERMINAL : Kind.ORDINARY);
        alphabetRewards += perceptNumbers.containsKey(percept) ? 0 : reward;
        cycles++;
        rewards += reward;
        advance(action, percept, true);
        if (ending != Ending.NONE && present != ROOT) {
            endPhrase(contexts.get(present));
            present = ROOT;
        }
    }

    @Override
    public void follow(int action, long observation, double reward) {
        advance(action, new Percept(observation, reward, Kind.ORDINARY), false);
    }

    /** Lengthens the phrase, which ends if that makes it new. */
    private void advance(int action, Percept percept, boolean learning) {
        int parent = present;
        int taken = parent == ROOT ? 0 : action;
        int number = perceptNumbers.getOrDefault(percept, UNSEEN);
        present = number == UNSEEN ? ROOT : children.get(edge(parent, taken, number));
        if (present == ROOT && learning) {
            endPhrase(add(parent, taken, percept));
        }
    }

    /** Unique up to 2<sup>33</sup> pairs of a context and an action, whose sums would take 192 GiB. */
    private long edge(int parent, int action, int perceptNumber) {
        return ((long) parent * actions + action) << (Integer.SIZE - 1) | perceptNumber;
    }

    /** A percept's first sighting always makes a context, so this is also where X grows. */
    private Node add(int parent, int action, Percept percept) {
        int number = perceptNumbers.getOrDefault(percept, percepts.size());
        if (number == percepts.size()) {
            perceptNumbers.put(percept, number);
            percepts.add(percept);
            alphabetSize += percept.kind == Kind.FIRST ? 0 : 1;
        }
        Node context = new Node(parent, action, percepts.get(number));
        children.put(edge(parent, action, number), contexts.size());
        contexts.add(context);
        return context;
    }

    /** From the phrase's longest context to its shortest: add 1 to N, then set J to the largest Q. */
    private void endPhrase(Node longest) {
        for (Node context = longest; context != contexts.get(ROOT); context = contexts.get(context.parent)) {
            double before = ((double) context.count + 0.5) * context.value;
            context.count++;
            context.value = context.percept.kind == Kind.TERMINAL ? 0 : bestValue(context);
            double[] sums = contexts.get(context.parent).sums;
            int at = 3 * context.action;
            sums[at]++;
            sums[at + 1] += context.percept.reward;
            sums[at + 2] += ((double) context.count + 0.5) * context.value - before;
        }
    }

    private double bestValue(Node context) {
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            best = Math.max(best, value(context, action));
        }
        return best;
    }

    /**
     * Writes i64 cycles, the f64 sum of the rewards, the f64 sum of the rewards of the distinct percepts, and a u32
     * number of contexts. Each context but the root has a u32 parent, a u32 action, a u64 observation, an f64 reward,
     * an i64 count, an f64 value, and three f64 for each action. Last comes the u32 present context.
     */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(cycles);
        out.writeDouble(rewards);
        out.writeDouble(alphabetRewards);
        out.writeInt(contexts.size());
        for (Node context : contexts.subList(1, contexts.size())) {
            out.writeInt(context.parent);
            out.writeInt(context.action);
            out.writeLong(context.percept.observation);
            out.writeDouble(context.percept.reward);
            if (episodic) {
                Fields.write(out, context.percept.kind);
            }
            out.writeLong(context.count);
            out.writeDouble(context.value);
            Fields.write(out, context.sums);
        }
        out.writeInt(present);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        cycles = in.readLong();
        rewards = in.readDouble();
        alphabetRewards = in.readDouble();
        for (int size = in.readInt(); contexts.size() < size; ) {
            Node context = add(
                    Fields.index(in, contexts.size()),
                    Fields.index(in, actions),
                    new Percept(
                            in.readLong(),
                            in.readDouble(),
                            episodic ? Fields.constant(in, Kind.values()) : Kind.ORDINARY));
            context.count = in.readLong();
            context.value = in.readDouble();
            Fields.read(in, context.sums);
        }
        present = Fields.index(in, contexts.size());
    }
}
