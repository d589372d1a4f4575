package org.mcaixi.cli.serve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/** A {@code step} of the JSON protocol. All its parts are checked before the first is played. */
final class JsonStep {
    private static final List<String> KEYS = List.of(
            "op",
            "observation",
            "reward",
            "terminated",
            "truncated",
            "action",
            "reset",
            "act",
            "mask",
            "suggest",
            "values",
            "actor",
            "policy",
            "close",
            "aside");

    /** Null for the agent's own history. */
    final @Nullable String actor;

    final boolean ofPolicy;
    final boolean closes;
    final boolean aside;

    private final double @Nullable [] observation;
    private final OptionalDouble reward;
    private final Ending ending;
    private final OptionalInt taken;
    private final double @Nullable [] reset;
    private final boolean acts;
    private final boolean @Nullable [] mask;
    private final OptionalInt suggestion;
    private final boolean wantsValues;

    JsonStep(Request request) {
        request.allowOnly(KEYS);
        if (!request.text("op", "step").equals("step")) {
            throw new IllegalArgumentException("only steps may be in a batch of steps");
        }
        Ending cut = request.flag("truncated", false) ? Ending.TRUNCATED : Ending.NONE;
        this.ending = request.flag("terminated", false) ? Ending.TERMINATED : cut;
        this.reward = request.has("reward") ? OptionalDouble.of(request.number("reward")) : OptionalDouble.empty();
        this.taken = request.optionalCount("action");
        boolean observes =
                request.has("observation") || reward.isPresent() || ending != Ending.NONE || taken.isPresent();
        this.observation = observes ? request.numbers("observation") : null;
        this.reset = request.has("reset") ? request.numbers("reset") : null;
        this.acts = request.flag("act", false);
        this.mask = request.has("mask") ? request.flags("mask") : null;
        this.suggestion = request.optionalCount("suggest");
        this.wantsValues = request.flag("values", false);
        this.actor = request.has("actor") ? request.text("actor") : null;
        this.ofPolicy = request.flag("policy", false);
        this.closes = request.flag("close", false);
        this.aside = request.flag("aside", false);
        if (actor == null && (ofPolicy || closes)) {
            throw new IllegalArgumentException("policy and close must come with an actor");
        }
        if (!acts && (mask != null || suggestion.isPresent())) {
            throw new IllegalArgumentException(
                    (mask == null ? "a suggestion" : "a mask") + " must come with \"act\":true");
        }
    }

    boolean resets() {
        return reset != null;
    }

    boolean hasParts() {
        return observation != null || reset != null || acts || wantsValues;
    }

    void check(Seat seat) {
        Spec spec = seat.spec();
        if (!spec.hasEpisodes() && (reset != null || ending != Ending.NONE)) {
            throw new IllegalArgumentException(
                    "reset, terminated and truncated need episodes, but this agent has none");
        }
        // The seat checks a percept itself, and in time unless an action is replaced first.
        double earned = observation == null ? 0 : reward(seat);
        if (observation != null && taken.isPresent()) {
            spec.check(taken.getAsInt(), observation, earned);
        }
        if (reset != null) {
            try {
                spec.check(0, reset, 0);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("reset: " + e.getMessage(), e);
            }
        }
        if (mask != null) {
            checkMask(mask, spec.actions());
        }
        if (suggestion.isPresent()) {
            checkSuggestion(suggestion.getAsInt(), seat);
        }
        checkOrder(seat);
    }

    /** Only once it has been checked. */
    Map<String, Object> play(Seat seat) {
        observe(seat);
        return decide(seat);
    }

    /** The first part. */
    void observe(Seat seat) {
        if (observation == null) {
            return;
        }
        if (taken.isPresent() && seat.pendingAction().isEmpty()) {
            seat.record(taken.getAsInt(), observation, reward(seat), ending);
        } else {
            taken.ifPresent(seat::replaceAction);
            seat.observe(observation, reward(seat), ending);
        }
    }

    /** The other parts. */
    Map<String, Object> decide(Seat seat) {
        if (reset != null) {
            seat.beginEpisode(reset);
        }
        if (mask != null) {
            seat.offer(mask);
        }
        suggestion.ifPresent(seat::suggest);
        Map<String, Object> answer = new LinkedHashMap<>();
        if (acts) {
            answer.put("action", seat.act());
        }
        if (wantsValues) {
            answer.put(
                    "values",
                    IntStream.range(0, seat.spec().actions())
                            .mapToObj(seat::actionValue)
                            .toList());
        }
        return answer;
    }

    private double reward(Seat seat) {
        return (reward.isPresent() ? reward : seat.usualReward())
                .orElseThrow(() -> new IllegalArgumentException("reward must be a number, but is missing"));
    }

    private static void checkMask(boolean[] offered, int actions) {
        if (offered.length != actions) {
            throw new IllegalArgumentException(
                    "the mask must have a flag for each of " + actions + " actions, but had " + offered.length);
        }
        if (IntStream.range(0, actions).noneMatch(action -> offered[action])) {
            throw new IllegalArgumentException("the mask must offer an action, but offered none");
        }
    }

    private void checkSuggestion(int action, Seat seat) {
        if (!seat.takesSuggestions()) {
            throw new IllegalStateException("suggest needs the auto preset, but this agent has another");
        }
        int last = seat.spec().actions() - 1;
        if (action < 0 || action > last) {
            throw new IllegalArgumentException("suggest must be from 0 to " + last + ", but was " + action);
        }
        if (mask != null && !mask[action]) {
            throw new IllegalArgumentException("suggest must be on offer, but " + action + " is masked");
        }
    }

    private void checkOrder(Seat seat) {
        if (observation != null && !seat.isInEpisode()) {
            throw new IllegalStateException("observe must wait for reset, but no episode is under way");
        }
        if (acts && reset == null && (ending != Ending.NONE || !seat.isInEpisode())) {
            throw new IllegalStateException("act must wait for reset, but no episode is under way");
        }
        if (acts && reset == null && observation == null && seat.pendingAction().isPresent()) {
            throw new IllegalStateException("act must wait for observe, but action "
                    + seat.pendingAction().getAsInt() + " still awaits its percept");
        }
    }
}
