package org.mcaixi.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Rollout;

/**
 * ρUCT with the departures of {@link SearchRules} and any rollout policy. With none of them it is the paper's
 * algorithm, which {@link UctPlanner} runs faster.
 */
public final class ExtendedPlanner implements Planner {
    private final Coding coding;
    private final ActionMask mask;
    private final int actions;
    private final SearchRules rules;
    private final Simulator simulator;
    private final Rollout rollout;
    private final SplitMix random;
    private final ValueTree tree;
    private final ReturnScale scale;

    /** For each step: its node, its slot if the tree chose the action, and its reward. */
    private final int[] nodes;

    private final int[] slots;
    private final double[] rewards;

    /** The steps of the present trajectory: all of them, unless its episode ends sooner. */
    private int length;

    /** Whether the tree's root is the model's present. */
    private boolean kept;

    private boolean keptBeforeDecision;

    /** @param random the generator that {@code simulator} and {@code rollout} draw from */
    public ExtendedPlanner(
            Coding coding,
            ActionMask mask,
            SearchRules rules,
            Simulator simulator,
            Rollout rollout,
            SplitMix random,
            TreeSize size) {
        this.coding = coding;
        this.mask = mask;
        this.actions = coding.actions();
        this.rules = rules;
        this.simulator = simulator;
        this.rollout = rollout;
        this.random = random;
        this.tree = new ValueTree(actions, size, rules.reuse());
        this.scale = new ReturnScale(rules, coding.returnRangePerCycle());
        this.nodes = new int[rules.length()];
        this.slots = new int[rules.length()];
        this.rewards = new double[rules.length()];
        tree.clear();
    }

    /** The size of a tree that this many simulations, and as many kept, cannot fill. */
    public static long treeBytes(int actions, int simulations) {
        return ValueTree.bytesFor(actions, 2L * simulations + 1);
    }

    @Override
    public void restart(long seed) {
        random.setState(seed);
        simulator.synchronize();
        rollout.synchronize();
        scale.clear();
        if (!kept) {
            tree.clear();
        }
        tree.remember();
        keptBeforeDecision = kept;
        kept = false;
    }

    @Override
    public void simulate() {
        try {
            simulator.begin();
            backUp(play());
        } finally {
            simulator.end();
            rollout.end();
        }
    }

    /** Plays a trajectory into {@link #rewards}, and returns at how many steps it had a node. */
    private int play() {
        int node = ValueTree.ROOT;
        int inTree = 0;
        length = rewards.length;
        for (int step = 0; step < length; step++) {
            boolean chooses = node != ValueTree.NONE && (step == 0 || tree.visits[tree.whole(node)] > 0);
            int action = chooses ? select(node, step) : rollout.draw();
            int slot = chooses ? tree.slot(node, action) : ValueTree.NONE;
            if (node != ValueTree.NONE) {
                nodes[inTree] = node;
                slots[inTree++] = slot;
            }
            take(step, action, slot);
            node = chooses && step + 1 < Math.min(length, rules.horizon())
                    ? tree.follow(slot, simulator.observation(), simulator.branchOf(simulator.rewardCode()))
                    : ValueTree.NONE;
        }
        return inTree;
    }

    private void take(int step, int action, int slot) {
        if (rules.expectedRewards()) {
            rewards[step] = slot == ValueTree.NONE ? simulator.expectedReward(action) : tree.rewards[slot];
            if (step == rewards.length - 1) {
                return; // Nothing depends on the last percept.
            }
        }
        simulator.step(action);
        long rewardCode = simulator.rewardCode();
        rollout.follow(action, simulator.observation(), rewardCode);
        rewards[step] = rules.expectedRewards() ? rewards[step] + simulator.correction() : coding.reward(rewardCode);
        if (coding.ends(rewardCode)) {
            length = step + 1;
        }
    }

    /**
     * UCB, ties broken at random. An untried action comes first, unless it is below the root and its reward is known:
     * it then counts as tried once, with the future that the other actions have had.
     */
    private int select(int node, int step) {
        int first = tree.slot(node, 0);
        int tries = 0;
        int freshTries = 0;
        for (int slot = first; slot < first + actions; slot++) {
            tries += tree.visits[slot];
            freshTries += tree.nextVisits[slot];
        }
        if (freshTries == 0) {
            tries += describe(first);
        }
        double untriedFuture =
                rules.expectedRewards() && step > 0 ? meanFuture(first, tries) : Double.POSITIVE_INFINITY;
        double spread = scale.at(step);
        double width = rules.ucb() * spread * UcbTerms.sqrtLog(tries + 1);
        double highest = Double.NEGATIVE_INFINITY;
        int best = first;
        int ties = 0;
        boolean masked = step == 0 && mask.hidesAny();
        for (int slot = first; slot < first + actions; slot++) {
            if (masked && mask.hides(slot - first)) {
                continue;
            }
            int visits = tree.visits[slot];
            double bound = visits == 0
                    ? tree.rewards[slot] + untriedFuture + width
                    : tree.totals[slot] / visits + width * UcbTerms.inverseSqrt(visits);
            if (rules.prior() > 0) {
                bound += rules.prior() * spread * tree.priors[slot] * UcbTerms.inverseSqrt(visits + 1);
            }
            if (bound > highest) {
                highest = bound;
                best = slot;
                ties = 1;
            } else if (bound == highest && random.nextInt(++ties) == 0) {
                best = slot;
            }
        }
        return best - first;
    }

    /** Fills in what is known of a node's actions before any is tried, and returns the visits that it counts as. */
    private int describe(int first) {
        for (int action = 0; action < actions; action++) {
            tree.rewards[first + action] = rules.expectedRewards() ? simulator.expectedReward(action) : 0;
            tree.priors[first + action] = rules.prior() > 0 ? rollout.probability(action) : 0;
            if (rules.seeded()) {
                tree.visits[first + action] = SearchRules.SEED_VISITS;
                tree.totals[first + action] = SearchRules.SEED_VISITS * tree.rewards[first + action];
            }
        }
        return rules.seeded() ? SearchRules.SEED_VISITS * actions : 0;
    }

    private double meanFuture(int first, int tries) {
        double sum = 0;
        for (int slot = first; slot < first + actions; slot++) {
            sum += tree.totals[slot] - tree.visits[slot] * tree.rewards[slot];
        }
        return sum / Math.max(1, tries);
    }

    private void backUp(int inTree) {
        double sampled = 0;
        double passedUp = 0;
        double longer = length > rules.horizon() ? rewards[rules.horizon()] : 0;
        for (int step = Math.min(length, rules.horizon()) - 1; step >= 0; step--) {
            sampled = rewards[step] + rules.discount() * sampled;
            passedUp = rewards[step] + rules.discount() * passedUp;
            longer = rewards[step] + rules.discount() * longer;
            scale.add(step, sampled);
            if (step < inTree) {
                int whole = tree.whole(nodes[step]);
                tree.rewards[whole] += sampled;
                if (slots[step] != ValueTree.NONE) {
                    count(slots[step], passedUp, longer);
                    passedUp = rules.bellman() ? bellmanTotal(nodes[step]) - tree.totals[whole] : passedUp;
                }
                count(whole, passedUp, longer);
            }
        }
    }

    private void count(int slot, double passedUp, double longer) {
        tree.visits[slot]++;
        tree.totals[slot] += passedUp;
        tree.nextVisits[slot]++;
        tree.nextTotals[slot] += longer;
    }

    /** A node's visits, this one included, times its best value; but its plain sum while the best may be untried. */
    private double bellmanTotal(int node) {
        double best = Double.NEGATIVE_INFINITY;
        int whole = tree.whole(node);
        for (int slot = tree.slot(node, 0); slot < whole; slot++) {
            if (tree.visits[slot] > 0) {
                best = Math.max(best, tree.totals[slot] / tree.visits[slot]);
            } else if (!rules.expectedRewards()) {
                return tree.rewards[whole];
            }
        }
        return best * (tree.visits[whole] + 1);
    }

    @Override
    public void report(ActionValues values) {
        for (int action = 0; action < actions; action++) {
            if (mask.hides(action)) {
                continue; // A reused root has visits from before the mask was known.
            }
            if (!rules.seeded()) {
                values.add(action, tree.visits[action], tree.totals[action]);
            } else if (tree.nextVisits[action] > 0) { // The values have the seeds already, once for all threads.
                double seeds = SearchRules.SEED_VISITS * tree.rewards[action];
                values.add(action, tree.nextVisits[action], tree.totals[action] - seeds);
            }
        }
    }

    @Override
    public void advance(int action, long observation, long rewardCode) {
        if (rules.reuse()) {
            tree.advance(action, observation, simulator.branchOf(rewardCode));
            kept = true;
        }
    }

    @Override
    public void forget() {
        tree.clear();
    }

    @Override
    public void rewind() {
        tree.recall();
        kept = keptBeforeDecision;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        if (rules.reuse()) {
            out.writeBoolean(kept);
            tree.write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        if (rules.reuse()) {
            kept = in.readBoolean();
            tree.read(in);
        }
    }
}
