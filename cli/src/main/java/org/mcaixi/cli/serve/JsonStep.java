package org.mcaixi.cli.serve;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Ending;

/** A {@code step} of the JSON protocol. All its parts are checked before the first is played. */
final class JsonStep {
    private static final List<String> KEYS =
            List.of("op", "observation", "reward", "terminated", "truncated", "reset", "act", "mask");

    private final double @Nullable [] observation;
    private final double reward;
    private final Ending ending;
    private final double @Nullable [] reset;
    private final boolean acts;
    private final boolean @Nullable [] mask;

    JsonStep(Request request) {
        request.allowOnly(KEYS);
        Ending cut = request.flag("truncated", false) ? Ending.TRUNCATED : Ending.NONE;
        this.ending = request.flag("terminated", false) ? Ending.TERMINATED : cut;
        boolean observes = request.has("observation") || request.has("reward") || ending != Ending.NONE;
        this.observation = observes ? request.numbers("observation") : null;
        this.reward = observes ? request.number("reward") : 0;
        this.reset = request.has("reset") ? request.numbers("reset") : null;
        this.acts = request.flag("act", false);
        this.mask = request.has("mask") ? request.flags("mask") : null;
    }

    Map<String, Object> play(Agent agent) {
        checkValues(agent);
        checkOrder(agent);
        if (observation != null) {
            agent.observe(observation, reward, ending);
        }
        if (reset != null) {
            agent.beginEpisode(reset);
        }
        if (mask != null) {
            agent.offer(mask);
        }
        return acts ? Map.of("action", agent.act()) : Map.of();
    }

    /** The agent checks the first part itself, but the others it would check too late. */
    private void checkValues(Agent agent) {
        if (!agent.spec().hasEpisodes() && (reset != null || ending != Ending.NONE)) {
            throw new IllegalArgumentException(
                    "reset, terminated and truncated need episodes, but this agent has none");
        }
        if (reset != null) {
            try {
                agent.spec().check(0, reset, 0);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("reset: " + e.getMessage(), e);
            }
        }
        if (mask != null) {
            checkMask(mask, agent.spec().actions());
        }
    }

    private void checkMask(boolean[] offered, int actions) {
        if (!acts) {
            throw new IllegalArgumentException("a mask must come with \"act\":true");
        }
        if (offered.length != actions) {
            throw new IllegalArgumentException(
                    "the mask must have a flag for each of " + actions + " actions, but had " + offered.length);
        }
        if (IntStream.range(0, actions).noneMatch(action -> offered[action])) {
            throw new IllegalArgumentException("the mask must offer an action, but offered none");
        }
    }

    private void checkOrder(Agent agent) {
        if (observation != null && !agent.isInEpisode()) {
            throw new IllegalStateException("observe must wait for reset, but no episode is under way");
        }
        if (acts && reset == null && (ending != Ending.NONE || !agent.isInEpisode())) {
            throw new IllegalStateException("act must wait for reset, but no episode is under way");
        }
        if (acts
                && reset == null
                && observation == null
                && agent.pendingAction().isPresent()) {
            throw new IllegalStateException("act must wait for observe, but action "
                    + agent.pendingAction().getAsInt() + " still awaits its percept");
        }
    }
}
