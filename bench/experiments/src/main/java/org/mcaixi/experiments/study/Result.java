package org.mcaixi.experiments.study;

import java.io.Serializable;

/**
 * What an evaluation measured.
 *
 * @param job the number of its job
 * @param evaluation its place in that job
 * @param standardError of the mean, as if cycles were independent
 * @param onlineReward the learner's mean reward over its life so far, exploration included
 * @param recentReward the same over about its last 5,000 cycles
 * @param secondsPerCycle of the evaluation: processor time, which other jobs do not inflate
 * @param learningSeconds the learner's processor time so far; NaN if it is not known
 */
public record Result(
        int job,
        int evaluation,
        double meanReward,
        double standardError,
        double onlineReward,
        double recentReward,
        double secondsPerCycle,
        long modelBytes,
        Returns returns,
        double learningSeconds)
        implements Serializable {
    /** A result without episodes, whose learning was not timed. */
    public Result(
            int job,
            int evaluation,
            double meanReward,
            double standardError,
            double onlineReward,
            double recentReward,
            double secondsPerCycle,
            long modelBytes) {
        this(
                job,
                evaluation,
                meanReward,
                standardError,
                onlineReward,
                recentReward,
                secondsPerCycle,
                modelBytes,
                Returns.NONE,
                Double.NaN);
    }
}
