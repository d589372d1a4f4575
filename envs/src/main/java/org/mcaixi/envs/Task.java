package org.mcaixi.envs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;
import org.mcaixi.Settings;

/**
 * The built-in environments that are not the paper's: well-known small tasks of control, exploration and memory. All
 * but {@link #RIVER_SWIM} have episodes. A task's <em>score</em> is the mean return of an episode, undiscounted, or the
 * mean reward of a cycle where there are no episodes.
 */
public enum Task {
    FROZEN_LAKE("frozen-lake", FrozenLake::small, 20_000, 32, 9, 0.014, 0.744),
    FROZEN_LAKE_8X8("frozen-lake-8x8", FrozenLake::large, 50_000, 32, 9, 0.002, 0.913),
    TAXI("taxi", Taxi::new, 50_000, 32, 9, -771, 7.93),
    CLIFF_WALKING("cliff-walking", CliffWalking::new, 5_000, 32, 9, -2_079, -13),
    BLACKJACK("blackjack", Blackjack::new, 50_000, 32, 4, -0.396, -0.047),
    RIVER_SWIM("river-swim", RiverSwim::new, 5_000, 32, 9, 0.002, 0.257),
    DEEP_SEA("deep-sea", DeepSea::new, 10_000, 32, 10, -0.004, 0.99),
    CATCH("catch", Catch::new, 10_000, 32, 9, -0.6, 1),
    T_MAZE("t-maze", seed -> new TMaze(5, 50, seed), 10_000, 96, 7, 0.637, 4),
    T_MAZE_20("t-maze-20", seed -> new TMaze(20, 200, seed), 50_000, 192, 9, 0.109, 4),
    REPEAT_PREVIOUS("repeat-previous", RepeatPrevious::new, 10_000, 48, 2, -24, 48);

    /** Over a task's cycles, the chance of exploring falls by e to this power: to about 2%. */
    private static final double EXPLORATION_FADE = 4;

    private final String id;

    @SuppressWarnings("ImmutableEnumChecker") // Constructor references hold no state.
    private final LongFunction<World> factory;

    private final long cycles;
    private final int depth;
    private final int horizon;
    private final double randomScore;
    private final double optimum;

    Task(
            String id,
            LongFunction<World> factory,
            long cycles,
            int depth,
            int horizon,
            double randomScore,
            double optimum) {
        this.id = id;
        this.factory = factory;
        this.cycles = cycles;
        this.depth = depth;
        this.horizon = horizon;
        this.randomScore = randomScore;
        this.optimum = optimum;
    }

    /** The task of this {@link #id}, in any letter case. */
    public static Optional<Task> named(String id) {
        return Arrays.stream(values())
                .filter(task -> task.id.equalsIgnoreCase(id))
                .findFirst();
    }

    /** The name on the command line. */
    public String id() {
        return id;
    }

    /** A new world at the start of an episode. */
    public World create(long seed) {
        return factory.apply(seed);
    }

    /** The cycles that an agent is given to learn it. */
    public long cycles() {
        return cycles;
    }

    /**
     * Settings for the paper's agent, chosen as the paper chose its own: a depth that covers what must be remembered, a
     * horizon of at most 10, and exploration that fades over the task's {@link #cycles}.
     */
    public Settings settings() {
        return Settings.defaults()
                .with("depth", Integer.toString(depth))
                .with("horizon", Integer.toString(horizon))
                .with("epsilon", "0.99")
                .with("decay", Double.toString((cycles - EXPLORATION_FADE) / cycles));
    }

    /** The score of uniformly random play. */
    public double randomScore() {
        return randomScore;
    }

    /** The best score that any policy can expect. */
    public double optimum() {
        return optimum;
    }
}
