package org.mcaixi.search;

import static org.mcaixi.search.SearchArena.NONE;
import static org.mcaixi.search.SearchArena.ROOT;

import org.jspecify.annotations.Nullable;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Rollout;

/**
 * ρUCT: Algorithms 1 to 4 of the paper, with their recursion unrolled. A simulation descends the tree by a
 * {@link TreePolicy}, adds one node, plays on by a {@link Rollout}, and backs its returns up. The root's first visit, a
 * rollout that tells nothing about any action, is counted but not run.
 *
 * <p>A simulation takes O(horizon × actions) beside the simulator's time. A full tree stops expanding.
 */
public final class UctPlanner implements Planner {
    private static final int ENDED = -1;

    private final Coding coding;
    private final Simulator simulator;
    private final Rollout rollout;
    private final SplitMix random;
    private final TreePolicy policy;
    private final boolean rollsOut;
    private final int horizon;
    private final int lastStep;

    /** @param random the generator that {@code simulator} and {@code rollout} draw from */
    public UctPlanner(
            Coding coding,
            ActionMask mask,
            SearchRules rules,
            Simulator simulator,
            Rollout rollout,
            SplitMix random,
            TreeSize size) {
        this(coding, mask, rules, simulator, rollout, null, random, size);
    }

    private UctPlanner(
            Coding coding,
            ActionMask mask,
            SearchRules rules,
            Simulator simulator,
            Rollout rollout,
            @Nullable Evaluator evaluator,
            SplitMix random,
            TreeSize size) {
        this.coding = coding;
        this.simulator = simulator;
        this.rollout = rollout;
        this.random = random;
        this.policy = rules.areThePapers()
                ? new UcbPolicy(coding, mask, rules, random, size)
                : new ExtendedPolicy(coding, mask, rules, simulator, rollout, evaluator, random, size);
        this.rollsOut = evaluator == null;
        this.horizon = rules.horizon();
        this.lastStep = rules.length() - 1;
    }

    /** One whose simulations stop at the tree's leaves. The rules must be {@link SearchRules#refining}. */
    public static UctPlanner refining(
            Coding coding,
            ActionMask mask,
            SearchRules rules,
            Simulator simulator,
            Evaluator evaluator,
            SplitMix random,
            TreeSize size) {
        Rollout unused = () -> 0;
        return new UctPlanner(coding, mask, rules, simulator, unused, evaluator, random, size);
    }

    /** The size of a tree that this many simulations, and as many kept ones, cannot fill. */
    public static long treeBytes(SearchRules rules, int actions, int simulations) {
        return rules.areThePapers()
                ? SearchArena.bytesFor(UcbPolicy.nodeWords(actions), simulations + 1L)
                : SearchArena.bytesFor(ExtendedNodes.nodeWords(actions), 2L * simulations + 1);
    }

    @Override
    public void restart(long seed) {
        random.setState(seed);
        simulator.synchronize();
        rollout.synchronize();
        policy.restart();
    }

    @Override
    public void simulate() {
        try {
            simulator.begin();
            int step = descend(simulator, policy, rollout);
            if (step != ENDED && rollsOut) {
                rollOut(simulator, policy, rollout, step);
            }
        } finally {
            simulator.end();
            rollout.end();
        }
        policy.backUp();
    }

    /**
     * Plays the steps that the tree selects, and returns the first of the rollout or {@link #ENDED}. The fields come as
     * arguments so that the JIT checks their classes once, and not again after each step.
     */
    private int descend(Simulator simulator, TreePolicy policy, Rollout rollout) {
        int node = ROOT;
        int step = 0;
        int action = policy.select(node, step);
        while (take(simulator, policy, rollout, step, action)) {
            if (++step == horizon) {
                return step;
            }
            long observation = simulator.observation();
            long rewardCode = simulator.branchOf(simulator.rewardCode());
            int child = policy.arena().child(node, action, observation, rewardCode);
            if (child == NONE) {
                int leaf = policy.arena().add(node, action, observation, rewardCode);
                if (leaf != NONE) {
                    policy.addLeaf(leaf);
                }
                return step;
            }
            node = child;
            action = policy.select(node, step);
        }
        return ENDED;
    }

    private void rollOut(Simulator simulator, TreePolicy policy, Rollout rollout, int firstStep) {
        int step = firstStep;
        while (take(simulator, policy, rollout, step, rollout.draw())) {
            step++;
        }
    }

    /** Plays one cycle, and answers whether another follows. */
    private boolean take(Simulator simulator, TreePolicy policy, Rollout rollout, int step, int action) {
        if (!policy.needsPercept(step, action)) {
            return false;
        }
        simulator.step(action);
        long rewardCode = simulator.rewardCode();
        rollout.follow(action, simulator.observation(), rewardCode);
        policy.earn(step, rewardCode);
        return step < lastStep && !coding.ends(rewardCode);
    }

    @Override
    public void report(ActionValues values) {
        policy.report(values);
    }

    @Override
    public TreeReuse reuse() {
        return policy.reuse();
    }
}
