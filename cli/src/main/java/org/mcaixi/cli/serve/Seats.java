package org.mcaixi.cli.serve;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;

/** An agent, the policy that was last taken or loaded, and the actors of both, by the names that a client gives. */
final class Seats {
    private static final int MOST_ACTORS = 1 << 20;
    private static final int LONGEST_NAME = 200;

    private final @Nullable OwnSeat own;
    private final Map<String, ActorSeat> actors = new HashMap<>();
    private @Nullable ServedPolicy policy;

    /** Of the next actor of a policy, so that the same requests get the same answers. */
    private long seed;

    /** @param agent null until one is created or loaded */
    Seats(@Nullable Agent agent) {
        this.own = agent == null ? null : new OwnSeat(agent);
    }

    boolean hasAgent() {
        return own != null;
    }

    Agent agent() {
        return own().agent();
    }

    private OwnSeat own() {
        if (own == null) {
            throw new IllegalStateException("create or load must come first, but there is no agent yet");
        }
        return own;
    }

    int actorCount() {
        return actors.size();
    }

    ServedPolicy policy() {
        if (policy == null) {
            throw new IllegalStateException("policy or load_policy must come first, but there is no policy yet");
        }
        return policy;
    }

    /** The actors of the old policy take this one up at their next reset, unless it is for another spec. */
    void adopt(ServedPolicy latest) {
        Spec spec = latest.policy().spec();
        if (policy != null && !policy.policy().spec().equals(spec)) {
            actors.values().removeIf(seat -> seat.policy != null);
        }
        policy = latest;
    }

    Map<String, Object> play(JsonStep step) {
        String name = step.actor;
        if (name == null) {
            step.check(own());
            return step.play(own());
        }
        ActorSeat seat = actors.get(name);
        Map<String, Object> answer = Map.of();
        if (seat != null) {
            answer = playOn(name, seat, step);
        } else if (step.hasParts()) {
            answer = playOnNew(name, step);
        }
        ActorSeat closed = step.closes ? actors.remove(name) : null;
        if (closed != null) {
            closed.close();
        }
        return answer;
    }

    @SuppressWarnings("ReferenceEquality") // Each policy that is taken is a new one.
    private Map<String, Object> playOn(String name, ActorSeat seat, JsonStep step) {
        if (step.ofPolicy && seat.policy == null) {
            throw new IllegalStateException(
                    "actor " + BadInputException.quote(name) + " must be closed before it can play the policy");
        }
        step.check(seat);
        if (seat.policy == null || seat.policy == policy || !step.resets()) {
            return step.play(seat);
        }
        step.observe(seat);
        ActorSeat renewed = new ActorSeat(policy(), seed++);
        actors.put(name, renewed);
        return step.decide(renewed);
    }

    private Map<String, Object> playOnNew(String name, JsonStep step) {
        if (name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException(
                    "an actor's name must have at most " + LONGEST_NAME + " characters, but had " + name.length());
        }
        if (actors.size() == MOST_ACTORS) {
            throw new IllegalStateException("at most " + MOST_ACTORS + " actors may be open; close some");
        }
        ActorSeat seat = step.ofPolicy ? new ActorSeat(policy(), seed) : new ActorSeat(agent());
        try {
            step.check(seat);
            Map<String, Object> answer = step.play(seat);
            actors.put(name, seat);
            seed++;
            return answer;
        } catch (RuntimeException e) {
            seat.close();
            throw e;
        }
    }

    /** Any thread may call it, which ends a search. The agent can still be saved. */
    void close() {
        if (own != null) {
            own.agent().close();
        }
    }
}
