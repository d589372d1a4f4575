package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The rewards, the returns and the search effort of one phase. */
public final class Tally {
    private final RunningMean rewards = new RunningMean();
    private final RunningMean returns = new RunningMean();

    /** The return of an episode that began in the phase before and ended in this one, or NaN. */
    private double straddlingReturn = Double.NaN;

    private long simulations;
    private long searchNanos;

    void add(double reward, long cycleSimulations, long cycleSearchNanos) {
        rewards.add(reward);
        simulations += cycleSimulations;
        searchNanos += cycleSearchNanos;
    }

    /** Adds the episode that ended with the last cycle. */
    void addEpisode(Episode episode) {
        if (episode.cycles() <= cycles()) {
            returns.add(episode.totalReward());
        } else {
            straddlingReturn = episode.totalReward();
        }
    }

    /** Joins the next phase to this one, so that an episode across the two now counts. */
    void addAll(Tally next) {
        rewards.addAll(next.rewards);
        if (!Double.isNaN(next.straddlingReturn)) {
            returns.add(next.straddlingReturn);
        }
        returns.addAll(next.returns);
        simulations += next.simulations;
        searchNanos += next.searchNanos;
    }

    public long cycles() {
        return rewards.count();
    }

    /** NaN if there were no cycles. */
    public double meanReward() {
        return rewards.mean();
    }

    /** Of the mean reward, as if cycles were independent; NaN for fewer than two. */
    public double standardError() {
        return rewards.standardError();
    }

    /** Those that lie wholly in the phase, whether they truly ended or were cut. */
    public long episodes() {
        return returns.count();
    }

    /** The mean total reward of those episodes; NaN if there were none. */
    public double meanReturn() {
        return returns.mean();
    }

    /** Of the mean return; NaN for fewer than two episodes. */
    public double returnStandardError() {
        return returns.standardError();
    }

    public long simulations() {
        return simulations;
    }

    public double searchSeconds() {
        return (double) searchNanos / 1e9;
    }

    void write(DataOutput out, boolean episodic) throws IOException {
        rewards.write(out);
        out.writeLong(simulations);
        out.writeLong(searchNanos);
        if (episodic) {
            returns.write(out);
            out.writeDouble(straddlingReturn);
        }
    }

    static Tally read(DataInput in, boolean episodic) throws IOException {
        Tally tally = new Tally();
        tally.rewards.read(in);
        tally.simulations = in.readLong();
        tally.searchNanos = in.readLong();
        if (episodic) {
            tally.returns.read(in);
            tally.straddlingReturn = in.readDouble();
        }
        return tally;
    }
}
