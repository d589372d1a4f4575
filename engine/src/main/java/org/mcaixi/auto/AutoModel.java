package org.mcaixi.auto;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Model;
import org.mcaixi.model.Simulator;
import org.mcaixi.model.ValueFunction;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Checkpoints;

/** A {@link ValueLearner} as an agent's model: it takes percepts in their coding, and can be marked, copied and saved. */
public final class AutoModel implements Model, ValueFunction {
    private final Coding coding;
    private final AutoOptions options;
    private final BitSensors sensors;
    private final ValueLearner learner;
    private final Checkpoints checkpoints;
    private final Context percept;
    private final Leaves leaves;

    /** One over the number of percepts. */
    private final double uniform;

    private double logProbability;

    public AutoModel(Coding coding, AutoOptions options) {
        this.coding = coding;
        this.options = options;
        this.sensors = new BitSensors(coding.observationBits());
        this.learner = new ValueLearner(options);
        this.checkpoints = new Checkpoints(learner.pages, this::persist);
        this.percept = new Context(learner.layout);
        this.leaves = new Leaves(options.actions());
        double outcomes = (coding.largestCode() + 1.0) * (coding.hasEpisodes() ? 2 : 1);
        this.uniform = Math.scalb(1 / outcomes, -coding.observationBits());
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        double probability = probability(action, observation, rewardCode);
        logProbability += Math.log(probability);
        learner.learn(action, percept.bytes, coding.reward(rewardCode), coding.ends(rewardCode));
        return probability;
    }

    @Override
    public void pass(int action, long observation, long rewardCode) {
        sensors.split(observation, percept.bytes);
        learner.pass(action, percept.bytes, coding.reward(rewardCode));
    }

    @Override
    public void beginEpisode(long observation) {
        sensors.split(observation, percept.bytes);
        learner.beginEpisode(percept.bytes);
    }

    @Override
    public double probability(int action, long observation, long rewardCode) {
        sensors.split(observation, percept.bytes);
        return learner.probability(action, percept, coding.reward(rewardCode), coding.ends(rewardCode), uniform);
    }

    @Override
    public double logProbability() {
        return logProbability;
    }

    @Override
    public void actionValues(double[] values) {
        learner.actionValues(leaves, values);
    }

    @Override
    public int exploratoryAction(SplitMix random) {
        return learner.exploratoryAction(leaves, random);
    }

    @Override
    public double temperature() {
        return learner.temperature();
    }

    @Override
    public Simulator newSimulator(SplitMix random) {
        return new AutoSimulator(learner, random);
    }

    @Override
    public long nodes() {
        return learner.generation().forest.nodeCount();
    }

    @Override
    public long bytes() {
        return learner.bytes();
    }

    @Override
    public boolean isFull() {
        return learner.isForgetting();
    }

    @Override
    public Model copy() {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            write(new DataOutputStream(bytes));
            AutoModel copy = new AutoModel(coding, options);
            copy.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void mark() {
        checkpoints.mark();
    }

    @Override
    public void revert() {
        checkpoints.revert();
    }

    @Override
    public void commit() {
        checkpoints.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        checkpoints.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        checkpoints.read(in);
        learner.checkWithinBudget();
    }

    private void persist(Archive archive) {
        logProbability = archive.keep(logProbability);
        learner.persist(archive);
    }
}
