package org.mcaixi.search;

import java.util.Arrays;
import org.agrona.BitUtil;

/**
 * The nodes of ρUCT's search tree, in one array that every decision reuses. The arena knows which history a node stands
 * for; what is counted there is up to a {@link TreePolicy}.
 *
 * <pre>
 *   node + 0    parent + action in the high half, and the reward's code in the low
 *   node + 1    the observation
 *   node + 2    the policy's words, which hold anything until it sets them
 * </pre>
 *
 * A node is the index of its first word, and a child always lies after its parent. An open-addressed table leads from
 * the first two words to the node. Allocates only to grow past {@link TreeSize#firstBytes}. Not thread-safe.
 */
final class SearchArena {
    static final int ROOT = 0;
    static final int NONE = -1;

    /** The words of a node that come before its policy's. */
    static final int KEY_WORDS = 2;

    private static final int LINK = 0;
    private static final int OBSERVATION = 1;

    /** So that an epoch plus a node is an int. */
    private static final int MAX_WORDS = 1 << 30;

    private static final int MAX_NODES = 1 << 27;

    /** At least; rounding up to a power of two may double it. */
    private static final int SLOTS_PER_NODE = 4;

    private static final int FIRST_SLOTS = 1 << 12;

    private final int nodeWords;
    private final int mostNodes;
    private long[] words;

    /** The next node to be added. */
    private int end;

    /** Where {@link #end} must stop until {@link #makeRoom} has been called. */
    private int limit;

    /** Holds {@link #epoch} plus a node, so that raising the epoch empties it. */
    private int[] table;

    private int epoch = 1;

    /** The table is used only up to here, so that a small tree in a large arena stays in the cache. */
    private int lastSlot;

    private int slotShift;

    /** @param nodeWords the width of a node, its key included; more than there are actions */
    SearchArena(int nodeWords, TreeSize size) {
        this.nodeWords = nodeWords;
        this.mostNodes = size.mostNodes(bytesFor(nodeWords, 1), Math.min(MAX_WORDS / nodeWords, MAX_NODES));
        int nodes = size.firstNodes(bytesFor(nodeWords, 1), mostNodes);
        this.words = new long[nodes * nodeWords];
        this.table = newTable(nodes);
        this.end = nodeWords;
        useSlots(Math.min(FIRST_SLOTS, table.length));
    }

    static long bytesFor(int nodeWords, long nodes) {
        return nodes * ((long) nodeWords * Long.BYTES + 2 * SLOTS_PER_NODE * Integer.BYTES);
    }

    private static int[] newTable(int nodes) {
        return new int[BitUtil.findNextPositivePowerOfTwo(SLOTS_PER_NODE * nodes)];
    }

    long word(int index) {
        return words[index];
    }

    void setWord(int index, long value) {
        words[index] = value;
    }

    double real(int index) {
        return Double.longBitsToDouble(words[index]);
    }

    void setReal(int index, double value) {
        words[index] = Double.doubleToRawLongBits(value);
    }

    void zero(int from, int to) {
        Arrays.fill(words, from, to, 0);
    }

    /** The node that an action and its percept lead to, or {@link #NONE}. O(1). */
    int child(int parent, int action, long observation, long rewardCode) {
        long link = link(parent, action, rewardCode);
        for (int slot = homeSlot(link, observation); ; slot = (slot + 1) & lastSlot) {
            int node = table[slot] - epoch;
            if (node < 0) {
                return NONE;
            }
            if (((words[node + LINK] ^ link) | (words[node + OBSERVATION] ^ observation)) == 0) {
                return node;
            }
        }
    }

    /** Adds a {@link #child} that is not there yet; {@link #NONE} if the arena is full. Amortised O(1). */
    int add(int parent, int action, long observation, long rewardCode) {
        if (end == limit && !makeRoom()) {
            return NONE;
        }
        int node = end;
        long link = link(parent, action, rewardCode);
        end = node + nodeWords;
        words[node + LINK] = link;
        words[node + OBSERVATION] = observation;
        enter(node, link, observation);
        return node;
    }

    private static long link(int parent, int action, long rewardCode) {
        return (long) (parent + action) << 32 | rewardCode;
    }

    private int homeSlot(long link, long observation) {
        return (int) ((link * 0x9e3779b97f4a7c15L + observation * 0xd1342543de82ef95L) >>> slotShift);
    }

    private void enter(int node, long link, long observation) {
        int slot = homeSlot(link, observation);
        while (table[slot] >= epoch) {
            slot = (slot + 1) & lastSlot;
        }
        table[slot] = epoch + node;
    }

    private boolean makeRoom() {
        if (size() == mostNodes) {
            return false;
        }
        if (end == words.length) {
            int nodes = Math.min(mostNodes, 2 * size());
            int[] larger = newTable(nodes);
            words = Arrays.copyOf(words, nodes * nodeWords);
            table = larger;
        }
        useSlots(Math.min(table.length, 2 * (lastSlot + 1)));
        return true;
    }

    private void useSlots(int slots) {
        lastSlot = slots - 1;
        slotShift = Long.numberOfLeadingZeros(lastSlot);
        limit = Math.min(capacity(), slots / SLOTS_PER_NODE) * nodeWords;
        truncate(size());
    }

    /** Keeps only the oldest nodes, of which the root is the first. O(kept), bar a rare wipe of the table. */
    void truncate(int kept) {
        if (epoch < MAX_WORDS - end) {
            epoch += end;
        } else {
            Arrays.fill(table, 0);
            epoch = 1;
        }
        end = kept * nodeWords;
        for (int node = nodeWords; node < end; node += nodeWords) {
            enter(node, words[node + LINK], words[node + OBSERVATION]);
        }
    }

    int size() {
        return end / nodeWords;
    }

    /** The nodes that it holds without allocating. */
    int capacity() {
        return words.length / nodeWords;
    }

    /** The node that was added after so many others. */
    int node(int index) {
        return index * nodeWords;
    }

    /** How many nodes were added before a node's parent. */
    int parentIndex(int node) {
        return (int) (words[node + LINK] >>> 32) / nodeWords;
    }

    int action(int node) {
        return (int) (words[node + LINK] >>> 32) % nodeWords;
    }

    long observation(int node) {
        return words[node + OBSERVATION];
    }

    long rewardCode(int node) {
        return words[node + LINK] & 0xffff_ffffL;
    }

    /** Overwrites a node with a later one, under a new parent. The arena must be {@link #truncate}d afterwards. */
    void move(int from, int to, int newParent) {
        long link = link(newParent, action(from), rewardCode(from));
        System.arraycopy(words, from, words, to, nodeWords);
        words[to + LINK] = link;
    }
}
