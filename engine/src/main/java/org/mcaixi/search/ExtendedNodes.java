package org.mcaixi.search;

import static org.mcaixi.search.SearchArena.ROOT;

/**
 * What an {@link ExtendedPolicy} counts in a node: a <em>slot</em> for each action, then one for the node as a whole,
 * first rollout included.
 *
 * <pre>
 *   slot + 0    the visits in the low half, and those of this decision alone in the high
 *   slot + 1    the total of what the visits passed up
 *   slot + 2    an action's expected reward; for the whole node, the plain sum of its returns
 *   slot + 3    the rollout policy's probability of the action
 *   slot + 4    the sum of this decision's returns over one more cycle, which is all that reuse keeps
 * </pre>
 *
 * With Bellman backups a child passes up the change in its visits times its value, so a total stays the sum of that
 * product over the children without visiting them.
 */
final class ExtendedNodes {
    private static final int VISITS = 0;
    private static final int TOTAL = 1;
    private static final int REWARD = 2;
    private static final int PRIOR = 3;
    private static final int NEXT_TOTAL = 4;
    private static final int SLOT_WORDS = 5;

    private static final long ONE_OF_EACH_VISIT = 1L << 32 | 1;

    final SearchArena arena;
    final int actions;

    ExtendedNodes(int actions, TreeSize size) {
        this.arena = new SearchArena(nodeWords(actions), size);
        this.actions = actions;
    }

    static int nodeWords(int actions) {
        return SearchArena.KEY_WORDS + (actions + 1) * SLOT_WORDS;
    }

    /** @param action one past the last for the {@link #whole} node */
    int slot(int node, int action) {
        return node + SearchArena.KEY_WORDS + action * SLOT_WORDS;
    }

    int whole(int node) {
        return slot(node, actions);
    }

    /** Leaves only an unvisited root. */
    void clear() {
        arena.truncate(1);
        initialize(ROOT);
    }

    void initialize(int node) {
        arena.zero(slot(node, 0), slot(node, actions + 1));
    }

    int visits(int slot) {
        return (int) arena.word(slot + VISITS);
    }

    int freshVisits(int slot) {
        return (int) (arena.word(slot + VISITS) >>> 32);
    }

    double total(int slot) {
        return arena.real(slot + TOTAL);
    }

    double nextTotal(int slot) {
        return arena.real(slot + NEXT_TOTAL);
    }

    double reward(int slot) {
        return arena.real(slot + REWARD);
    }

    double prior(int slot) {
        return arena.real(slot + PRIOR);
    }

    void setReward(int slot, double reward) {
        arena.setReal(slot + REWARD, reward);
    }

    void setPrior(int slot, double prior) {
        arena.setReal(slot + PRIOR, prior);
    }

    void setCounts(int slot, int visits, double total, int freshVisits, double nextTotal) {
        arena.setWord(slot + VISITS, (long) freshVisits << 32 | visits);
        arena.setReal(slot + TOTAL, total);
        arena.setReal(slot + NEXT_TOTAL, nextTotal);
    }

    void count(int slot, double passedUp, double longerReturn) {
        arena.setWord(slot + VISITS, arena.word(slot + VISITS) + ONE_OF_EACH_VISIT);
        arena.setReal(slot + TOTAL, total(slot) + passedUp);
        arena.setReal(slot + NEXT_TOTAL, nextTotal(slot) + longerReturn);
    }
}
