package org.mcaixi.envs;

import java.util.Arrays;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/**
 * A world whose episodes end in a terminal state, or are cut at a limit of steps. The ending follows from the state, so
 * no snapshot can hold the one without the other. A subclass's constructor ends with {@link #beginEpisode}.
 */
abstract class EpisodicWorld extends World {
    /** For rules under which every episode ends by itself. */
    static final int NO_LIMIT = Integer.MAX_VALUE - 1;

    private final int stepLimit;
    private int steps;

    EpisodicWorld(Spec spec, int stepLimit, long seed) {
        super(spec.withEpisodes(), seed);
        this.stepLimit = stepLimit;
    }

    @Override
    public final Ending ending() {
        return isTerminal() ? Ending.TERMINATED : steps == stepLimit ? Ending.TRUNCATED : Ending.NONE;
    }

    @Override
    final void resetEpisode() {
        steps = 0;
        reset();
    }

    @Override
    final double play(int action) {
        if (ending() != Ending.NONE) {
            throw new IllegalStateException("the episode has ended, so beginEpisode must come before the next step");
        }
        steps++;
        return move(action);
    }

    @Override
    final int[] state() {
        return concat(taskState(), steps);
    }

    @Override
    final int[] stateBounds() {
        return concat(taskStateBounds(), stepLimit + 1);
    }

    @Override
    final void setState(int[] state) {
        setTaskState(state);
        steps = state[state.length - 1];
    }

    static int[] concat(int[] first, int... second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Draws the state in which an episode starts. */
    abstract void reset();

    /** Applies an action in a state that is not terminal, and returns its reward. */
    abstract double move(int action);

    abstract boolean isTerminal();

    /** {@link #state}, without the count of steps. */
    abstract int[] taskState();

    abstract int[] taskStateBounds();

    /** Reads a {@link #taskState} from the start of the array. */
    abstract void setTaskState(int[] state);
}
