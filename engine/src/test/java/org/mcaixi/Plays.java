package org.mcaixi;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.mcaixi.random.SplitMix;

/** A small environment for tests of the agent: echoing the last observation usually pays. */
final class Plays {
    static final Spec SPEC = Spec.of(3, 2, -1, 1);
    static final Settings SETTINGS = Settings.defaults()
            .with("depth", "12")
            .with("horizon", "3")
            .with("simulations", "40")
            .with("epsilon", "0.5")
            .with("decay", "0.999")
            .with("seed", "1");

    private final SplitMix random;
    private int observation;

    Plays(long seed) {
        this.random = new SplitMix(seed);
    }

    static AgentBuilder builder() {
        return builder(SETTINGS);
    }

    /** The settings are given whole and not as choices, so a preset replaces them. */
    static AgentBuilder builder(Settings settings) {
        return Agent.builder(SPEC).settings(settings);
    }

    /** Plays some cycles and returns a hash of the actions. Allocates nothing. */
    long play(Agent agent, int cycles) {
        long hash = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            int action = agent.act();
            int reward = action == observation && random.chance(0.9) ? 1 : -1;
            observation = random.nextInt(3);
            agent.observe(observation, reward);
            hash = 31 * hash + action;
        }
        return hash;
    }

    static Agent taught(AgentBuilder builder, int cycles) {
        Agent agent = builder.build();
        new Plays(1).play(agent, cycles);
        return agent;
    }

    static Agent greedyCopy(Agent agent) {
        Agent copy = agent.copy();
        copy.setFrozen(true);
        copy.setExploring(false);
        return copy;
    }

    static byte[] snapshot(Agent agent) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            agent.save(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
