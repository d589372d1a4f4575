package org.mcaixi.envs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * The built-in environments that stand for a running service. Their observations are {@linkplain World#fields fields},
 * they never end, and what they hide keeps changing. So an agent is judged <em>online</em>, by the mean reward of all
 * its cycles, against the short rule that an engineer would write in its place. Their rewards have no range, so an
 * agent needs the auto preset.
 *
 * <p>No draw depends on an action, so with one seed every policy meets the same hidden states and the same noise.
 */
public enum Host {
    /**
     * Send a request, shed it, or send it with one retry. The {@code outcome} is 0 for a success, 1 for a success on
     * the retry, 2 for a failure and 3 if shed. A success pays 1, a failure -2 and shedding 0, and a retry that is used
     * costs 0.5. The backend starts up, and may change after each cycle:
     *
     * <pre>
     *   state     succeeds  next up  next degraded  next down
     *   up        0.98      0.99     0.007          0.003
     *   degraded  0.6       0.02     0.965          0.015
     *   down      0.02      0.015    0.005          0.98
     * </pre>
     */
    BREAKER("breaker", Breaker::new, 0.11, 0.59),
    /**
     * Pick one of 4 backends. The field {@code success} is 0 or 1, and is also the reward. The backends drift
     * independently: the log odds of a success have a mean of 1, a standard deviation of 1, and a correlation time of
     * 5,000 requests.
     */
    ROUTER("router", Router::new, 0.7, 0.84),
    /**
     * Cut the limit by a tenth, hold it, or add 1; it starts at 16 and stays from 1 to 64. The real fields are {@code
     * latency_ms}, {@code queue} and {@code limit}. The reward is the requests served over 25, less 0.1 for each
     * millisecond of latency above 12.
     *
     * <p>The server starts with a capacity of 24 requests a cycle and a load of 40. About once in 1,000 cycles both are
     * drawn again, from 10 to 45 and from 20 to 60. Arrivals are normal, with the load as their mean and variance.
     * Waiting requests go in flight up to the limit, and are served up to the capacity; at most 40 stay in the queue.
     * The latency is 10 ms, times the requests in flight over the capacity if that is above 1, with 8% of noise.
     */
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
