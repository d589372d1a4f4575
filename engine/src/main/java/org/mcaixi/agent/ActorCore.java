package org.mcaixi.agent;

import org.mcaixi.spec.Percept;

/** One history's cycle, behind the API's {@code Actor}, which states each method's contract. */
public interface ActorCore {
    /** A percept buffer that holds this observation, until the next call. */
    Percept percept(long observation);

    Percept percept(double[] observation);

    void beginEpisode(Percept first);

    boolean isInEpisode();

    void offer(boolean[] offered);

    void suggest(int action);

    int act();

    void replaceAction(int action);

    double actionValue(int action);

    void observe(Percept next);

    void record(int action, Percept next);

    void close();
}
