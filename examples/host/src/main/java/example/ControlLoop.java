package example;

import org.mcaixi.Agent;
import org.mcaixi.Environment;

/** A host that owns its loop, gives the agent a deadline each cycle, and allocates nothing once it has started. */
public final class ControlLoop {
    private ControlLoop() {}

    /** Takes the number of cycles and the microseconds for each decision: 5,000 and 200 by default. */
    public static void main(String[] arguments) {
        int cycles = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5_000;
        long budget = 1_000L * (arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200);

        Environment room = new Thermostat();
        Agent agent = Agent.builder(room.spec())
                .depth(24)
                .horizon(3)
                .epsilon(0.9)
                .decay(0.998)
                .memory(32 << 20)
                .reserve(true)
                .build();

        double earned = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            room.step(agent.act(System.nanoTime() + budget));
            agent.observe(room.observation(), room.reward());
            earned += room.reward();
        }
        System.out.println("comfortable for " + Math.round(100 * earned / cycles) + "% of " + agent.age() + " cycles");
    }
}
