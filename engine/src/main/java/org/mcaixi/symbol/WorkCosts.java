package org.mcaixi.symbol;

/**
 * The cost of each part of a regrowth, in units of work of about a nanosecond. Work is counted and never timed, so that
 * a run repeats on any machine.
 */
final class WorkCosts {
    /** The work that a forest may do in a cycle; or this much for each tree, where that is more. */
    private static final int CYCLE = 40_000;

    private static final int CYCLE_PER_TREE = 6_000;

    static final int LOOKUP = 5;
    static final int LOGARITHMS = 40;

    /** Finding an example by its place in the {@link ExamplePartition}, and reading one of its words. */
    static final int VISIT = 15;

    /** Adding a word of a row to {@link BitCounts}. */
    static final int COUNT = 6;

    /** Teaching one node a symbol. */
    static final int TEACH = 80;

    /** The examples that stay in a processor's own cache, and what each doubling beyond them adds to a visit. */
    private static final int CACHED_SHIFT = 13;

    private static final int MISS = 12;

    private WorkCosts() {}

    /** What a cycle may spend. */
    static int workPerCycle(int trees) {
        return Math.max(CYCLE, trees * CYCLE_PER_TREE);
    }

    /** A {@link #VISIT} to one of {@code range} examples that are scattered among {@code size}. */
    static int visit(int range, int size) {
        int doublings = Integer.SIZE - Integer.numberOfLeadingZeros(size >>> CACHED_SHIFT);
        return VISIT + doublings * (range > size / 4 ? MISS / 4 : MISS);
    }
}
