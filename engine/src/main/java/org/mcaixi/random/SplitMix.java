package org.mcaixi.random;

import java.util.random.RandomGenerator;

/**
 * The SplitMix64 generator of Steele, Lea and Flood. Unlike {@link java.util.SplittableRandom} it shows its state,
 * which is one word, so a run can be saved; and its sequence can be read at any index, so it also serves as a hash.
 *
 * <p>No method allocates. Not thread-safe.
 */
public final class SplitMix implements RandomGenerator {
    private static final long GAMMA = 0x9e3779b97f4a7c15L;

    private long state;

    public SplitMix(long state) {
        this.state = state;
    }

    /** The word at {@code index} of the sequence that starts from {@code key}. */
    public static long at(long key, long index) {
        return mix(key + index * GAMMA);
    }

    /** Scales a random word to {@code [0, bound)}, with a bias below {@code bound / 2^63}. */
    public static long below(long word, long bound) {
        return Math.multiplyHigh(word >>> 1, bound << 1);
    }

    private static long mix(long word) {
        long z = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    @Override
    public long nextLong() {
        state += GAMMA;
        return mix(state);
    }

    /** Uniform on {@code [0, bound)}. */
    @Override
    public int nextInt(int bound) {
        return (int) below(nextLong(), bound);
    }

    /** Uniform on {@code [0, 1)}. */
    @Override
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** True with the given probability. */
    public boolean chance(double probability) {
        return nextDouble() < probability;
    }

    public long state() {
        return state;
    }

    public void setState(long state) {
        this.state = state;
    }
}
