package org.mcaixi.experiments.players;

import java.io.DataInput;
import java.io.DataOutputStream;
import java.io.IOException;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.rules.HostRule;

/** Plays a host's rule, which is the same in every phase: it has no learning to freeze, and no greedy form. */
final class RulePlayer implements Player {
    private final Host host;
    private final PlayerSettings settings;
    private final HostRule rule;
    private int action;

    RulePlayer(Host host, PlayerSettings settings) {
        this.host = host;
        this.settings = settings;
        this.rule = HostRule.of(host, settings.newGenerator());
    }

    @Override
    public void beginEpisode(long observation) {}

    @Override
    public int act() {
        action = rule.act();
        return action;
    }

    @Override
    public void observe(World world) {
        rule.observe(action, world.fields(), world.reward());
    }

    @Override
    public void setExploring(boolean exploring) {}

    @Override
    public void setFrozen(boolean frozen) {}

    @Override
    public Player copy() {
        RulePlayer copy = new RulePlayer(host, settings);
        Copies.transfer(this::save, copy::restore);
        return copy;
    }

    @Override
    public void save(DataOutputStream out) throws IOException {
        rule.save(out);
    }

    Player restore(DataInput in) throws IOException {
        rule.restore(in);
        return this;
    }
}
