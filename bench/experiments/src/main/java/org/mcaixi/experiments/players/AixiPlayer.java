package org.mcaixi.experiments.players;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.mcaixi.Agent;
import org.mcaixi.AgentBuilder;
import org.mcaixi.Spec;
import org.mcaixi.envs.World;

/** The engine's agent, searching for a count of simulations or for a time. */
final class AixiPlayer implements Player {
    private final Agent agent;
    private final long nanosPerCycle;

    private AixiPlayer(Agent agent, long nanosPerCycle) {
        this.agent = agent;
        this.nanosPerCycle = nanosPerCycle;
    }

    static AixiPlayer create(Spec spec, PlayerSettings settings) {
        AgentBuilder builder =
                Agent.builder(spec).settings(settings.agent()).idleStrategy(settings.idle()::newStrategy);
        return new AixiPlayer(builder.build(), settings.nanosPerCycle());
    }

    static AixiPlayer load(Spec spec, PlayerSettings settings, InputStream in) throws IOException {
        return new AixiPlayer(
                Agent.builder(spec)
                        .memory(settings.agent().memory())
                        .idleStrategy(settings.idle()::newStrategy)
                        .load(in),
                settings.nanosPerCycle());
    }

    @Override
    public void beginEpisode(long observation) {
        agent.beginEpisode(observation);
    }

    @Override
    public int act() {
        return nanosPerCycle == 0 ? agent.act() : agent.act(System.nanoTime() + nanosPerCycle);
    }

    @Override
    public void observe(World world) {
        if (world.spec().hasFields()) {
            agent.observe(world.fields(), world.reward(), world.ending());
        } else {
            agent.observe(world.observation(), world.reward(), world.ending());
        }
    }

    @Override
    public void setExploring(boolean exploring) {
        agent.setExploring(exploring);
    }

    @Override
    public void setFrozen(boolean frozen) {
        agent.setFrozen(frozen);
    }

    @Override
    public Player copy() {
        return new AixiPlayer(agent.copy(), nanosPerCycle);
    }

    @Override
    public void save(DataOutputStream out) throws IOException {
        agent.save(out);
    }

    @Override
    public Optional<Agent> agent() {
        return Optional.of(agent);
    }

    @Override
    public void close() {
        agent.close();
    }
}
