package org.mcaixi.auto;

/** One cycle of experience, as a buffer that is filled again and again. */
final class Step {
    final Context from;
    final Context to;

    /** A bit for each action that was not on offer. */
    final long[] masked;

    int action;
    double reward;

    /** The reward as {@link RewardClasses#symbol} gave it. */
    int symbol;

    /** Whether the episode truly ended. */
    boolean ends;

    Step(RegisterLayout layout) {
        this.from = new Context(layout);
        this.to = new Context(layout);
        this.masked = new long[maskWords(layout.actions)];
    }

    static int maskWords(int actions) {
        return (actions + Long.SIZE - 1) / Long.SIZE;
    }
}
