package org.mcaixi.agent;

import java.util.Arrays;
import org.mcaixi.spec.Percept;

/** An actor that teaches an agent. It borrows the agent's search, generator and percept buffer for each call. */
final class LearningActor implements ActorCore {
    private final Commons agent;
    private final AutoMind mind;
    private final Cycle cycle;

    /** As they were at its latest action. */
    private final double[] values;

    private boolean closed;

    LearningActor(Commons agent, AutoMind mind) {
        this.agent = agent;
        this.mind = mind;
        this.cycle = new Cycle(agent, mind, new CycleState(agent.spec.actions()));
        this.values = new double[agent.spec.actions()];
        Arrays.fill(values, Double.NaN);
    }

    private Cycle cycle(String call) {
        if (closed) {
            throw new IllegalStateException("the actor must be open, but it has been closed");
        }
        agent.marks.requireNone(call);
        return cycle;
    }

    @Override
    public Percept percept(long observation) {
        return agent.percept().withObservation(observation);
    }

    @Override
    public Percept percept(double[] observation) {
        return agent.percept().withObservation(observation);
    }

    @Override
    public void beginEpisode(Percept first) {
        cycle("an actor's beginEpisode").beginEpisode(first);
    }

    @Override
    public boolean isInEpisode() {
        return !cycle.state.betweenEpisodes;
    }

    @Override
    public void offer(boolean[] offered) {
        cycle("an actor's offer").offer(offered);
    }

    @Override
    public void suggest(int action) {
        cycle("an actor's suggest").suggest(action);
    }

    @Override
    public int act() {
        int chosen = cycle("an actor's act").act();
        for (int action = 0; action < values.length; action++) {
            values[action] = agent.selector.values().value(action);
        }
        return chosen;
    }

    @Override
    public void replaceAction(int action) {
        cycle("an actor's replaceAction").replaceAction(action);
    }

    @Override
    public double actionValue(int action) {
        agent.spec.checkAction(action);
        return values[action];
    }

    @Override
    public void observe(Percept next) {
        cycle("an actor's observe").observe(next);
    }

    @Override
    public void record(int action, Percept next) {
        cycle("an actor's record").record(action, next);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            mind.auto().closeHistory(mind.history(), !agent.cancellation.isClosed() && agent.marks.isEmpty());
        }
    }
}
