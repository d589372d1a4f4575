package org.mcaixi.envs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;
import org.mcaixi.Settings;

/**
 * The built-in environments that are not the paper's: well-known small tasks of control, exploration and memory. All
 * but {@link #RIVER_SWIM} have episodes. A task's <em>score</em> is the mean return of an episode, undiscounted, or the
 * mean reward of a cycle where there are no episodes. Cells are numbered row by row, and actions in the order listed,
 * which is Gymnasium's where it has the task.
 */
public enum Task {
    /**
     * Gymnasium's. Go left, down, right or up, and move that way or to either side, each with probability 1/3. The
     * observation is the cell. The goal pays 1 and a hole 0, and both end the episode. It is cut at 100 steps.
     */
    FROZEN_LAKE("frozen-lake", FrozenLake::small, 20_000, 32, 9, 0.014, 0.744),
    /** As {@link #FROZEN_LAKE}, on the larger map, and cut at 200 steps. */
    FROZEN_LAKE_8X8("frozen-lake-8x8", FrozenLake::large, 50_000, 32, 9, 0.002, 0.913),
    /**
     * Gymnasium's. Go south, north, east or west, pick up or drop off. The observation is (cell × 5 + passenger) × 4 +
     * destination, where passenger 4 is aboard. A step pays -1, and a wrong pick-up or drop-off -10. Delivery pays 20
     * and ends the episode. It is cut at 200 steps.
     */
    TAXI("taxi", Taxi::new, 50_000, 32, 9, -771, 7.93),
    /**
     * Gymnasium's. Go up, right, down or left on a grid of 4 by 12, and see the cell. A step pays -1. The cliff pays
     * -100 and leads back to the start. An episode is cut at 200 steps.
     */
    CLIFF_WALKING("cliff-walking", CliffWalking::new, 5_000, 32, 9, -2_079, -13),
    /**
     * Stick or hit, for 1, 0 or -1. The observation is the hand's sum × 32 + the dealer's card × 2 + 1 for a usable
     * ace. The deck is infinite, and the dealer draws to 17. A natural counts as any other 21, whereas in Gymnasium's
     * {@code Blackjack-v1} it beats a drawn one.
     */
    BLACKJACK("blackjack", Blackjack::new, 50_000, 32, 4, -0.396, -0.047),
    /**
     * Go left or right along 6 cells, and see the cell. Going left always works, and in cell 0 it pays 0.005. Going
     * right advances with probability 0.35, stays with 0.6 and slips back with 0.05; but in cell 0 it advances with
     * 0.6, and in cell 5 it stays with 0.6, which pays 1, or else slips back.
     */
    RIVER_SWIM("river-swim", RiverSwim::new, 5_000, 32, 9, 0.002, 0.257),
    /**
     * From bsuite. For each cell, the seed decides which of the two actions moves right. That costs 0.001, and in the
     * last column it also pays 1. The observation is row × 16 + column, and an episode has 10 steps.
     */
    DEEP_SEA("deep-sea", DeepSea::new, 10_000, 32, 10, -0.004, 0.99),
    /**
     * From bsuite. Go left, stay or go right. The observation is the ball's row × 64 + its column × 8 + the paddle's
     * column. After 9 steps the episode ends, with 1 for a catch or -1 for a miss.
     */
    CATCH("catch", Catch::new, 10_000, 32, 9, -0.6, 1),
    /**
     * Bakker's. Go up, down, right or left. The observation is the cue (0 or 1) at the start, 2 in the corridor of 5
     * cells, and 3 at the junction. Going up or down there ends the episode, with 4 if it matches the cue and -0.1 if
     * not. It is cut at 50 steps.
     */
    T_MAZE("t-maze", seed -> new TMaze(5, 50, seed), 10_000, 96, 7, 0.637, 4),
    /** As {@link #T_MAZE}, with a corridor of 20 cells, and cut at 200 steps. */
    T_MAZE_20("t-maze-20", seed -> new TMaze(20, 200, seed), 50_000, 192, 9, 0.109, 4),
    /**
     * From POPGym. See the suit of each of 52 cards, and name a suit. From the fourth card on, naming the suit that was
     * shown three cards before the present one pays 1, and any other -1.
     */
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
