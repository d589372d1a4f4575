package org.mcaixi;

import org.mcaixi.agent.ActorCore;

/**
 * One client's history, episode and pending action. Each method is as {@link Agent}'s of the same name, errors
 * included. What follows is about an {@linkplain Agent#newActor agent's} actors. Those of a {@code Policy} learn
 * nothing, and are bound to no agent and no thread.
 *
 * <pre>{@code
 * Actor client = agent.newActor();
 * client.beginEpisode(request);
 * client.suggest(rule.choose(request));
 * int backend = client.act();
 * // ... other actors act and observe, until the answer comes:
 * client.observe(request, reward, Ending.TERMINATED);
 * }</pre>
 *
 * <p><b>Learning.</b> All the actors of an agent teach it, add to its age, and share its mode and its cap on deviation.
 * Any number may wait for their rewards at once, and the rewards may come in any order. If one never comes, {@link
 * #beginEpisode} or {@link #close} gives the action up, and nothing is learnt from it. A call on an actor is a call on
 * its agent: it must come from the agent's thread, and it drops the slices and values of the agent's own search.
 *
 * <p><b>Cost.</b> On a small spec an actor takes under a kilobyte, outside the agent's memory budget, and its calls
 * allocate nothing. At most 65,535 can be open, and no more than about a fifteenth of the budget can follow: with the
 * default, over 25,000 on Taxi, and over 2,000 on an image of 147 fields. Closing one makes room for another.
 *
 * <p><b>Marks, copies and snapshots.</b> A copy or a snapshot has every step that an actor has completed, and all that
 * was learnt from them, but no actor: its host opens new ones, and rewards that were still awaited are lost to it.
 * While the agent has a {@linkplain Agent#mark mark} open, an actor can only be read or closed, so a revert never
 * concerns it.
 */
public final class Actor implements AutoCloseable {
    private final Spec spec;
    private final ActorCore core;

    Actor(Spec spec, ActorCore core) {
        this.spec = spec;
        this.core = core;
    }

    /** As {@link Agent#beginEpisode(long)}. */
    public void beginEpisode(long observation) {
        core.beginEpisode(core.percept(observation));
    }

    /** As {@link Agent#beginEpisode(double[])}. */
    public void beginEpisode(double[] observation) {
        core.beginEpisode(core.percept(observation));
    }

    /** As {@link Agent#isInEpisode}. */
    public boolean isInEpisode() {
        return core.isInEpisode();
    }

    /** As {@link Agent#offer}. */
    public void offer(boolean[] offered) {
        core.offer(offered);
    }

    /** As {@link Agent#suggest}. */
    public void suggest(int action) {
        core.suggest(action);
    }

    /** As {@link Agent#act()}. */
    public int act() {
        return core.act();
    }

    /** As {@link Agent#replaceAction}. */
    public void replaceAction(int action) {
        core.replaceAction(action);
    }

    /** As {@link Agent#actionValue}, at this actor's latest {@link #act}; NaN before its first. */
    public double actionValue(int action) {
        return core.actionValue(action);
    }

    /** As {@link Agent#observe(long, double)}. */
    public void observe(long observation, double reward) {
        observe(observation, reward, Ending.NONE);
    }

    /** As {@link Agent#observe(long, double, Ending)}. */
    public void observe(long observation, double reward, Ending ending) {
        core.observe(Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** As {@link Agent#observe(double[], double, Ending)}. */
    public void observe(double[] observation, double reward, Ending ending) {
        core.observe(Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** As {@link Agent#record(int, long, double)}. */
    public void record(int action, long observation, double reward) {
        record(action, observation, reward, Ending.NONE);
    }

    /** As {@link Agent#record(int, long, double, Ending)}. */
    public void record(int action, long observation, double reward, Ending ending) {
        core.record(action, Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** As {@link Agent#record(int, double[], double, Ending)}. */
    public void record(int action, double[] observation, double reward, Ending ending) {
        core.record(action, Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** Cuts short any episode under way, and gives up any pending action. Closing it again does nothing. */
    @Override
    public void close() {
        core.close();
    }
}
