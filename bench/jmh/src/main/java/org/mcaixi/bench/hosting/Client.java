package org.mcaixi.bench.hosting;

import org.mcaixi.Actor;
import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.envs.World;

/** What an actor serves. Its own work is in {@link #step}, apart from the calls that are timed. */
interface Client {
    Spec spec();

    /** Begins an episode, if one is due. */
    void ready(Actor actor);

    void step(int action);

    /** Gives the actor the percept of the last step. */
    void tell(Actor actor);

    default void cycle(Actor actor) {
        ready(actor);
        step(actor.act());
        tell(actor);
    }

    static Client of(World world) {
        return new InWorld(world);
    }

    /** A built-in environment. */
    record InWorld(World world) implements Client {
        @Override
        public Spec spec() {
            return world.spec();
        }

        @Override
        public void ready(Actor actor) {
            if (!actor.isInEpisode()) {
                if (world.ending() != Ending.NONE) {
                    world.beginEpisode();
                }
                actor.beginEpisode(world.observation());
            }
        }

        @Override
        public void step(int action) {
            world.step(action);
        }

        @Override
        public void tell(Actor actor) {
            if (world.spec().hasFields()) {
                actor.observe(world.fields(), world.reward(), world.ending());
            } else {
                actor.observe(world.observation(), world.reward(), world.ending());
            }
        }
    }
}
