package org.mcaixi.envs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.mcaixi.Settings;

/** The built-in environments, with the paper's settings for each. */
public enum Domain {
    COIN_FLIP("coin-flip", seed -> new CoinFlip(CoinFlip.DEFAULT_BIAS, seed), 4, 2, 0.5, 0.99, 0.5, 0.7),
    MAZE_1D("1d-maze", GoalGrid::corridor, 32, 10, 0.9, 0.99, 0.25, 0.5),
    CHEESE_MAZE("cheese-maze", CheeseMaze::new, 96, 8, 0.999, 0.9999, -5.74, 1.5581),
    TIGER("tiger", seed -> new Tiger(Tiger.DEFAULT_ACCURACY, seed), 96, 5, 0.99, 0.9999, -30.33, 1.0838),
    EXTENDED_TIGER(
            "extended-tiger",
            seed -> new ExtendedTiger(Tiger.DEFAULT_ACCURACY, seed),
            96,
            4,
            0.99,
            0.99999,
            -11.0,
            4.9929),
    GRID_4X4("4x4-grid", GoalGrid::square, 96, 12, 0.9, 0.9999, 0.0204, 0.2419),
    TICTACTOE("tictactoe", TicTacToe::new, 64, 9, 0.9999, 0.999999, -0.788, 0.6289),
    BIASED_RPS("biased-rps", BiasedRockPaperScissors::new, 32, 4, 0.999, 0.99999, 0, 0.25),
    KUHN_POKER("kuhn-poker", KuhnPoker::new, 42, 2, 0.99, 0.9999, -0.133, 0.0556),
    PACMAN("pacman", Pacman::new, 96, 4, 0.9999, 0.99999, -4.71, Double.NaN);

    private final String id;

    @SuppressWarnings("ImmutableEnumChecker") // Constructor references hold no state.
    private final LongFunction<World> factory;

    private final int depth;
    private final int horizon;
    private final double epsilon;
    private final double decay;
    private final double randomReward;
    private final double optimum;

    Domain(
            String id,
            LongFunction<World> factory,
            int depth,
            int horizon,
            double epsilon,
            double decay,
            double randomReward,
            double optimum) {
        this.id = id;
        this.factory = factory;
        this.depth = depth;
        this.horizon = horizon;
        this.epsilon = epsilon;
        this.decay = decay;
        this.randomReward = randomReward;
        this.optimum = optimum;
    }

    /** The domain of this {@link #id}, in any letter case. */
    public static Optional<Domain> named(String id) {
        return Arrays.stream(values())
                .filter(domain -> domain.id.equalsIgnoreCase(id))
                .findFirst();
    }

    /** The paper's nine: all but coin flip. */
    public static List<Domain> ofThePaper() {
        return Arrays.stream(values()).filter(domain -> domain != COIN_FLIP).toList();
    }

    /** The name on the command line. */
    public String id() {
        return id;
    }

    /** A new world at the start of an episode. */
    public World create(long seed) {
        return factory.apply(seed);
    }

    /** The default settings, with the paper's D, m, ε and γ. */
    public Settings settings() {
        return Settings.defaults()
                .with("depth", Integer.toString(depth))
                .with("horizon", Integer.toString(horizon))
                .with("epsilon", Double.toString(epsilon))
                .with("decay", Double.toString(decay));
    }

    /** The mean reward of uniformly random play. */
    public double randomReward() {
        return randomReward;
    }

    /** The best long-run reward per cycle, where it is known. */
    public OptionalDouble optimum() {
        return Double.isNaN(optimum) ? OptionalDouble.empty() : OptionalDouble.of(optimum);
    }
}
