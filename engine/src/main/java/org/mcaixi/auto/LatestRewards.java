package org.mcaixi.auto;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** The last few rewards that were learnt from, in a ring. */
final class LatestRewards implements Persistent {
    private final double[] rewards = new double[63];
    private long count;

    void see(double reward) {
        rewards[(int) (count++ % rewards.length)] = reward;
    }

    /** One that really came, and not the mean of two; 0 before the first. */
    double median() {
        double[] sorted = Arrays.copyOf(rewards, (int) Math.max(1, Math.min(count, rewards.length)));
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(rewards);
        count = archive.keep(count);
    }
}
