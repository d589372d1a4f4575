package org.mcaixi.envs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * The built-in environments that stand for a running service. Their observations are {@linkplain World#fields fields},
 * they never end, and what they hide keeps changing. So an agent is judged <em>online</em>, by the mean reward of all
 * its cycles, against the short rule that an engineer would write in its place.
 *
 * <p>No draw depends on an action, so with one seed every policy meets the same hidden states and the same noise.
 */
public enum Host {
    BREAKER("breaker", Breaker::new, 0.11, 0.59),
    ROUTER("router", Router::new, 0.7, 0.84),
    LIMITER("limiter", Limiter::new, 0.24, 1);

    private static final long CYCLES = 50_000;

    private final String id;

    @SuppressWarnings("ImmutableEnumChecker") // Constructor references hold no state.
    private final LongFunction<World> factory;

    private final double randomScore;
    private final double ruleScore;

    Host(String id, LongFunction<World> factory, double randomScore, double ruleScore) {
        this.id = id;
        this.factory = factory;
        this.randomScore = randomScore;
        this.ruleScore = ruleScore;
    }

    /** The host of this {@link #id}, in any letter case. */
    public static Optional<Host> named(String id) {
        return Arrays.stream(values())
                .filter(host -> host.id.equalsIgnoreCase(id))
                .findFirst();
    }

    /** The name on the command line. */
    public String id() {
        return id;
    }

    /** A new world. */
    public World create(long seed) {
        return factory.apply(seed);
    }

    /** The cycles over which an agent is judged. */
    public long cycles() {
        return CYCLES;
    }

    /** The mean reward of uniformly random play, over many seeds. */
    public double randomScore() {
        return randomScore;
    }

    /** The mean reward of its rule, over many seeds. */
    public double ruleScore() {
        return ruleScore;
    }
}
