package org.mcaixi.cli.serve;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/** An actor of an agent, or of a policy. */
final class ActorSeat implements Seat, AutoCloseable {
    /** Null if it teaches an agent. */
    final @Nullable ServedPolicy policy;

    private final Spec spec;
    private final Actor actor;
    private OptionalInt pending = OptionalInt.empty();

    ActorSeat(Agent agent) {
        this.policy = null;
        this.spec = agent.spec();
        this.actor = agent.newActor();
    }

    ActorSeat(ServedPolicy served, long seed) {
        this.policy = served;
        this.spec = served.policy().spec();
        this.actor = served.policy().newActor(seed);
    }

    @Override
    public Spec spec() {
        return spec;
    }

    @Override
    public OptionalInt pendingAction() {
        return pending;
    }

    @Override
    public boolean takesSuggestions() {
        return true;
    }

    @Override
    public OptionalDouble usualReward() {
        return policy == null ? OptionalDouble.empty() : policy.usualReward();
    }

    @Override
    public boolean isInEpisode() {
        return actor.isInEpisode();
    }

    @Override
    public void beginEpisode(double[] observation) {
        actor.beginEpisode(observation);
        pending = OptionalInt.empty();
    }

    @Override
    public void offer(boolean[] offered) {
        actor.offer(offered);
    }

    @Override
    public void suggest(int action) {
        actor.suggest(action);
    }

    @Override
    public int act() {
        pending = OptionalInt.of(actor.act());
        return pending.getAsInt();
    }

    @Override
    public void replaceAction(int action) {
        actor.replaceAction(action);
    }

    @Override
    public void observe(double[] observation, double reward, Ending ending) {
        actor.observe(observation, reward, ending);
        pending = OptionalInt.empty();
    }

    @Override
    public void record(int action, double[] observation, double reward, Ending ending) {
        actor.record(action, observation, reward, ending);
    }

    @Override
    public double actionValue(int action) {
        return actor.actionValue(action);
    }

    @Override
    public void close() {
        actor.close();
    }
}
