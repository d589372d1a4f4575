package org.mcaixi.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.agrona.BitUtil;
import org.mcaixi.io.ContainerException;
import org.mcaixi.random.SplitMix;

/**
 * The search tree of an {@link ExtendedPlanner}, in arrays that every decision reuses. Each decision node has a
 * <em>slot</em> for each action, and one more that counts the node as a whole, first rollout included.
 *
 * <p>A slot's total is the sum of what its simulations passed up. With Bellman backups a child passes up the change in
 * its visits times its value, so the total stays the sum of that product over the children without visiting them.
 *
 * <p>For reuse, a slot also counts this decision's returns over one more cycle. Only those are kept, so a kept value is
 * always a sum over the horizon that it now has.
 */
final class ValueTree {
    static final int ROOT = 0;
    static final int NONE = -1;

    private static final int NODE_BYTES = 28 + 8 * Integer.BYTES;
    private static final int SLOT_BYTES = 40;
    private static final int MAX_SLOTS = 1 << 27;

    int[] visits = {};
    double[] totals = {};

    /** An action's expected reward; for the node as a whole, the plain sum of its returns. */
    double[] rewards = {};

    double[] priors = {};
    int[] nextVisits = {};
    double[] nextTotals = {};

    private final int actions;
    private final boolean reused;
    private final int mostNodes;
    private long[] observations = {};

    /** The parent's slot in the high half, and the reward's code in the low. */
    private long[] links = {};

    /** Where each node is in {@link #table}, so that clearing costs no more than filling did. */
    private int[] places = {};

    private int[] newNumbers = {};

    /** Open-addressed; holds nodes, of which the root, 0, is never one. */
    private int[] table = {};

    private int size;

    /** The counts of the nodes that the present decision began with; none unless the tree is reused. */
    private int[] keptVisits = {};

    private double[] keptTotals = {};
    private int keptSize;

    ValueTree(int actions, TreeSize treeSize, boolean reused) {
        this.actions = actions;
        this.reused = reused;
        this.mostNodes = treeSize.mostNodes(bytesFor(actions, 1), MAX_SLOTS / (actions + 1));
        resize(treeSize.firstNodes(bytesFor(actions, 1), mostNodes));
    }

    private void resize(int capacity) {
        int slots = capacity * (actions + 1);
        visits = Arrays.copyOf(visits, slots);
        totals = Arrays.copyOf(totals, slots);
        rewards = Arrays.copyOf(rewards, slots);
        priors = Arrays.copyOf(priors, slots);
        nextVisits = Arrays.copyOf(nextVisits, slots);
        nextTotals = Arrays.copyOf(nextTotals, slots);
        keptVisits = Arrays.copyOf(keptVisits, reused ? slots : 0);
        keptTotals = Arrays.copyOf(keptTotals, keptVisits.length);
        observations = Arrays.copyOf(observations, capacity);
        links = Arrays.copyOf(links, capacity);
        places = new int[capacity];
        newNumbers = new int[capacity];
        table = new int[BitUtil.findNextPositivePowerOfTwo(4 * capacity)];
        for (int node = 1; node < size; node++) {
            name(node, links[node], observations[node], place(links[node], observations[node]));
        }
    }

    static long bytesFor(int actions, long nodes) {
        return nodes * (NODE_BYTES + (actions + 1L) * SLOT_BYTES);
    }

    int size() {
        return size;
    }

    int slot(int node, int action) {
        return node * (actions + 1) + action;
    }

    int whole(int node) {
        return slot(node, actions);
    }

    /** Leaves only an unvisited root. */
    void clear() {
        emptyTable();
        size = 1;
        reset(ROOT);
    }

    private void emptyTable() {
        for (int node = 1; node < size; node++) {
            table[places[node]] = 0;
        }
    }

    /** Notes the tree as a decision begins, for {@link #recall}. O(nodes). */
    void remember() {
        if (reused) {
            keptSize = size;
            System.arraycopy(visits, 0, keptVisits, 0, slot(size, 0));
            System.arraycopy(totals, 0, keptTotals, 0, slot(size, 0));
        }
    }

    /** Takes back a decision's simulations. The latest nodes go first, so the table's probes stay unbroken. */
    void recall() {
        if (reused) {
            while (size > keptSize) {
                table[places[--size]] = 0;
            }
            System.arraycopy(keptVisits, 0, nextVisits, 0, slot(size, 0));
            System.arraycopy(keptTotals, 0, nextTotals, 0, slot(size, 0));
            for (int node = 0; node < size; node++) {
                move(node, node);
            }
        }
    }

    private void reset(int node) {
        for (int slot = slot(node, 0); slot <= whole(node); slot++) {
            visits[slot] = 0;
            totals[slot] = 0;
            rewards[slot] = 0;
            nextVisits[slot] = 0;
            nextTotals[slot] = 0;
        }
    }

    /** The node that a percept leads to from a slot, added if it is new; NONE if there is no room for it. */
    int follow(int slot, long observation, long rewardCode) {
        long link = (long) slot << 32 | rewardCode;
        int place = place(link, observation);
        if (table[place] == 0 && size < mostNodes) {
            if (size == links.length) {
                resize(Math.min(mostNodes, 2 * size));
                place = place(link, observation);
            }
            reset(size);
            name(size++, link, observation, place);
        }
        return table[place] == 0 ? NONE : table[place];
    }

    private int place(long link, long observation) {
        int place = (int) (SplitMix.at(observation, link) >>> 33) & (table.length - 1);
        while (table[place] != 0 && (links[table[place]] != link || observations[table[place]] != observation)) {
            place = (place + 1) & (table.length - 1);
        }
        return place;
    }

    private void name(int node, long link, long observation, int place) {
        links[node] = link;
        observations[node] = observation;
        places[node] = place;
        table[place] = node;
    }

    /** Makes the root's child for a cycle the root, keeping what this decision simulated below it. O(nodes). */
    void advance(int action, long observation, long rewardCode) {
        int first = table[place((long) slot(ROOT, action) << 32 | rewardCode, observation)];
        if (first == 0 || nextVisits[whole(first)] == 0) {
            clear();
            return;
        }
        emptyTable();
        Arrays.fill(newNumbers, 0, size, NONE);
        newNumbers[first] = ROOT;
        move(first, ROOT);
        int kept = 1;
        // A child is always younger than its parent, so one pass moves every node down to a place already vacated.
        for (int node = first + 1; node < size; node++) {
            int parentSlot = (int) (links[node] >>> 32);
            int parent = newNumbers[parentSlot / (actions + 1)];
            if (parent != NONE && nextVisits[whole(node)] > 0) {
                long link = (long) slot(parent, parentSlot % (actions + 1)) << 32 | (links[node] & 0xffff_ffffL);
                newNumbers[node] = kept;
                move(node, kept);
                name(kept++, link, observations[node], place(link, observations[node]));
            }
        }
        size = kept;
    }

    private void move(int from, int to) {
        for (int action = 0; action <= actions; action++) {
            int target = slot(to, action);
            visits[target] = nextVisits[slot(from, action)];
            totals[target] = nextTotals[slot(from, action)];
            nextVisits[target] = 0;
            nextTotals[target] = 0;
        }
        rewards[whole(to)] = totals[whole(to)];
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int node = 0; node < size; node++) {
            if (node != ROOT) {
                out.writeInt((int) (links[node] >>> 32));
                out.writeInt((int) links[node]);
                out.writeLong(observations[node]);
            }
            for (int slot = slot(node, 0); slot <= whole(node); slot++) {
                out.writeInt(visits[slot]);
                out.writeDouble(totals[slot]);
                out.writeInt(nextVisits[slot]);
                out.writeDouble(nextTotals[slot]);
            }
        }
    }

    void read(DataInput in) throws IOException {
        clear();
        int saved = in.readInt();
        for (int node = 0; node < saved; node++) {
            if (node != ROOT) {
                int parentSlot = in.readInt();
                long rewardCode = Integer.toUnsignedLong(in.readInt());
                if (parentSlot < 0
                        || parentSlot >= slot(node, 0)
                        || follow(parentSlot, in.readLong(), rewardCode) != node) {
                    throw ContainerException.corrupt("its search tree is no tree");
                }
            }
            for (int slot = slot(node, 0); slot <= whole(node); slot++) {
                visits[slot] = in.readInt();
                totals[slot] = in.readDouble();
                nextVisits[slot] = in.readInt();
                nextTotals[slot] = in.readDouble();
                if (visits[slot] < 0 || nextVisits[slot] < 0) {
                    throw ContainerException.corrupt("its search tree has a negative count");
                }
            }
            rewards[whole(node)] = totals[whole(node)];
        }
    }
}
