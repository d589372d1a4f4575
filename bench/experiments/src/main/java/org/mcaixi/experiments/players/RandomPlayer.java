package org.mcaixi.experiments.players;

import java.io.DataOutputStream;
import java.io.IOException;
import org.mcaixi.envs.World;
import org.mcaixi.random.SplitMix;

/** Plays uniformly at random: the floor for any learner. */
final class RandomPlayer implements Player {
    private final int actions;
    private final SplitMix random;

    RandomPlayer(int actions, SplitMix random) {
        this.actions = actions;
        this.random = random;
    }

    @Override
    public void beginEpisode(long observation) {}

    @Override
    public int act() {
        return random.nextInt(actions);
    }

    @Override
    public void observe(World world) {}

    @Override
    public void setExploring(boolean exploring) {}

    @Override
    public void setFrozen(boolean frozen) {}

    @Override
    public Player copy() {
        return new RandomPlayer(actions, new SplitMix(random.state()));
    }

    @Override
    public void save(DataOutputStream out) throws IOException {
        out.writeLong(random.state());
    }
}
