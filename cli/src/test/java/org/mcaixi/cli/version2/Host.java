package org.mcaixi.cli.version2;

import java.util.List;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Spec;
import org.mcaixi.envs.World;

/** An environment of bits or of fields, and the loop that joins an agent to it. Its actions and seed fix its course. */
abstract class Host {
    final Spec spec;
    final double[] fields;
    long bits;
    double reward;
    Ending ending;

    Host(Spec spec) {
        this.spec = spec;
        this.fields = new double[spec.fields().size()];
        this.ending = spec.hasEpisodes() ? Ending.TRUNCATED : Ending.NONE;
    }

    static Host of(World world) {
        return of(world, world.spec());
    }

    /** A world of episodes whose observation is one field, as Python presents a Discrete space. */
    static Host withOneField(World world) {
        Field field = Field.discrete("observation", 1 << world.spec().observationBits());
        return of(world, Spec.ofFields(world.spec().actions(), List.of(field)).withEpisodes());
    }

    private static Host of(World world, Spec spec) {
        return new Host(spec) {
            @Override
            void reset() {
                world.beginEpisode();
                look();
            }

            @Override
            void step(int action) {
                world.step(action);
                reward = world.reward();
                ending = world.ending();
                look();
            }

            private void look() {
                if (spec.hasFields()) {
                    fields[0] = world.observation();
                } else {
                    bits = world.observation();
                }
            }
        };
    }

    abstract void reset();

    abstract void step(int action);

    boolean offers(int action) {
        return true;
    }

    /** Begins an episode if the last has ended, and says whether it did. */
    final boolean beginIfDue() {
        boolean due = ending != Ending.NONE;
        if (due) {
            ending = Ending.NONE;
            reset();
        }
        return due;
    }

    /** Readies an agent to choose. */
    final void prepare(Agent agent) {
        if (beginIfDue()) {
            if (spec.hasFields()) {
                agent.beginEpisode(fields);
            } else {
                agent.beginEpisode(bits);
            }
        }
        agent.offer(offered());
    }

    final void prepare(Actor... actors) {
        boolean begins = beginIfDue();
        for (Actor actor : actors) {
            if (begins && spec.hasFields()) {
                actor.beginEpisode(fields);
            } else if (begins) {
                actor.beginEpisode(bits);
            }
            actor.offer(offered());
        }
    }

    private boolean[] offered() {
        boolean[] offered = new boolean[spec.actions()];
        for (int action = 0; action < offered.length; action++) {
            offered[action] = offers(action);
        }
        return offered;
    }

    final void report(Actor... actors) {
        for (Actor actor : actors) {
            if (spec.hasFields()) {
                actor.observe(fields, reward, ending);
            } else {
                actor.observe(bits, reward, ending);
            }
        }
    }

    /** Tells an agent what the last step led to. */
    final void report(Agent agent) {
        if (spec.hasFields()) {
            agent.observe(fields, reward, ending);
        } else {
            agent.observe(bits, reward, ending);
        }
    }

    /** Plays one cycle, and returns the agent's action. */
    final int play(Agent agent) {
        prepare(agent);
        int action = agent.act();
        step(action);
        report(agent);
        return action;
    }
}
