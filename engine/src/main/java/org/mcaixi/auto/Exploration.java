package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Decides how to explore. There are three ways, each for something that the others miss.
 *
 * <ul>
 *   <li>In <em>optimistic turns</em> the agent follows its optimistic values, which lead it however far to what it has
 *       tried least.
 *   <li>A <em>random run</em> repeats one action for a time with a heavy tail, as in Dabney, Ostrovski and Barreto's
 *       εz-greedy. It finds what the states are still too coarse to show.
 *   <li>A <em>softmax</em> often tries what costs little, which gives the trees varied steps near the best path. It
 *       rests in every other turn, so that the far end of a long path is reached too.
 * </ul>
 *
 * <p>All fade together as the model matures, and come back when it grows or finds its experience out of date.
 */
final class Exploration implements Persistent {
    private static final int TURN = 100;
    private static final double OPTIMISTIC_SHARE = 0.2;
    private static final double RUN_CHANCE = 0.02;
    private static final int LONGEST_RUN = 100;

    /** As a share of the noise in a step's target. */
    private static final double TEMPERATURE = 0.4;

    /** The steps behind each tried cell at which exploration has halved. */
    private static final double MATURE = 60;

    /** A change where the agent has no cause to go would never be found without this much. */
    private static final double LEAST_LEVEL = 0.01;

    /** An agent that forgets must keep finding out again why it avoids what it avoids. */
    private static final double LEAST_FORGETFUL_LEVEL = 0.05;

    private final int actions;
    private final Ingredient without;
    private final SplitMix random;

    /** From 1 at birth towards {@link #LEAST_LEVEL}. */
    private double level = 1;

    private double turnsOwed;
    private boolean optimistic = true;
    private boolean soft;
    private int runAction = NONE;
    private int runLeft;

    Exploration(int actions, Ingredient without, long seed) {
        this.actions = actions;
        this.without = without;
        this.random = new SplitMix(seed);
    }

    /** The action that is being repeated, or NONE. */
    int randomRun() {
        return without == Ingredient.RANDOM_RUNS ? NONE : runAction;
    }

    boolean isOptimistic() {
        return optimistic && without != Ingredient.OPTIMISM;
    }

    double temperature(double noise) {
        return without == Ingredient.SOFTMAX || !soft ? 0 : TEMPERATURE * level * noise;
    }

    /** Moves on to the next cycle. */
    void advance(long age, double maturity, boolean forgetting) {
        double squared = maturity * maturity / (MATURE * MATURE);
        level = Math.max(forgetting ? LEAST_FORGETFUL_LEVEL : LEAST_LEVEL, 1 / (1 + squared * squared));
        if (age % TURN == 0) {
            soft = age / TURN % 2 == 0;
            turnsOwed += level * OPTIMISTIC_SHARE;
            optimistic = turnsOwed >= 0.5;
            turnsOwed -= optimistic ? 1 : 0;
        }
        if (runAction != NONE && --runLeft == 0) {
            runAction = NONE;
        }
        if (runAction == NONE && random.chance(RUN_CHANCE * level)) {
            runAction = random.nextInt(actions);
            runLeft = (int) Math.min(LONGEST_RUN, 1 / (1 - random.nextDouble()));
        }
    }

    void beginEpisode() {
        runAction = NONE;
    }

    @Override
    public void persist(Archive archive) {
        random.setState(archive.keep(random.state()));
        level = archive.keep(level);
        turnsOwed = archive.keep(turnsOwed);
        optimistic = archive.keep(optimistic);
        soft = archive.keep(soft);
        runAction = archive.keep(runAction);
        runLeft = archive.keep(runLeft);
    }
}
