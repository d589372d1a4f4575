package org.mcaixi.bench.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Set;
import org.mcaixi.Agent;

/** The engine in a JVM of its own, so that the JIT sees one domain and one simulator, as a user's does. */
public final class ForkedEngine implements Contestant {
    private static final long WARM_UP_NANOS = 800_000_000;

    private final ChildProcess child;
    private final Set<Work> warm = EnumSet.noneOf(Work.class);

    public ForkedEngine(Workload workload) throws IOException {
        this.child = new ChildProcess("the engine's JVM", Jvm.command(ForkedEngine.class, workload.arguments()));
    }

    @Override
    public Cost round(Work work) throws IOException {
        if (warm.add(work)) {
            child.ask(work.name());
            for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
                child.ask(work.name());
            }
        }
        return Cost.parse(child.ask(work.name()));
    }

    @Override
    public void close() {
        child.close();
    }

    /** The child: answers each line that names some work with its cost. */
    public static void main(String[] arguments) throws IOException {
        Workload workload = Workload.parse(arguments);
        GreedyPlay greedy = null;
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Cost cost;
            if (Work.valueOf(line) == Work.SEARCH) {
                greedy = greedy == null ? new GreedyPlay(workload) : greedy;
                cost = search(greedy, decisionsPerRound(workload));
            } else {
                cost = update(workload);
            }
            System.out.println(cost.line());
        }
    }

    /** So that the simulators' rounds take about as long as each other. */
    private static int decisionsPerRound(Workload workload) {
        int decisions = switch (workload.simulator()) {
            case POSTERIOR -> 60;
            case JOURNAL -> 10;
            case REFERENCE -> 1;
        };
        return workload.simulations() > Workload.SIMULATIONS ? decisions / 4 : decisions;
    }

    private static Cost search(GreedyPlay greedy, int decisions) {
        long nanos = 0;
        long bytes = 0;
        for (int decision = 0; decision < decisions; decision++) {
            long allocated = Jvm.allocated();
            long start = System.nanoTime();
            int action = greedy.agent().act();
            nanos += System.nanoTime() - start;
            bytes += Jvm.allocated() - allocated;
            greedy.play(action);
        }
        double simulations = (double) decisions * greedy.agent().settings().simulations();
        return new Cost((double) nanos / simulations, (double) bytes / simulations);
    }

    /** The time is a growing model's, pages included; the bytes are those of a model with its room reserved. */
    private static Cost update(Workload workload) {
        RandomPlay past = new RandomPlay(workload.domain(), Workload.YOUNG);
        Agent growing = workload.builder().build();
        long start = System.nanoTime();
        past.teach(growing, 0, Workload.YOUNG);
        long nanos = System.nanoTime() - start;

        Agent reserved = workload.agentWithRoomFor(Workload.YOUNG);
        long allocated = Jvm.allocated();
        past.teach(reserved, 0, Workload.YOUNG);
        long bytes = Jvm.allocated() - allocated;
        return new Cost((double) nanos / Workload.YOUNG, (double) bytes / Workload.YOUNG);
    }
}
