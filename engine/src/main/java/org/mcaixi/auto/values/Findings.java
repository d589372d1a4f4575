package org.mcaixi.auto.values;

import java.util.List;

/** What a fit says, for people to read. The API's {@code Insight} gives the meaning of each part. */
public record Findings(List<Influence> memories, int stateCount, List<State> states) {
    /** A memory that trees ask about. */
    public record Influence(String name, double effect) {}

    /** A leaf. */
    public record State(List<String> observation, List<String> memories, long visits, List<Double> values) {}
}
