package org.mcaixi.legacy;

import static org.mcaixi.legacy.Words.skip;
import static org.mcaixi.legacy.Words.skipArray;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import org.mcaixi.legacy.Moments.Moment;
import org.mcaixi.spec.EnvironmentSpec;

/** What is worth keeping of the auto model in a version 2 snapshot: its steps, and its greedy policy. Immutable. */
public final class Version2Model {
    private static final double HIGHEST_DISCOUNT = 0.999;

    /**
     * Takes the remembered steps. An observation is {@code fields}, where a real one is the middle of its bin, or
     * {@code bits} if the spec has no fields. The arrays are lent for the call, to be read only.
     */
    public interface Steps {
        /**
         * A moment that no remembered step led to. One before any percept has the lowest observation.
         *
         * @param beginsEpisode false within an episode, where steps were forgotten or the agent was frozen, and without
         *     episodes
         */
        void start(long bits, double[] fields, boolean beginsEpisode);

        /**
         * An action, and what followed. A truncation shows only in that an episode begins next.
         *
         * @param masked a bit for each action that was not on offer
         */
        void step(int action, long[] masked, double reward, boolean terminated, long bits, double[] fields);
    }

    private final double logProbability;
    private final boolean lastStepLedToPresent;
    private final Registers present;
    private final List<Moment> moments;
    private final InheritedPolicy policy;

    private Version2Model(DataInput in, EnvironmentSpec spec, double discount) throws IOException {
        this.logProbability = in.readDouble();
        skip(in, 1); // The cycles learnt from.
        this.lastStepLedToPresent = in.readLong() != 0;
        skip(in, Words.holding(spec.actions())); // The present mask, which the agent saved too.
        this.present = new Registers(spec);
        present.read(in);
        RewardClasses rewards = new RewardClasses(in);
        skip(in, 4 + 7); // How settled the rewards are, and the exploration.
        this.moments = Moments.read(in, spec);
        Words.require(!lastStepLedToPresent || moments.size() > 1, "its last step is missing");
        skipGrower(in, spec.actions(), present);
        List<Forest.Builder> generations = List.of(readGeneration(in, present), readGeneration(in, present));
        int inUse = Words.size(in);
        Words.require(inUse < generations.size(), "neither of its forests is in use");
        skip(in, 6); // How far the other has got.
        Forest forest = generations.get(inUse).build(spec.actions(), present.count());
        double horizon = 1 / (1 - Math.min(HIGHEST_DISCOUNT, discount));
        this.policy = new InheritedPolicy(present, rewards, rewards.worst() * horizon, forest);
    }

    /**
     * Reads a model to its last byte, and no further.
     *
     * @param discount the setting, as it was saved
     * @throws org.mcaixi.io.ContainerException or {@link java.io.EOFException} if the bytes are not such a model
     */
    public static Version2Model read(DataInput in, EnvironmentSpec spec, double discount) throws IOException {
        return new Version2Model(in, spec, discount);
    }

    private static void skipGrower(DataInput in, int actions, Registers registers) throws IOException {
        skip(in, (registers.valueCount(actions) + 4) * actions + 4); // A histogram.
        skip(in, 2L * registers.count() + 3); // The costs of questions, and the round.
        skipArray(in); // Targets.
        skipArray(in); // Open leaves.
        skip(in, 9); // Progress.
    }

    private static Forest.Builder readGeneration(DataInput in, Registers registers) throws IOException {
        Forest.Builder forest = new Forest.Builder();
        for (int left = Words.records(in, 3); left > 0; left--) {
            forest.addCell(Words.high(in.readLong()), in.readDouble());
            skip(in, 1); // The optimistic sum.
        }
        forest.nodes = Words.array(in);
        int observations = Words.size(in);
        int symbolWords = Words.holding(registers.sensors.count() * Byte.SIZE);
        Words.require(Words.records(in, 3 + symbolWords) == observations, "its observations do not add up");
        for (int left = observations; left > 0; left--) {
            long key = in.readLong();
            skip(in, 1); // The hash table's links.
            forest.addObservation(key, Words.low(in.readLong()));
            skip(in, symbolWords);
        }
        skip(in, 8); // The error of each weight that was tried.
        forest.weight = in.readDouble();
        skip(in, 2); // The noise.
        for (int table = 0; table < 3; table++) { // States, transitions and outcomes, each with its count.
            skip(in, 1);
            skipArray(in);
        }
        skip(in, 4); // Counters.
        return forest;
    }

    public double logProbability() {
        return logProbability;
    }

    /** Gives every remembered step, oldest first; and then the present, if there is one and no step led to it. */
    public void replay(Steps sink) {
        Sensors sensors = present.sensors;
        double[] fields = new double[sensors.fieldCount()];
        for (int index = 0; index < moments.size(); index++) {
            Moment from = moments.get(index);
            if (!from.hasStep()) {
                continue;
            }
            if (index == 0 || !moments.get(index - 1).hasStep()) {
                sink.start(sensors.join(from.symbols(), fields), fields, from.beginsEpisode());
            }
            long bits = sensors.join(moments.get(index + 1).symbols(), fields);
            sink.step(from.action(), from.masked(), from.reward(), from.terminated(), bits, fields);
        }
        if (!lastStepLedToPresent && !sensors.isBlank(present.symbols())) {
            sink.start(sensors.join(present.symbols(), fields), fields, present.isAtEpisodeStart());
        }
    }

    /** A new one each time, which stands at the model's present. */
    public InheritedPolicy policy() {
        return policy.copy();
    }
}
