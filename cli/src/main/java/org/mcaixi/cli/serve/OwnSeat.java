package org.mcaixi.cli.serve;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.experiments.run.SettingsInUse;

/** An agent's own history. */
record OwnSeat(Agent agent, boolean takesSuggestions) implements Seat {
    OwnSeat(Agent agent) {
        this(agent, SettingsInUse.isAuto(agent.settings().asMap()));
    }

    @Override
    public Spec spec() {
        return agent.spec();
    }

    @Override
    public OptionalInt pendingAction() {
        return agent.pendingAction();
    }

    @Override
    public OptionalDouble usualReward() {
        return OptionalDouble.empty();
    }

    @Override
    public boolean isInEpisode() {
        return agent.isInEpisode();
    }

    @Override
    public void beginEpisode(double[] observation) {
        agent.beginEpisode(observation);
    }

    @Override
    public void offer(boolean[] offered) {
        agent.offer(offered);
    }

    @Override
    public void suggest(int action) {
        agent.suggest(action);
    }

    @Override
    public int act() {
        return agent.act();
    }

    @Override
    public void replaceAction(int action) {
        agent.replaceAction(action);
    }

    @Override
    public void observe(double[] observation, double reward, Ending ending) {
        agent.observe(observation, reward, ending);
    }

    @Override
    public void record(int action, double[] observation, double reward, Ending ending) {
        agent.record(action, observation, reward, ending);
    }

    @Override
    public double actionValue(int action) {
        return agent.actionValue(action);
    }
}
