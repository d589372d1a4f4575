package org.mcaixi.experiments.study;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A greedy trial of a copy of the learner.
 *
 * @param age the cycles of experience that it has had
 * @param changes to the plan's search settings
 */
public record Evaluation(long age, Map<String, String> changes) {
    public Evaluation {
        changes = Collections.unmodifiableMap(new TreeMap<>(changes));
    }
}
