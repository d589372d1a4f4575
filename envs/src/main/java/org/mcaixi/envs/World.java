package org.mcaixi.envs;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.Ending;
import org.mcaixi.Environment;
import org.mcaixi.Field;
import org.mcaixi.Spec;
import org.mcaixi.io.ContainerException;
import org.mcaixi.random.SplitMix;

/**
 * An environment that runs in this process from a seed, and can be saved, restored and drawn. A step allocates nothing.
 * Not thread-safe.
 *
 * <p>If its spec {@linkplain Spec#hasEpisodes has episodes}, a new world shows the first observation of one, and after
 * each {@link #ending} it waits for {@link #beginEpisode}. Otherwise it never ends: a finished game restarts within the
 * same step, and the observation is that of the new game.
 */
public abstract class World implements Environment {
    final SplitMix random;

    /** What {@link #play} writes the observation into, if the spec has fields. */
    final double[] fields;

    private final Spec spec;
    private long observation;
    private double reward;

    World(Spec spec, long seed) {
        this.spec = spec;
        this.fields = new double[spec.fields().size()];
        // An agent with the same seed takes stream 1.
        this.random = new SplitMix(SplitMix.at(seed, 2));
    }

    @Override
    public final Spec spec() {
        return spec;
    }

    @Override
    public final void step(int action) {
        if (action < 0 || action >= spec.actions()) {
            throw new IllegalArgumentException(
                    "the action must be from 0 to " + (spec.actions() - 1) + ", but was " + action);
        }
        reward = play(action);
        observation = observe();
    }

    /** The observation of the last step; always 0 if the spec has {@link #fields}. */
    @Override
    public final long observation() {
        return observation;
    }

    /**
     * The observation of the last step, with a number for each of the spec's {@linkplain Spec#fields fields}; empty if
     * it has none. The array is the world's own, and the next step overwrites it.
     */
    public final double[] fields() {
        return fields;
    }

    @Override
    public final double reward() {
        return reward;
    }

    /** Whether the last step ended the episode, and how. Always {@link Ending#NONE} in a world without episodes. */
    public Ending ending() {
        return Ending.NONE;
    }

    /**
     * Begins the next episode, whose first observation is then {@link #observation}. One that has not ended is given
     * up. Allocates nothing.
     *
     * @throws IllegalStateException if this world has no episodes
     */
    public final void beginEpisode() {
        resetEpisode();
        observation = observe();
    }

    /** A picture of the present state, hidden parts included, as lines of text. */
    public abstract String render();

    /** Writes the state and the generator. */
    public final void save(DataOutput out) throws IOException {
        out.writeLong(random.state());
        out.writeLong(observation);
        out.writeDouble(reward);
        for (int value : state()) {
            out.writeInt(value);
        }
        write(out, realState());
        write(out, fields);
    }

    private static void write(DataOutput out, double[] values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    /** Reads what a world with the same rules {@linkplain #save saved}. */
    public final void restore(DataInput in) throws IOException {
        random.setState(in.readLong());
        observation = in.readLong();
        reward = in.readDouble();
        int[] state = state();
        int[] bounds = stateBounds();
        for (int index = 0; index < state.length; index++) {
            state[index] = in.readInt();
            checkPossible(state[index] >= 0 && state[index] < bounds[index]);
        }
        setState(state);
        double[] realState = realState();
        for (int index = 0; index < realState.length; index++) {
            realState[index] = in.readDouble();
            checkPossible(Double.isFinite(realState[index]));
        }
        setRealState(realState);
        for (int index = 0; index < fields.length; index++) {
            Field field = spec.fields().get(index);
            fields[index] = in.readDouble();
            checkPossible(fields[index] >= field.min() && fields[index] <= field.max());
        }
        checkPossible(isPossible());
    }

    private static void checkPossible(boolean possible) throws IOException {
        if (!possible) {
            throw ContainerException.corrupt("its environment is in an impossible state");
        }
    }

    /** Puts another world of the same rules in this one's state, generator included, and returns it. */
    public final World copyInto(World other) {
        other.random.setState(random.state());
        other.observation = observation;
        other.reward = reward;
        other.setState(state());
        other.setRealState(realState());
        System.arraycopy(fields, 0, other.fields, 0, fields.length);
        return other;
    }

    void resetEpisode() {
        throw new IllegalStateException("this environment has no episodes");
    }

    /** Applies an action and returns its reward. */
    abstract double play(int action);

    /** The observation after {@link #play}, unless the spec has fields. */
    long observe() {
        return 0;
    }

    /** The state as a fixed number of values. Their order and meaning are part of the snapshot format. */
    abstract int[] state();

    /** For each value of the state, how many there can be. */
    abstract int[] stateBounds();

    abstract void setState(int[] state);

    /** As {@link #state}, for the part of it that is not whole numbers. */
    double[] realState() {
        return new double[0];
    }

    void setRealState(double[] state) {}

    /** Whether the rules can go on from a restored {@link #realState}, which is known only to be finite. */
    boolean isPossible() {
        return true;
    }
}
