package org.mcaixi.search;

import static org.mcaixi.search.SearchArena.ROOT;

import java.util.Arrays;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.random.SplitMix;

/**
 * The paper's tree policy: UCB1 on mean returns, scaled by the range that the rest of the horizon can earn. A decision
 * node holds its chance nodes, here called edges.
 *
 * <pre>
 *   node + 2    its next choice: the edge in the high half, and the edge's action in the low
 *   node + 3    its visits T(h)
 *   node + 4    what a simulation has earned when it arrives
 *   edge + 0    its action in the high half, and its visits T(ha) in the low
 *   edge + 1    the sum of its returns, each raised by {@link #lift}
 *   edge + 2    its spread, 1 / √T(ha)
 * </pre>
 *
 * The edges are shuffled, and the first of equal bounds wins. An untried edge's bound is infinite. So untried actions
 * come first, and both they and ties are taken in a uniformly random order.
 *
 * <p>A node makes its next choice as it is backed up, and not when it is next visited. That lets the processor work on
 * all the nodes of a path at once, and the simulator never waits for a choice.
 */
final class UcbPolicy implements TreePolicy {
    private static final int CHOICE = SearchArena.KEY_WORDS;
    private static final int VISITS = CHOICE + 1;
    private static final int EARNED = CHOICE + 2;
    private static final int EDGES = CHOICE + 3;

    private static final int TALLY = 0;
    private static final int TOTAL = 1;
    private static final int SPREAD = 2;
    private static final int EDGE_WORDS = 3;

    /** The choice of a leaf, whose edges are not set up until it is visited again. */
    private static final long NO_CHOICE = -1;

    private static final int TABULATED_REWARD_BITS = 10;

    private final Coding coding;
    private final int actions;
    private final ActionMask mask;
    private final SplitMix random;
    private final SearchArena arena;
    private final double[] rewardOfCode;

    /** C (β - α). Times the remaining horizon, it is the paper's constant times the divisor of its means. */
    private final double exploration;

    /** A power of two that makes every return positive, so that the bits of bounds are in the order of their values. */
    private final double lift;

    /** The lowest bits of a bound, which give way to the offset of its edge. */
    private final long offsetMask;

    /** The present simulation: the nodes that chose its first {@link #depth} actions, and its rewards so far. */
    private final int[] path;

    private int depth;
    private double earned;

    UcbPolicy(Coding coding, ActionMask mask, SearchRules rules, SplitMix random, TreeSize size) {
        int horizon = rules.horizon();
        this.coding = coding;
        this.actions = coding.actions();
        this.mask = mask;
        this.random = random;
        this.arena = new SearchArena(nodeWords(actions), size);
        this.rewardOfCode = new double[1 << Math.min(coding.rewardBits(), TABULATED_REWARD_BITS)];
        Arrays.setAll(rewardOfCode, coding::reward);
        this.exploration = rules.ucb() * coding.returnRangePerCycle();
        double farthestReturn = horizon * Math.max(-coding.minReward(), coding.maxReward());
        this.lift = farthestReturn == 0 ? 1 : Math.scalb(4.0, Math.getExponent(farthestReturn));
        this.offsetMask = Coding.mask(Coding.bitsFor((actions - 1L) * EDGE_WORDS));
        this.path = new int[horizon];
    }

    static int nodeWords(int actions) {
        return EDGES + actions * EDGE_WORDS;
    }

    private static int edge(int node, int rank) {
        return node + (EDGES + rank * EDGE_WORDS);
    }

    @Override
    public SearchArena arena() {
        return arena;
    }

    @Override
    public void restart() {
        earned = 0;
        arena.truncate(1);
        expand(ROOT);
        if (mask.hidesAny()) {
            maskRoot();
        }
    }

    /** Gives masked actions the bound 0, which is below any other. */
    private void maskRoot() {
        for (int rank = actions - 1; rank >= 0; rank--) {
            int edge = edge(ROOT, rank);
            if (mask.hides(actionOf(edge))) {
                arena.setReal(edge + SPREAD, 0);
            } else {
                choose(ROOT, edge);
            }
        }
    }

    @Override
    public int select(int node, int step) {
        path[step] = node;
        depth = step + 1;
        arena.setReal(node + EARNED, earned);
        long choice = arena.word(node + CHOICE);
        return (int) (choice == NO_CHOICE ? expand(node) : choice);
    }

    @Override
    public void earn(int step, long rewardCode) {
        int code = (int) rewardCode;
        earned += code >= 0 && code < rewardOfCode.length ? rewardOfCode[code] : coding.reward(rewardCode);
    }

    @Override
    public void addLeaf(int node) {
        arena.setWord(node + CHOICE, NO_CHOICE);
    }

    /** Sets up a node's edges by an inside-out Fisher-Yates shuffle, and returns its first choice. */
    private long expand(int node) {
        addEdge(edge(node, 0), edge(node, 0), 0);
        for (int action = 1; action < actions; action++) {
            addEdge(edge(node, action), edge(node, random.nextInt(action + 1)), action);
        }
        arena.setWord(node + VISITS, 1);
        return choose(node, edge(node, 0));
    }

    private void addEdge(int edge, int swapped, int action) {
        arena.setReal(edge + SPREAD, Double.POSITIVE_INFINITY);
        arena.setWord(edge + TALLY, arena.word(swapped + TALLY));
        arena.setReal(edge + TOTAL, Double.MIN_NORMAL); // Lost in any return, but 0 times the spread is no number.
        arena.setWord(swapped + TALLY, (long) action << 32);
    }

    private int actionOf(int edge) {
        return (int) (arena.word(edge + TALLY) >>> 32);
    }

    private long choose(int node, int edge) {
        long choice = (long) edge << 32 | arena.word(edge + TALLY) >>> 32;
        arena.setWord(node + CHOICE, choice);
        return choice;
    }

    /** From the root down, since the next simulation needs the root's choice first. */
    @Override
    public void backUp() {
        double liftedReturn = earned + lift;
        double remaining = path.length;
        earned = 0;
        for (int step = 0; step < depth; step++) {
            int node = path[step];
            int edge = (int) (arena.word(node + CHOICE) >>> 32);
            double sampledReturn = liftedReturn - arena.real(node + EARNED);
            long visits = arena.word(node + VISITS) + 1;
            arena.setWord(node + VISITS, visits);
            count(edge, sampledReturn);
            choose(node, bestEdge(node, edge, exploration * remaining * UcbTerms.sqrtLog((int) visits)));
            remaining--;
        }
    }

    private void count(int edge, double sampledReturn) {
        long tally = arena.word(edge + TALLY) + 1;
        arena.setReal(edge + SPREAD, UcbTerms.inverseSqrt((int) tally));
        arena.setReal(edge + TOTAL, arena.real(edge + TOTAL) + sampledReturn);
        arena.setWord(edge + TALLY, tally);
    }

    /** A few actions are spelt out, because setting up a loop would cost as much as they do. */
    private int bestEdge(int node, int lastChoice, double width) {
        if (actions < 2 || actions > 4) {
            return bestOfMany(node, lastChoice, width);
        }
        long highest = max(bound(node, 1, width), bound(node, 0, width));
        if (actions > 2) {
            highest = max(highest, bound(node, 2, width));
        }
        if (actions > 3) {
            highest = max(highest, bound(node, 3, width));
        }
        return edgeOf(node, highest);
    }

    private int bestOfMany(int node, int lastChoice, double width) {
        int next = lastChoice + EDGE_WORDS;
        if (next < edge(node, actions) && arena.real(next + SPREAD) == Double.POSITIVE_INFINITY) {
            return next; // The first untried one.
        }
        long highest = 0;
        for (int rank = 0; rank < actions; rank++) {
            highest = max(highest, bound(node, rank, width));
        }
        return edgeOf(node, highest);
    }

    /** The bits of mean + width × spread, of which the lowest count down from all ones with the edge's offset. */
    private long bound(int node, int rank, double width) {
        double spread = arena.real(edge(node, rank) + SPREAD);
        double bound = (arena.real(edge(node, rank) + TOTAL) * spread + width) * spread;
        return (Double.doubleToRawLongBits(bound) | offsetMask) - (long) rank * EDGE_WORDS;
    }

    private int edgeOf(int node, long bound) {
        return edge(node, 0) + (int) (~bound & offsetMask);
    }

    /** Without a branch: UCB keeps the bounds nearly level, so no processor could predict which is higher. */
    private static long max(long bound, long other) {
        long lead = bound - other;
        return bound - (lead & lead >> 63);
    }

    @Override
    public void report(ActionValues values) {
        for (int rank = 0; rank < actions; rank++) {
            int edge = edge(ROOT, rank);
            int visits = (int) arena.word(edge + TALLY);
            if (visits > 0) {
                values.add(actionOf(edge), visits, arena.real(edge + TOTAL) - visits * lift);
            }
        }
    }
}
