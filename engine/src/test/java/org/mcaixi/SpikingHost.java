package org.mcaixi;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.random.SplitMix;

/** A host, for a JVM of 96 MiB, whose own data takes most of the heap for a while. */
final class SpikingHost {
    private static final long BUDGET = 32 << 20;
    private static final int SPIKE_CHUNKS = 70 * 64;
    private static final int CHUNK_BYTES = 16 << 10;
    private static final SplitMix RANDOM = new SplitMix(1);

    private SpikingHost() {}

    public static void main(String[] args) throws IOException {
        Agent agent = Agent.builder(Spec.of(2, 8, 0, 1)).memory(BUDGET).build();
        List<byte[]> spike = new ArrayList<>();
        while (spike.size() < SPIKE_CHUNKS) {
            spike.add(new byte[CHUNK_BYTES]);
        }
        while (!agent.isFull()) {
            teach(agent, 1);
        }
        teach(agent, 2000);
        long bytesInSpike = agent.bytes();
        System.out.println("full in the spike: " + (bytesInSpike < BUDGET - (4 << 20)));
        spike.clear();
        teach(agent, 20_000);
        System.out.println("grew after it: " + (agent.bytes() > bytesInSpike + (2 << 20)));
        Agent loaded = Agent.load(new ByteArrayInputStream(Plays.snapshot(agent)));
        System.out.println("saved whole: " + (loaded.logProbability() == agent.logProbability()));
    }

    private static void teach(Agent agent, int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            agent.record(RANDOM.nextInt(2), RANDOM.nextInt(256), RANDOM.nextInt(2));
        }
    }
}
