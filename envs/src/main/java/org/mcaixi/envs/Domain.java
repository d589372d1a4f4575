package org.mcaixi.envs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.mcaixi.Settings;

/**
 * The paper's nine environments and a coin flip, with the paper's settings for each. None has episodes: when a game
 * ends, the next starts within the same cycle. The four moves are 0 left, 1 right, 2 up and 3 down.
 *
 * <p>The paper's model sees a cycle as bits: the action, the observation, and the reward less the lowest possible, each
 * with its highest bit first.
 */
public enum Domain {
    /** Guess 0 or 1, and see the toss, which is 1 with probability 0.7. A right guess pays 1. */
    COIN_FLIP("coin-flip", seed -> new CoinFlip(CoinFlip.DEFAULT_BIAS, seed), 4, 2, 0.5, 0.99, 0.5, 0.7),
    /** Go left or right along 4 cells, and see nothing. The third cell pays 1, and leads to a random other cell. */
    MAZE_1D("1d-maze", GoalGrid::corridor, 32, 10, 0.9, 0.99, 0.25, 0.5),
    /**
     * Make the four moves, and see the walls around: the sum of up 8, right 4, down 2 and left 1. A wall pays -10, a
     * move -1 and the cheese 10.
     */
    CHEESE_MAZE("cheese-maze", CheeseMaze::new, 96, 8, 0.999, 0.9999, -5.74, 1.5581),
    /**
     * Listen, open the left door or open the right one. The observation is where the tiger was heard, correctly 85% of
     * the time: 0 nowhere, 1 left, 2 right. Listening pays -1, the gold 10 and the tiger -100.
     */
    TIGER("tiger", seed -> new Tiger(Tiger.DEFAULT_ACCURACY, seed), 96, 5, 0.99, 0.9999, -30.33, 1.0838),
    /**
     * As {@link #TIGER}, with a fourth action, to stand up, and 4 added to the observation while standing. Listening
     * while seated pays -1, standing up 0, opening a door while standing 30 or -100, and anything else -10.
     */
    EXTENDED_TIGER(
            "extended-tiger",
            seed -> new ExtendedTiger(Tiger.DEFAULT_ACCURACY, seed),
            96,
            4,
            0.99,
            0.99999,
            -11.0,
            4.9929),
    /** Make the four moves, and see nothing. The bottom right cell pays 1, and leads to a random other cell. */
    GRID_4X4("4x4-grid", GoalGrid::square, 96, 12, 0.9, 0.9999, 0.0204, 0.2419),
    /**
     * Pick a square, numbered row by row, against a random opponent. The observation has 2 bits for each square: 0
     * empty, 1 the agent, 2 the opponent. A win pays 2, a draw 1 and a loss -2. An illegal move pays -3 and starts a
     * new game.
     */
    TICTACTOE("tictactoe", TicTacToe::new, 64, 9, 0.9999, 0.999999, -0.788, 0.6289),
    /**
     * Play rock, paper or scissors, and see the opponent's move. It repeats rock after winning with rock, and otherwise
     * plays at random. A win pays 1, a draw 0 and a loss -1.
     */
    BIASED_RPS("biased-rps", BiasedRockPaperScissors::new, 32, 4, 0.999, 0.99999, 0, 0.25),
    /**
     * Pass or bet as the second player, for the net chips won. The observation is the card (jack 1, queen 2, king 4),
     * plus 8 if the opponent opened with a bet. It plays the Nash strategy that bets a jack with probability 0.7/3.
     */
    KUHN_POKER("kuhn-poker", KuhnPoker::new, 42, 2, 0.99, 0.9999, -0.133, 0.0556),
    /**
     * Make the four moves in a maze of 17 by 17, with a tunnel, four power pills, four ghosts, and food on half of the
     * free squares. The observation has walls (4 bits), ghosts in sight (4), food within distance 2, 3 and 4 (3), food
     * in sight (4), and whether a pill is active (1). A move pays -1, a wall -10, food 10, being caught -50 and
     * clearing the maze 100.
     *
     * <p>A ghost within distance 5 hunts for 5 cycles, and then wanders for 5. A pill lasts 15 cycles, and a ghost that
     * is met in that time is sent home.
     */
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
