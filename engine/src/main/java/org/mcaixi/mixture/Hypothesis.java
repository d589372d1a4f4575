package org.mcaixi.mixture;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Model;
import org.mcaixi.model.RecentHistory;
import org.mcaixi.model.RevertibleHistory;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spi.EpisodicHostModel;
import org.mcaixi.spi.HostModel;
import org.mcaixi.spi.Past;

/** A {@link HostModel} as a member of a mixture: it keeps the past and the score that the host's function does not. */
public final class Hypothesis implements Model {
    private final HostModel host;
    private final Coding coding;
    private final int horizon;
    private final RevertibleHistory history;

    /** The log probability now, at {@link #openMarks}, and at each mark before it. */
    private double[] logProbabilities = new double[4];

    private int openMarks;

    /** The probability of the cycle about to be learnt. */
    private double prepared;

    /** @throws IllegalArgumentException if there are episodes and the host's model cannot say when they end */
    public Hypothesis(HostModel host, Coding coding, int horizon) {
        if (coding.hasEpisodes() && !(host instanceof EpisodicHostModel)) {
            throw new IllegalArgumentException(
                    "a host model must be an EpisodicHostModel for a spec with episodes, but "
                            + host.getClass().getName() + " is not");
        }
        this.host = host;
        this.coding = coding;
        this.horizon = horizon;
        this.history = new RevertibleHistory(coding, 0, horizon);
    }

    @Override
    public double probability(int action, long observation, long rewardCode) {
        if (!coding.isValid(rewardCode)) {
            return 0;
        }
        Past past = history.present();
        double reward = coding.reward(rewardCode);
        double probability = checked(host.probability(past, action, observation, reward));
        if (probability == 0 || !coding.hasEpisodes()) {
            return probability;
        }
        double end = endProbability(past, action, observation, reward);
        return probability * (coding.ends(rewardCode) ? end : 1 - end);
    }

    private double endProbability(Past past, int action, long observation, double reward) {
        return checked(((EpisodicHostModel) host).endProbability(past, action, observation, reward));
    }

    private static double checked(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalStateException("a host model's probability must be from 0 to 1, but was " + probability);
        }
        return probability;
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        prepareToLearn(action, observation, rewardCode);
        return learnPrepared(action, observation, rewardCode);
    }

    @Override
    public void prepareToLearn(int action, long observation, long rewardCode) {
        prepared = probability(action, observation, rewardCode);
    }

    @Override
    public double learnPrepared(int action, long observation, long rewardCode) {
        logProbabilities[openMarks] += Math.log(prepared);
        pass(action, observation, rewardCode);
        return prepared;
    }

    @Override
    public void pass(int action, long observation, long rewardCode) {
        history.present().add(action, observation, rewardCode);
    }

    @Override
    public void beginEpisode(long observation) {
        pass(0, observation, coding.firstCode());
    }

    @Override
    public double logProbability() {
        return logProbabilities[openMarks];
    }

    @Override
    public Simulator newSimulator(SplitMix random) {
        return new HostSimulator(random);
    }

    @Override
    public Model copy() {
        Hypothesis copy = new Hypothesis(host, coding, horizon);
        copy.history.present().copyFrom(history.present());
        copy.logProbabilities[0] = logProbability();
        return copy;
    }

    @Override
    public long nodes() {
        return 0;
    }

    @Override
    public long bytes() {
        return 0;
    }

    @Override
    public void mark() {
        if (++openMarks == logProbabilities.length) {
            logProbabilities = Arrays.copyOf(logProbabilities, 2 * openMarks);
        }
        logProbabilities[openMarks] = logProbabilities[openMarks - 1];
        history.mark();
    }

    @Override
    public void revert() {
        openMarks--;
        history.revert();
    }

    @Override
    public void commit() {
        logProbabilities[openMarks - 1] = logProbabilities[openMarks];
        openMarks--;
        history.commit();
    }

    /** Writes the f64 log probability, and then the {@link RecentHistory}. */
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeDouble(logProbability());
        history.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        logProbabilities[0] = in.readDouble();
        history.read(in);
    }

    private final class HostSimulator implements Simulator {
        private final SplitMix random;
        private final RecentHistory imagined = history.present().twin();
        private long observation;
        private long rewardCode;
        private int steps;

        HostSimulator(SplitMix random) {
            this.random = random;
        }

        @Override
        public void synchronize() {
            imagined.copyFrom(history.present());
            steps = 0;
        }

        @Override
        public void begin() {}

        @Override
        public void step(int action) {
            observation = host.drawObservation(imagined, action, random);
            double reward = host.drawReward(imagined, action, observation, random);
            rewardCode = coding.code(reward);
            if (rewardCode == Coding.NO_CODE || (observation & ~Coding.mask(coding.observationBits())) != 0) {
                throw new IllegalStateException(
                        "a host model must draw percepts within the spec, but drew the observation " + observation
                                + " and the reward " + reward);
            }
            if (coding.hasEpisodes() && random.chance(endProbability(imagined, action, observation, reward))) {
                rewardCode = coding.ending(rewardCode);
            }
            imagined.imagine(action, observation, rewardCode);
            steps++;
        }

        @Override
        public long observation() {
            return observation;
        }

        @Override
        public long rewardCode() {
            return rewardCode;
        }

        @Override
        public void end() {
            imagined.forget(steps);
            steps = 0;
        }
    }
}
