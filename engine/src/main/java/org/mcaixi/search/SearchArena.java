package org.mcaixi.search;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;

/**
 * The search tree of ρUCT, in arrays that every decision reuses.
 *
 * <pre>
 *   decision node  its key (parent chance node, observation, reward code), visits T(h), first chance node, next choice
 *   chance node    its action, visits T(ha), mean return V(ha), and 1 / sqrt(T(ha))
 *   table          open-addressed, from a key to its decision node
 * </pre>
 *
 * A decision node gets its chance nodes, side by side, when it is first asked to choose. They are shuffled as they are
 * first tried, so "the next untried one" and "the first of equal scores" are both uniformly random choices.
 */
final class SearchArena {
    static final int ROOT = 0;
    static final int NONE = -1;

    /** With up to eight slots of the table. */
    private static final int DECISION_BYTES = 32 + 8 * Integer.BYTES;

    private static final int CHANCE_BYTES = 24;
    private static final int MAX_NODES = 1 << 27;

    private final int actions;
    private final int mostDecisions;
    private final SplitMix random;

    private long[] observations = {};
    private long[] parentsAndRewards = {};
    private int[] decisionVisits = {};
    private int[] firstChances = {};
    private int[] choices = {};
    private int[] chosenActions = {};
    private int decisions;

    private int[] chanceActions = {};
    private int[] chanceVisits = {};
    private double[] means = {};
    private double[] spreads = {};
    private int chances;

    /** Holds {@link #epoch} plus a node. Raising the epoch empties the table. */
    private int[] table = {};

    private int tableShift;
    private int epoch = 1;

    SearchArena(int actions, TreeSize size, SplitMix random) {
        this.actions = actions;
        this.mostDecisions = size.mostNodes(bytesFor(actions, 1), MAX_NODES / actions);
        this.random = random;
        resize(size.firstNodes(bytesFor(actions, 1), mostDecisions));
    }

    private void resize(int capacity) {
        observations = Arrays.copyOf(observations, capacity);
        parentsAndRewards = Arrays.copyOf(parentsAndRewards, capacity);
        decisionVisits = Arrays.copyOf(decisionVisits, capacity);
        firstChances = Arrays.copyOf(firstChances, capacity);
        choices = Arrays.copyOf(choices, capacity);
        chosenActions = Arrays.copyOf(chosenActions, capacity);
        chanceActions = Arrays.copyOf(chanceActions, capacity * actions);
        chanceVisits = Arrays.copyOf(chanceVisits, capacity * actions);
        means = Arrays.copyOf(means, capacity * actions);
        spreads = Arrays.copyOf(spreads, capacity * actions);
        table = new int[BitUtil.findNextPositivePowerOfTwo(4 * capacity)];
        tableShift = Long.numberOfLeadingZeros(table.length - 1L);
        for (int node = 1; node < decisions; node++) {
            table[freeSlot(parentsAndRewards[node], observations[node])] = epoch + node;
        }
    }

    private int homeSlot(long parentAndReward, long observation) {
        return (int) (((observation * 0xd1342543de82ef95L + parentAndReward) * 0x9e3779b97f4a7c15L) >>> tableShift);
    }

    private int freeSlot(long parentAndReward, long observation) {
        int slot = homeSlot(parentAndReward, observation);
        while (table[slot] >= epoch) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    /** What an arena needs never to fill up with this many decision nodes. */
    static long bytesFor(int actions, long decisionNodes) {
        return decisionNodes * (DECISION_BYTES + (long) actions * CHANCE_BYTES);
    }

    /** Leaves only an unvisited root. O(actions), bar one wipe of the table in about 2<sup>31</sup> nodes. */
    void clear() {
        if (epoch > Integer.MAX_VALUE - 2 * MAX_NODES) {
            Arrays.fill(table, 0);
            epoch = 1;
        }
        epoch += decisions;
        decisions = 1;
        chances = 0;
        expand(ROOT);
    }

    /** Keeps an unvisited root from choosing masked actions: they count as tried, and as bad as can be. */
    void maskRoot(ActionMask mask) {
        int hidden = 0;
        int offered = actions;
        for (int action = 0; action < actions; action++) {
            int chance = mask.hides(action) ? hidden++ : --offered;
            chanceActions[chance] = action;
            means[chance] = -Double.MAX_VALUE;
            spreads[chance] = 0;
        }
        decisionVisits[ROOT] += hidden;
        choose(ROOT, shuffleIn(0, hidden));
    }

    /**
     * The decision node that a percept leads to from a node's choice, ready to choose. If there is none it is added,
     * room allowing, and the answer is {@link #NONE}: a node's first visit is a rollout.
     */
    int follow(int parent, long observation, long rewardCode) {
        long parentAndReward = (long) choices[parent] << 32 | rewardCode;
        int slot = homeSlot(parentAndReward, observation);
        for (int node = table[slot] - epoch; node >= 0; node = table[slot] - epoch) {
            if (parentsAndRewards[node] == parentAndReward && observations[node] == observation) {
                if (firstChances[node] == NONE) {
                    expand(node);
                }
                return node;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        if (decisions < mostDecisions) {
            if (decisions == observations.length) {
                resize(Math.min(mostDecisions, 2 * decisions));
                slot = freeSlot(parentAndReward, observation);
            }
            int node = decisions++;
            observations[node] = observation;
            parentsAndRewards[node] = parentAndReward;
            firstChances[node] = NONE;
            table[slot] = epoch + node;
        }
        return NONE;
    }

    private void expand(int node) {
        int first = chances;
        chances += actions;
        for (int action = 0; action < actions; action++) {
            chanceActions[first + action] = action;
            chanceVisits[first + action] = 0;
        }
        firstChances[node] = first;
        decisionVisits[node] = 1;
        choose(node, shuffleIn(first, 0));
    }

    private void choose(int node, int chance) {
        choices[node] = chance;
        chosenActions[node] = chanceActions[chance];
    }

    /** One step of a Fisher-Yates shuffle: gives the next chance node a random one of the untried actions. */
    private int shuffleIn(int first, int tried) {
        int next = first + tried;
        int other = next + random.nextInt(actions - tried);
        int action = chanceActions[other];
        chanceActions[other] = chanceActions[next];
        chanceActions[next] = action;
        means[next] = 0;
        return next;
    }

    /** The action that the paper's SelectAction picks at a decision node. */
    int action(int node) {
        return chosenActions[node];
    }

    /**
     * Counts a return for the node's choice, and makes its next choice. Choosing now and not on the way down lets the
     * processor work on all the nodes of a path at once.
     *
     * @param exploration C m (β - α) for the remaining horizon m: the paper's UCB, times its divisor
     */
    void backUp(int node, double sampledReturn, double exploration) {
        int chance = choices[node];
        int visits = ++chanceVisits[chance];
        means[chance] += (sampledReturn - means[chance]) / visits;
        spreads[chance] = UcbTerms.inverseSqrt(visits);
        int tried = decisionVisits[node]++;
        int first = firstChances[node];
        choose(
                node,
                tried < actions
                        ? shuffleIn(first, tried)
                        : highestBound(first, exploration * UcbTerms.sqrtLog(tried + 1)));
    }

    /** Without branches: the bounds are kept nearly level, so no processor could predict which is highest. */
    private int highestBound(int first, double width) {
        int best = first;
        long highest = rank(means[first] + width * spreads[first]);
        for (int chance = first + 1; chance < first + actions; chance++) {
            long bound = rank(means[chance] + width * spreads[chance]);
            long onesIfHigher = (highest - bound) >> 63;
            highest ^= (highest ^ bound) & onesIfHigher;
            best ^= (best ^ chance) & (int) onesIfHigher;
        }
        return best;
    }

    /** An integer in the order of the doubles, with a bit to spare so that differences cannot overflow. */
    private static long rank(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return (bits ^ (bits >> 63 >>> 1)) >> 1;
    }

    void report(ActionValues values) {
        for (int chance = 0; chance < actions; chance++) {
            values.add(chanceActions[chance], chanceVisits[chance], chanceVisits[chance] * means[chance]);
        }
    }
}
