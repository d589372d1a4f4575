package org.mcaixi.experiments.players;

import java.io.DataInput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.function.Function;
import org.mcaixi.Spec;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.rivals.Rival;
import org.mcaixi.io.Container;
import org.mcaixi.random.SplitMix;
import org.mcaixi.settings.AgentSettings;

/** Plays a {@link Rival} ε-greedily, on the same schedule of ε γ<sup>t</sup> as the MC-AIXI agent. */
final class RivalPlayer implements Player {
    private final Spec spec;
    private final PlayerSettings settings;
    private final Function<Spec, Rival> factory;
    private final Rival rival;
    private final SplitMix random;
    private final double decay;
    private double epsilon;
    private boolean exploring = true;

    /** Not saved, since it follows from the plan of the run. */
    private boolean frozen;

    private int action;

    RivalPlayer(Spec spec, PlayerSettings settings, Function<Spec, Rival> factory) {
        this.spec = spec;
        this.settings = settings;
        this.factory = factory;
        this.rival = factory.apply(spec);
        this.random = settings.newGenerator();
        this.epsilon = settings.real(AgentSettings.EPSILON);
        this.decay = settings.real(AgentSettings.DECAY);
    }

    @Override
    public void beginEpisode(long observation) {
        rival.beginEpisode(observation, frozen);
    }

    @Override
    public int act() {
        boolean explores = exploring && random.chance(Math.max(epsilon, rival.novelty()));
        action = explores ? random.nextInt(spec.actions()) : greedyAction();
        return action;
    }

    private int greedyAction() {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        int ties = 0;
        for (int candidate = 0; candidate < spec.actions(); candidate++) {
            double value = rival.value(candidate);
            if (value > highest) {
                highest = value;
                ties = 0;
            }
            if (value == highest && random.nextInt(++ties) == 0) {
                best = candidate;
            }
        }
        return best;
    }

    @Override
    public void observe(World world) {
        if (frozen) {
            rival.follow(action, world.observation(), world.reward());
        } else {
            rival.learn(action, world.observation(), world.reward(), world.ending(), exploring);
        }
        epsilon *= decay;
    }

    @Override
    public void setExploring(boolean newExploring) {
        exploring = newExploring;
    }

    @Override
    public void setFrozen(boolean newFrozen) {
        frozen = newFrozen;
    }

    @Override
    public Player copy() {
        RivalPlayer copy = new RivalPlayer(spec, settings, factory);
        Copies.transfer(this::save, in -> copy.restore(in, Container.VERSION));
        copy.setFrozen(frozen);
        return copy;
    }

    @Override
    public void save(DataOutputStream out) throws IOException {
        out.writeLong(random.state());
        out.writeDouble(epsilon);
        out.writeBoolean(exploring);
        rival.save(out);
    }

    Player restore(DataInput in, int version) throws IOException {
        random.setState(in.readLong());
        epsilon = in.readDouble();
        exploring = in.readBoolean();
        rival.restore(in, version);
        return this;
    }
}
