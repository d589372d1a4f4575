package org.mcaixi.search;

import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * ρUCT: Algorithms 1 to 4 of the paper, with their recursion unrolled. The root's first visit, a rollout that tells
 * nothing about any action, is counted but not run. The tree is never reused: its values sum over a shorter horizon
 * than the next decision's. {@link ExtendedPlanner} has the options that go beyond the paper.
 */
public final class UctPlanner implements Planner {
    private final Coding coding;
    private final ActionMask mask;
    private final Simulator simulator;
    private final SplitMix random;
    private final SearchArena arena;
    private final int horizon;

    /** C (β - α). */
    private final double explorationPerCycle;

    private final int[] path;
    private final double[] rewards;

    /**
     * @param random the generator that {@code simulator} draws from
     * @param ucb the paper's C
     * @param size the size of the search tree; a full one stops expanding and rolls out
     */
    public UctPlanner(
            Coding coding,
            ActionMask mask,
            Simulator simulator,
            SplitMix random,
            int horizon,
            double ucb,
            TreeSize size) {
        this.coding = coding;
        this.mask = mask;
        this.simulator = simulator;
        this.random = random;
        this.arena = new SearchArena(coding.actions(), size, random);
        this.horizon = horizon;
        this.explorationPerCycle = ucb * coding.returnRangePerCycle();
        this.path = new int[horizon];
        this.rewards = new double[horizon];
    }

    /** The size of an arena that this many simulations cannot fill. */
    public static long arenaBytes(int actions, int simulations) {
        return SearchArena.bytesFor(actions, simulations + 1L);
    }

    @Override
    public void restart(long seed) {
        random.setState(seed);
        simulator.synchronize();
        arena.clear();
        if (mask.hidesAny()) {
            arena.maskRoot(mask);
        }
    }

    @Override
    public void simulate() {
        int node = SearchArena.ROOT;
        int inTree = 0;
        double rollout = 0;
        int length = horizon;
        try {
            simulator.begin();
            for (int step = 0; step < length; step++) {
                simulator.step(node == SearchArena.NONE ? random.nextInt(coding.actions()) : arena.action(node));
                long rewardCode = simulator.rewardCode();
                if (coding.ends(rewardCode)) {
                    length = step + 1;
                }
                if (node == SearchArena.NONE) {
                    rollout += coding.reward(rewardCode);
                } else {
                    path[inTree] = node;
                    rewards[inTree++] = coding.reward(rewardCode);
                    if (inTree < length) {
                        node = arena.follow(node, simulator.observation(), rewardCode);
                    }
                }
            }
        } finally {
            simulator.end();
        }
        backUp(inTree, rollout);
    }

    private void backUp(int inTree, double rollout) {
        double sampledReturn = rollout;
        for (int step = inTree - 1; step >= 0; step--) {
            sampledReturn += rewards[step];
            arena.backUp(path[step], sampledReturn, explorationPerCycle * (horizon - step));
        }
    }

    @Override
    public void report(ActionValues values) {
        arena.report(values);
    }
}
