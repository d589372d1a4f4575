package org.mcaixi.mixture;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mcaixi.model.Model;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * Models of equal prior weight, each weighted since by the probability that it gave the percepts. A trajectory follows
 * one model drawn by those weights, which gives it exactly the distribution that updating them after each cycle does.
 */
public final class Mixture implements Model {
    private final Model[] models;
    private final double[] weights;

    public Mixture(List<Model> models) {
        this.models = models.toArray(Model[]::new);
        this.weights = new double[models.size()];
    }

    /** The posterior of each model. */
    public double[] weights() {
        weigh();
        return weights.clone();
    }

    /** Fills {@link #weights}, and returns the log of the mixture's probability. */
    private double weigh() {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < models.length; index++) {
            weights[index] = models[index].logProbability();
            greatest = Math.max(greatest, weights[index]);
        }
        double sum = 0;
        for (int index = 0; index < models.length; index++) {
            weights[index] = Math.exp(weights[index] - greatest);
            sum += weights[index];
        }
        for (int index = 0; index < models.length; index++) {
            weights[index] /= sum;
        }
        return greatest + Math.log(sum / models.length);
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        prepareToLearn(action, observation, rewardCode);
        return learnPrepared(action, observation, rewardCode);
    }

    @Override
    public void prepareToLearn(int action, long observation, long rewardCode) {
        for (Model model : models) {
            model.prepareToLearn(action, observation, rewardCode);
        }
    }

    @Override
    public double learnPrepared(int action, long observation, long rewardCode) {
        weigh();
        double probability = 0;
        for (int index = 0; index < models.length; index++) {
            probability += weights[index] * models[index].learnPrepared(action, observation, rewardCode);
        }
        return probability;
    }

    @Override
    public void pass(int action, long observation, long rewardCode) {
        for (Model model : models) {
            model.pass(action, observation, rewardCode);
        }
    }

    @Override
    public void beginEpisode(long observation) {
        for (Model model : models) {
            model.beginEpisode(observation);
        }
    }

    @Override
    public double logProbability() {
        return weigh();
    }

    @Override
    public void prepareSimulation() {
        for (Model model : models) {
            model.prepareSimulation();
        }
        weigh();
    }

    @Override
    public Simulator newSimulator(SplitMix random) {
        return new MixtureSimulator(
                Arrays.stream(models).map(model -> model.newSimulator(random)).toArray(Simulator[]::new),
                weights,
                random);
    }

    @Override
    public Model copy() {
        return new Mixture(Arrays.stream(models).map(Model::copy).toList());
    }

    @Override
    public long nodes() {
        long sum = 0;
        for (Model model : models) {
            sum += model.nodes();
        }
        return sum;
    }

    @Override
    public long bytes() {
        long sum = 0;
        for (Model model : models) {
            sum += model.bytes();
        }
        return sum;
    }

    @Override
    public boolean isFull() {
        for (Model model : models) {
            if (model.isFull()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isForgetting() {
        for (Model model : models) {
            if (model.isForgetting()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void mark() {
        for (Model model : models) {
            model.mark();
        }
    }

    @Override
    public void revert() {
        for (Model model : models) {
            model.revert();
        }
    }

    @Override
    public void commit() {
        for (Model model : models) {
            model.commit();
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (Model model : models) {
            model.write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (Model model : models) {
            model.read(in);
        }
    }
}
