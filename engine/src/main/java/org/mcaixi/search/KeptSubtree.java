package org.mcaixi.search;

import static org.mcaixi.search.SearchArena.NONE;
import static org.mcaixi.search.SearchArena.ROOT;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.io.ContainerException;
import org.mcaixi.model.Simulator;

/**
 * Carries the subtree of what really happened into the next decision. Only the latest decision's returns over one more
 * cycle are kept, so a kept value is always a sum over the horizon that it now has. Each method is O(nodes), and
 * allocates only after the arena has grown.
 */
final class KeptSubtree implements TreeReuse {
    private final ExtendedNodes nodes;
    private final SearchArena arena;
    private final Simulator simulator;
    private final int slotsPerNode;

    /** Whether the tree's root is the model's present. */
    private boolean current;

    /** Where {@link #advance} has moved each node. */
    private int[] destinations = {};

    /** The tree that the present decision began with, for {@link #rewind}. */
    private int[] startVisits = {};

    private double[] startTotals = {};
    private int startSize = 1;
    private boolean startedCurrent;

    KeptSubtree(ExtendedNodes nodes, Simulator simulator) {
        this.nodes = nodes;
        this.arena = nodes.arena;
        this.simulator = simulator;
        this.slotsPerNode = nodes.actions + 1;
        matchArena();
    }

    private void matchArena() {
        if (destinations.length < arena.capacity()) {
            startVisits = Arrays.copyOf(startVisits, arena.capacity() * slotsPerNode);
            startTotals = Arrays.copyOf(startTotals, startVisits.length);
            destinations = new int[arena.capacity()];
        }
    }

    void beginDecision() {
        if (!current) {
            nodes.clear();
        }
        matchArena();
        startSize = arena.size();
        startedCurrent = current;
        current = false;
        for (int index = 0, saved = 0; index < startSize; index++) {
            for (int action = 0; action < slotsPerNode; action++, saved++) {
                int slot = nodes.slot(arena.node(index), action);
                startVisits[saved] = nodes.visits(slot);
                startTotals[saved] = nodes.total(slot);
            }
        }
    }

    @Override
    public void rewind() {
        arena.truncate(startSize);
        current = startedCurrent;
        for (int index = 0, saved = 0; index < startSize; index++) {
            for (int action = 0; action < slotsPerNode; action++, saved++) {
                nodes.setCounts(nodes.slot(arena.node(index), action), startVisits[saved], startTotals[saved], 0, 0);
            }
        }
        restartSums();
    }

    @Override
    public void forget() {
        nodes.clear();
    }

    @Override
    public void advance(int action, long observation, long rewardCode) {
        int newRoot = arena.child(ROOT, action, observation, simulator.branchOf(rewardCode));
        current = true;
        if (newRoot == NONE || !isFresh(newRoot)) {
            nodes.clear();
            return;
        }
        matchArena();
        int kept = 0;
        destinations[0] = NONE;
        // A child lies after its parent, so one pass moves every node down to a place already vacated.
        for (int index = 1; index < arena.size(); index++) {
            int node = arena.node(index);
            int parent = node == newRoot ? ROOT : destinations[arena.parentIndex(node)];
            destinations[index] = parent != NONE && isFresh(node) ? arena.node(kept++) : NONE;
            if (destinations[index] != NONE) {
                arena.move(node, destinations[index], parent);
                shiftHorizon(destinations[index]);
            }
        }
        arena.truncate(kept);
        restartSums();
    }

    private boolean isFresh(int node) {
        return nodes.freshVisits(nodes.whole(node)) > 0;
    }

    private void shiftHorizon(int node) {
        for (int action = 0; action < slotsPerNode; action++) {
            int slot = nodes.slot(node, action);
            nodes.setCounts(slot, nodes.freshVisits(slot), nodes.nextTotal(slot), 0, 0);
        }
    }

    /** A node's plain sum of returns is not kept, and starts again from its total. */
    private void restartSums() {
        for (int index = 0; index < arena.size(); index++) {
            int whole = nodes.whole(arena.node(index));
            nodes.setReward(whole, nodes.total(whole));
        }
    }

    /**
     * Writes a bool for whether a tree is kept, a u32 number of nodes, and the nodes. Each but the first starts with
     * the u32 slot of its parent, a u32 reward code and a u64 observation. Every node has a slot for each action and
     * one for itself. A slot holds u32 visits and an f64 total, for this horizon and again for the next.
     */
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeBoolean(current);
        out.writeInt(arena.size());
        for (int index = 0; index < arena.size(); index++) {
            int node = arena.node(index);
            if (node != ROOT) {
                out.writeInt(arena.parentIndex(node) * slotsPerNode + arena.action(node));
                out.writeInt((int) arena.rewardCode(node));
                out.writeLong(arena.observation(node));
            }
            for (int action = 0; action < slotsPerNode; action++) {
                int slot = nodes.slot(node, action);
                out.writeInt(nodes.visits(slot));
                out.writeDouble(nodes.total(slot));
                out.writeInt(nodes.freshVisits(slot));
                out.writeDouble(nodes.nextTotal(slot));
            }
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        current = in.readBoolean();
        nodes.clear();
        int size = in.readInt();
        for (int index = 0; index < size; index++) {
            int node = index == 0 ? ROOT : readKey(in);
            for (int action = 0; action < slotsPerNode; action++) {
                int visits = in.readInt();
                double total = in.readDouble();
                int freshVisits = in.readInt();
                if (visits < 0 || freshVisits < 0) {
                    throw ContainerException.corrupt("its search tree has a negative count");
                }
                nodes.setCounts(nodes.slot(node, action), visits, total, freshVisits, in.readDouble());
            }
        }
        restartSums();
    }

    /** Adds the node that the input names. */
    private int readKey(DataInput in) throws IOException {
        int parentSlot = in.readInt();
        long rewardCode = Integer.toUnsignedLong(in.readInt());
        long observation = in.readLong();
        int parent = arena.node(parentSlot / slotsPerNode);
        int action = parentSlot % slotsPerNode;
        boolean isNewChild = parentSlot >= 0
                && parentSlot < arena.size() * slotsPerNode
                && arena.child(parent, action, observation, rewardCode) == NONE;
        int node = isNewChild ? arena.add(parent, action, observation, rewardCode) : NONE;
        if (node == NONE) {
            throw ContainerException.corrupt("its search tree is no tree");
        }
        nodes.initialize(node);
        return node;
    }
}
