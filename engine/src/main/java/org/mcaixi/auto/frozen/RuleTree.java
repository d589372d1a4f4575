package org.mcaixi.auto.frozen;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.io.ContainerException;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;

/**
 * A host's rule, as a small decision tree over contexts. Node n is two ints from 2n: a feature and the greatest value
 * that goes on to node 2n + 1 and not 2n + 2; or else {@link #LEAF} and an action.
 */
public final class RuleTree implements Champion, Champion.Player {
    public static final int NODES = 255;
    public static final int LEAF = -1;

    static final String KIND = "imitation";

    private final int[] nodes;

    public RuleTree(int[] nodes) {
        this.nodes = nodes.clone();
    }

    /** The nodes of a tree that always gives the first action. */
    public static int[] bare() {
        int[] nodes = new int[2 * NODES];
        Arrays.setAll(nodes, at -> at % 2 == 0 ? LEAF : 0);
        return nodes;
    }

    public static int action(int[] nodes, int[] context) {
        int node = 0;
        while (nodes[2 * node] != LEAF) {
            node = 2 * node + (context[nodes[2 * node]] <= nodes[2 * node + 1] ? 1 : 2);
        }
        return nodes[2 * node + 1];
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Player newPlayer() {
        return this;
    }

    @Override
    public int choose(int[] context, double[] values, ActionMask mask, SplitMix random) {
        int action = action(nodes, context);
        return mask.hides(action) ? mask.best(values, random) : action;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (int value : nodes) {
            out.writeInt(value);
        }
    }

    static RuleTree read(int features, int actions, DataInput in) throws IOException {
        int[] nodes = new int[2 * NODES];
        for (int node = 0; node < NODES; node++) {
            int feature = in.readInt();
            int value = in.readInt();
            if (feature == LEAF
                    ? value < 0 || value >= actions
                    : feature < 0 || feature >= features || node >= NODES / 2) {
                throw ContainerException.corrupt("its imitation of a rule is impossible");
            }
            nodes[2 * node] = feature;
            nodes[2 * node + 1] = value;
        }
        return new RuleTree(nodes);
    }
}
