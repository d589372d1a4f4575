package org.mcaixi.experiments.study;

import java.io.Serializable;

/**
 * What an evaluation measured of episodes. A mean over none of them is NaN.
 *
 * @param episodes those that lay wholly in the evaluation
 * @param onlineEpisodes those that the learner had finished
 * @param onlineMean of their returns, exploration included
 */
public record Returns(long episodes, double mean, double standardError, long onlineEpisodes, double onlineMean)
        implements Serializable {
    /** For an environment without episodes. */
    public static final Returns NONE = new Returns(0, Double.NaN, Double.NaN, 0, Double.NaN);
}
