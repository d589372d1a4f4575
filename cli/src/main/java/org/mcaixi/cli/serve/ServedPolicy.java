package org.mcaixi.cli.serve;

import java.util.OptionalDouble;
import org.mcaixi.Agent;
import org.mcaixi.Policy;

/** @param usualReward stands in for one that a client does not know; empty for a policy from a file */
record ServedPolicy(Policy policy, OptionalDouble usualReward) {
    static ServedPolicy of(Agent agent) {
        return new ServedPolicy(agent.policy(), OptionalDouble.of(agent.stats().medianReward()));
    }
}
