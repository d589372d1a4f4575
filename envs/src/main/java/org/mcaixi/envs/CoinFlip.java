package org.mcaixi.envs;

import org.mcaixi.Spec;

/** A biased coin. The observation is the toss, and an action equal to it pays 1. */
final class CoinFlip extends World {
    static final double DEFAULT_BIAS = 0.7;

    private final double bias;
    private int toss;

    CoinFlip(double bias, long seed) {
        super(Spec.of(2, 1, 0, 1), seed);
        this.bias = bias;
    }

    @Override
    double play(int action) {
        toss = random.chance(bias) ? 1 : 0;
        return action == toss ? 1 : 0;
    }

    @Override
    long observe() {
        return toss;
    }

    @Override
    public String render() {
        return toss == 1 ? "(1) heads" : "(0) tails";
    }

    @Override
    int[] state() {
        return new int[] {toss};
    }

    @Override
    int[] stateBounds() {
        return new int[] {2};
    }

    @Override
    void setState(int[] state) {
        toss = state[0];
    }
}
