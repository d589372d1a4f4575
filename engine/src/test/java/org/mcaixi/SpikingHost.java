package org.mcaixi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.random.SplitMix;

/** A host, for a JVM of 96 MiB, whose own data takes most of the heap for a while. */
final class SpikingHost {
    private static final long BUDGET = 32 << 20;
    private static final int SPIKE_CHUNKS = 70 * 64;
    private static final int CHUNK_BYTES = 16 << 10;
    private static final SplitMix RANDOM = new SplitMix(1);

    private static long mostBytes;

    private SpikingHost() {}

    /** Takes the kind of agent, and a folder for its snapshots. */
    public static void main(String[] args) throws IOException {
        Path during = Path.of(args[1], "during.aixi");
        Path after = Path.of(args[1], "after.aixi");
        Agent agent = builder(args[0]).memory(BUDGET).build();
        List<byte[]> spike = new ArrayList<>();
        while (spike.size() < SPIKE_CHUNKS) {
            spike.add(new byte[CHUNK_BYTES]);
        }
        fill(agent);
        teach(agent, 2000);
        fill(agent);
        agent.save(during);
        long bytesInSpike = mostBytes;
        System.out.println("full in the spike: " + (bytesInSpike < BUDGET - (4 << 20)));
        spike.clear();
        System.out.println("grew after it: " + outgrows(agent, bytesInSpike));
        double logProbability = agent.logProbability();
        agent.save(after);
        agent = Agent.load(after);
        System.out.println("saved whole: " + (agent.logProbability() == logProbability));
        agent = Agent.load(during);
        System.out.println("grew from a snapshot of the spike: " + outgrows(agent, bytesInSpike));
    }

    private static void fill(Agent agent) {
        while (!agent.isFull()) {
            teach(agent, 1);
        }
    }

    private static boolean outgrows(Agent agent, long bytes) {
        for (int cycle = 0; cycle < 20_000; cycle++) {
            teach(agent, 1);
            if (agent.bytes() > bytes + (2 << 20)) {
                return true;
            }
        }
        return false;
    }

    private static AgentBuilder builder(String kind) {
        AgentBuilder builder = Agent.builder(Spec.of(2, 8, 0, 1));
        return switch (kind) {
            case "tuned" -> builder.depth(4000).preset(Settings::tuned); // Long rows fill the heap sooner.
            case "cts" -> builder.model(ModelKind.CTS);
            default -> builder;
        };
    }

    private static void teach(Agent agent, int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            agent.record(RANDOM.nextInt(2), RANDOM.nextInt(256), RANDOM.nextInt(2));
            mostBytes = Math.max(mostBytes, agent.bytes());
        }
    }
}
