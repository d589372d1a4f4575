package org.mcaixi.search;

import static org.mcaixi.search.SearchArena.ROOT;

import org.jspecify.annotations.Nullable;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Rollout;

/**
 * UCB with the departures of {@link SearchRules}. Its bounds depend on the model and on other nodes' returns, so unlike
 * {@link UcbPolicy} it cannot choose ahead of a visit.
 */
final class ExtendedPolicy implements TreePolicy {
    private final Coding coding;
    private final int actions;
    private final ActionMask mask;
    private final SearchRules rules;
    private final Simulator simulator;
    private final Rollout rollout;
    private final @Nullable Evaluator evaluator;
    private final SplitMix random;
    private final ExtendedNodes nodes;
    private final ReturnScale scale;
    private final @Nullable KeptSubtree kept;

    /** The present simulation: the nodes that chose its first {@link #depth} actions, and then its leaf. */
    private final int[] path;

    private final int[] choices;
    private int depth;
    private boolean hasLeaf;
    private final double[] rewards;
    private int length;

    /** The evaluator's value of the present, beyond which the returns are counted. */
    private double rootValue;

    ExtendedPolicy(
            Coding coding,
            ActionMask mask,
            SearchRules rules,
            Simulator simulator,
            Rollout rollout,
            @Nullable Evaluator evaluator,
            SplitMix random,
            TreeSize size) {
        this.coding = coding;
        this.actions = coding.actions();
        this.mask = mask;
        this.rules = rules;
        this.simulator = simulator;
        this.rollout = rollout;
        this.evaluator = evaluator;
        this.random = random;
        this.nodes = new ExtendedNodes(actions, size);
        this.scale = new ReturnScale(rules, evaluator == null ? coding.returnRangePerCycle() : 0);
        this.kept = rules.reuse() ? new KeptSubtree(nodes, simulator) : null;
        this.path = new int[rules.horizon()];
        this.choices = new int[rules.horizon()];
        this.rewards = new double[rules.length()];
    }

    @Override
    public SearchArena arena() {
        return nodes.arena;
    }

    @Override
    public TreeReuse reuse() {
        return kept == null ? TreeReuse.NOTHING : kept;
    }

    @Override
    public void restart() {
        scale.clear();
        if (kept == null) {
            nodes.clear();
        } else {
            kept.beginDecision();
        }
    }

    @Override
    public void addLeaf(int node) {
        nodes.initialize(node);
        path[depth] = node;
        hasLeaf = true;
    }

    @Override
    public boolean needsPercept(int step, int action) {
        length = step + 1;
        if (!rules.expectedRewards()) {
            return true;
        }
        rewards[step] = step < depth ? nodes.reward(nodes.slot(path[step], action)) : simulator.expectedReward(action);
        return length < rewards.length; // Nothing depends on the last percept.
    }

    @Override
    public void earn(int step, long rewardCode) {
        if (!rules.expectedRewards()) {
            rewards[step] = coding.reward(rewardCode);
        }
    }

    /**
     * Ties are broken at random. An untried action comes first, unless it is below the root and its reward is known: it
     * then counts as tried once, with the future that the other actions have had.
     */
    @Override
    public int select(int node, int step) {
        int tries = 0;
        int freshTries = 0;
        for (int action = 0; action < actions; action++) {
            tries += nodes.visits(nodes.slot(node, action));
            freshTries += nodes.freshVisits(nodes.slot(node, action));
        }
        if (freshTries == 0) {
            expand(node);
        }
        double untriedFuture = rules.expectedRewards() && step > 0 ? meanFuture(node, tries) : Double.POSITIVE_INFINITY;
        double range = scale.at(step);
        double width = rules.ucb() * range * UcbTerms.sqrtLog(tries + 1);
        double highest = Double.NEGATIVE_INFINITY;
        int best = 0;
        int ties = 0;
        boolean masked = step == 0 && mask.hidesAny();
        for (int action = 0; action < actions; action++) {
            if (masked && mask.hides(action)) {
                continue;
            }
            int slot = nodes.slot(node, action);
            int visits = nodes.visits(slot);
            double bound = visits == 0
                    ? nodes.reward(slot) + untriedFuture + width
                    : nodes.total(slot) / visits + width * UcbTerms.inverseSqrt(visits);
            if (rules.prior() > 0) {
                bound += rules.prior() * range * nodes.prior(slot) * UcbTerms.inverseSqrt(visits + 1);
            }
            if (bound > highest) {
                highest = bound;
                best = action;
                ties = 1;
            } else if (bound == highest && random.nextInt(++ties) == 0) {
                best = action;
            }
        }
        path[step] = node;
        choices[step] = best;
        depth = step + 1;
        hasLeaf = false;
        return best;
    }

    /** Fills in what is known of a node's actions before any is tried. */
    private void expand(int node) {
        double value = evaluator == null ? 0 : evaluator.value();
        rootValue = node == ROOT ? value : rootValue;
        for (int action = 0; action < actions; action++) {
            int slot = nodes.slot(node, action);
            double reward = evaluator != null
                    ? evaluator.actionValue(action) - value
                    : rules.expectedRewards() ? simulator.expectedReward(action) : 0;
            nodes.setReward(slot, reward);
            nodes.setPrior(slot, rules.prior() > 0 ? rollout.probability(action) : 0);
        }
    }

    private double meanFuture(int node, int tries) {
        double sum = 0;
        for (int action = 0; action < actions; action++) {
            int slot = nodes.slot(node, action);
            sum += nodes.total(slot) - nodes.visits(slot) * nodes.reward(slot);
        }
        return sum / Math.max(1, tries);
    }

    @Override
    public void backUp() {
        double sampled = 0;
        double passedUp = 0;
        double longer = length > rules.horizon() ? rewards[rules.horizon()] : 0;
        for (int step = Math.min(length, rules.horizon()) - 1; step >= 0; step--) {
            sampled = rewards[step] + rules.discount() * sampled;
            passedUp = rewards[step] + rules.discount() * passedUp;
            longer = rewards[step] + rules.discount() * longer;
            scale.add(step, sampled);
            if (step < (hasLeaf ? depth + 1 : depth)) {
                int node = path[step];
                int whole = nodes.whole(node);
                nodes.setReward(whole, nodes.reward(whole) + sampled);
                if (step < depth) {
                    nodes.count(nodes.slot(node, choices[step]), passedUp, longer);
                    passedUp = rules.bellman() ? bellmanTotal(node) - nodes.total(whole) : passedUp;
                }
                nodes.count(whole, passedUp, longer);
            }
        }
    }

    /** A node's visits, this one included, times its best value; but its plain sum while the best may be untried. */
    private double bellmanTotal(int node) {
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            int slot = nodes.slot(node, action);
            if (nodes.visits(slot) > 0) {
                best = Math.max(best, nodes.total(slot) / nodes.visits(slot));
            } else if (!rules.expectedRewards()) {
                return nodes.reward(nodes.whole(node));
            }
        }
        return best * (nodes.visits(nodes.whole(node)) + 1);
    }

    @Override
    public void report(ActionValues values) {
        for (int action = 0; action < actions; action++) {
            if (mask.hides(action)) {
                continue; // A reused root has visits from before the mask was known.
            }
            int slot = nodes.slot(ROOT, action);
            values.add(action, nodes.visits(slot), nodes.total(slot) + nodes.visits(slot) * rootValue);
        }
    }
}
