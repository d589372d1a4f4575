package org.mcaixi.experiments.rules;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.random.SplitMix;

/** The router's rule: Thompson sampling, on counts that fade so that it follows the drift. */
final class FadingThompson implements HostRule {
    private static final double FADE = 0.999;

    private final double[] successes;
    private final double[] failures;
    private final SplitMix random;

    FadingThompson(int backends, SplitMix random) {
        this.successes = new double[backends];
        this.failures = new double[backends];
        this.random = random;
    }

    @Override
    public int act() {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int backend = 0; backend < successes.length; backend++) {
            double rate = drawRate(backend);
            if (rate > highest) {
                best = backend;
                highest = rate;
            }
        }
        return best;
    }

    /** From the normal with the mean and variance of the beta posterior, under a uniform prior. */
    private double drawRate(int backend) {
        double weight = successes[backend] + failures[backend] + 2;
        double mean = (successes[backend] + 1) / weight;
        return mean + Math.sqrt(mean * (1 - mean) / (weight + 1)) * random.nextGaussian();
    }

    @Override
    public void observe(int action, double[] fields, double reward) {
        for (int backend = 0; backend < successes.length; backend++) {
            successes[backend] *= FADE;
            failures[backend] *= FADE;
        }
        successes[action] += reward;
        failures[action] += 1 - reward;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(random.state());
        for (int backend = 0; backend < successes.length; backend++) {
            out.writeDouble(successes[backend]);
            out.writeDouble(failures[backend]);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        random.setState(in.readLong());
        for (int backend = 0; backend < successes.length; backend++) {
            successes[backend] = in.readDouble();
            failures[backend] = in.readDouble();
        }
    }
}
