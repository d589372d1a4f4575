package org.mcaixi.spi;

/** A hypothesis about an environment with episodes, which also says when one truly ends. */
public interface EpisodicHostModel extends HostModel {
    /** The probability that the episode ends with this cycle, given its percept. A cut does not count. */
    double endProbability(Past past, int action, long observation, double reward);
}
