package org.mcaixi.bench.hosting;

import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;

/** The JVM that {@link ColdStart} starts. It does nothing else first, since almost anything would warm it. */
public final class ColdLife {
    static final int CYCLES = 1_000;

    private ColdLife() {}

    /** Takes router or taxi. Prints on one line the nanoseconds of building an agent, and of each of its cycles. */
    public static void main(String[] arguments) {
        Client client = Client.of(arguments[0].equals("router") ? Host.ROUTER.create(0) : Task.TAXI.create(0));
        long[] nanos = new long[1 + CYCLES];
        long start = System.nanoTime();
        try (Agent agent = Agent.builder(client.spec()).preset(Settings::auto).build()) {
            Actor actor = agent.newActor();
            nanos[0] = System.nanoTime() - start;
            for (int cycle = 1; cycle <= CYCLES; cycle++) {
                start = System.nanoTime();
                client.cycle(actor);
                nanos[cycle] = System.nanoTime() - start;
            }
        }
        StringBuilder line = new StringBuilder();
        for (long each : nanos) {
            line.append(each).append(' ');
        }
        System.out.println(line);
    }
}
