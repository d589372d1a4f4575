package org.mcaixi.experiments.players;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.rules.HostRule;
import org.mcaixi.io.ContainerException;

/**
 * A host's rule that only suggests, and hears what came of whatever was played. It chooses as soon as it has heard, so
 * a cycle that is cancelled and begun again has the same suggestion.
 */
public final class Adviser {
    private final Host host;
    private final PlayerSettings settings;
    private final HostRule rule;
    private int suggestion;

    public Adviser(Host host, PlayerSettings settings) {
        this.host = host;
        this.settings = settings;
        this.rule = HostRule.of(host, settings.newGenerator());
        this.suggestion = rule.act();
    }

    public int suggestion() {
        return suggestion;
    }

    public void observe(int played, World world) {
        rule.observe(played, world.fields(), world.reward());
        suggestion = rule.act();
    }

    public Adviser copy() {
        Adviser copy = new Adviser(host, settings);
        Copies.transfer(this::save, copy::restore);
        return copy;
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(suggestion);
        rule.save(out);
    }

    public void restore(DataInput in) throws IOException {
        suggestion = in.readInt();
        if (suggestion < 0 || suggestion >= host.create(0).spec().actions()) {
            throw ContainerException.corrupt("its rule suggests an action that does not exist");
        }
        rule.restore(in);
    }
}
