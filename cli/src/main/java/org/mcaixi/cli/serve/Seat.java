package org.mcaixi.cli.serve;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/** Whoever a step is for: an agent's own history, or an actor. The methods are those that both have in the API. */
interface Seat {
    Spec spec();

    boolean isInEpisode();

    OptionalInt pendingAction();

    void beginEpisode(double[] observation);

    void offer(boolean[] offered);

    void suggest(int action);

    int act();

    void replaceAction(int action);

    void observe(double[] observation, double reward, Ending ending);

    void record(int action, double[] observation, double reward, Ending ending);

    double actionValue(int action);

    boolean takesSuggestions();

    /** What stands in for a reward that is not given; empty if one must be. */
    OptionalDouble usualReward();
}
