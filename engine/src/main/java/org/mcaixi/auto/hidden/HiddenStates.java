package org.mcaixi.auto.hidden;

import java.util.List;

/** What a model says, for people to read. The API's {@code HiddenState} gives the meaning of each part. */
public record HiddenStates(List<State> states) {
    /** One of them. */
    public record State(double share, double belief, List<Sign> shows, int action, double reward, List<Double> next) {}

    /** An observation, as a phrase for each field. */
    public record Sign(List<String> observation, double chance) {}
}
