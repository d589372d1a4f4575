package org.mcaixi.auto;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Model;
import org.mcaixi.model.Simulator;
import org.mcaixi.model.ValueFunction;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Checkpoints;

/**
 * A {@link ValueLearner} as an agent's model, which can be marked, copied and saved. It takes percepts in their coding,
 * or else as a symbol for each sensor and a real reward.
 */
public final class AutoModel implements Model, ValueFunction {
    private final Coding coding;
    private final boolean realRewards;
    private final AutoOptions options;
    private final BitSensors sensors;
    private final ValueLearner learner;
    private final Checkpoints checkpoints;
    private final Context percept;
    private final Leaves leaves;

    /** One over the number of percepts, which may underflow; and its logarithm. */
    private final double uniform;

    private final double logUniform;

    private double logProbability;

    /** @param realRewards whether a reward may be any double, in place of one of the coding's */
    public AutoModel(Coding coding, boolean realRewards, AutoOptions options) {
        this.coding = coding;
        this.realRewards = realRewards;
        this.options = options;
        this.sensors = new BitSensors(coding.observationBits());
        this.learner = new ValueLearner(options);
        this.checkpoints = new Checkpoints(learner.pages, this::persist);
        this.percept = new Context(learner.layout);
        this.leaves = new Leaves(options.actions());
        double outcomes = (realRewards ? 0x1p64 : coding.largestCode() + 1.0) * (coding.hasEpisodes() ? 2 : 1);
        this.uniform = Math.scalb(1 / outcomes, -coding.observationBits());
        this.logUniform = -Math.log(outcomes) - coding.observationBits() * Math.log(2);
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        return learn(action, symbolsOf(observation), coding.reward(rewardCode), coding.ends(rewardCode));
    }

    public double learn(int action, byte[] symbols, double reward, boolean ends) {
        double probability = probability(action, symbols, reward, ends);
        // Only a percept that is new here can underflow, and its probability is in proportion to the prior.
        logProbability += probability >= Double.MIN_NORMAL
                ? Math.log(probability)
                : logUniform + Math.log(learner.probability(action, percept, reward, ends, 1));
        learner.learn(action, symbols, reward, ends);
        return probability;
    }

    @Override
    public void pass(int action, long observation, long rewardCode) {
        pass(action, symbolsOf(observation), coding.reward(rewardCode));
    }

    public void pass(int action, byte[] symbols, double reward) {
        learner.pass(action, symbols, reward);
    }

    @Override
    public void beginEpisode(long observation) {
        beginEpisode(symbolsOf(observation));
    }

    public void beginEpisode(byte[] symbols) {
        learner.beginEpisode(symbols);
    }

    @Override
    public double probability(int action, long observation, long rewardCode) {
        return probability(action, symbolsOf(observation), coding.reward(rewardCode), coding.ends(rewardCode));
    }

    public double probability(int action, byte[] symbols, double reward, boolean ends) {
        System.arraycopy(symbols, 0, percept.bytes, 0, learner.layout.sensors);
        return learner.probability(action, percept, reward, ends, uniform);
    }

    private byte[] symbolsOf(long observation) {
        sensors.split(observation, percept.bytes);
        return percept.bytes;
    }

    @Override
    public void heed(ActionMask mask) {
        mask.copyTo(learner.masked);
    }

    public long rememberedSteps() {
        return learner.generation().steps();
    }

    /** What it has learnt, for people to read. */
    public ModelInspector inspect(ModelInspector.SensorFormat format) {
        return new ModelInspector(learner, format);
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
            AutoModel copy = new AutoModel(coding, realRewards, options);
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
