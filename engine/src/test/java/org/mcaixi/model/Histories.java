package org.mcaixi.model;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.random.SplitMix;

/** Seeded shapes and histories for tests. */
public final class Histories {
    private Histories() {}

    /** One cycle. */
    public record Cycle(int action, long observation, long rewardCode) {
        public double teach(Model model) {
            return model.learn(action, observation, rewardCode);
        }
    }

    public static Coding coding(SplitMix random, int maxObservationBits) {
        return Coding.ofRange(1 + random.nextInt(5), random.nextInt(maxObservationBits + 1), -1, random.nextInt(5) - 1);
    }

    /**
     * A loop of a few cycles with some noise. Without noise the chains run to the tree's depth and the odds become
     * extreme; with it they are cut at every depth.
     */
    public static List<Cycle> cycles(Coding coding, int count, SplitMix random) {
        double noise = new double[] {0, 0.01, 0.1, 1}[random.nextInt(4)];
        List<Cycle> loop = Stream.generate(() -> any(coding, random))
                .limit(1 + random.nextInt(6))
                .toList();
        return IntStream.range(0, count)
                .mapToObj(index -> random.chance(noise) ? any(coding, random) : loop.get(index % loop.size()))
                .toList();
    }

    public static Cycle any(Coding coding, SplitMix random) {
        return new Cycle(
                random.nextInt(coding.actions()),
                random.nextLong() & Coding.mask(coding.observationBits()),
                random.nextInt((int) (coding.maxReward() - coding.minReward()) + 1));
    }

    public static <M extends Model> M taught(M model, List<Cycle> cycles) {
        cycles.forEach(cycle -> cycle.teach(model));
        return model;
    }
}
