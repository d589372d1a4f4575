package org.mcaixi.rollout;

import org.mcaixi.random.SplitMix;

/** The paper's rollout policy: every action is as likely as another. */
public final class UniformRollout implements Rollout {
    /** From Steele and Vigna, "Computationally easy, spectrally good multipliers". */
    private static final long MULTIPLIER = 0xd1342543de82ef95L;

    private final int actions;
    private final SplitMix random;

    /** A linear congruential generator, seeded for each decision. Only its high bits, which are sound, are read. */
    private long state;

    public UniformRollout(int actions, SplitMix random) {
        this.actions = actions;
        this.random = random;
    }

    @Override
    public void synchronize() {
        state = random.nextLong();
    }

    @Override
    public int draw() {
        state = state * MULTIPLIER + 1;
        return (int) SplitMix.below(state, actions);
    }
}
