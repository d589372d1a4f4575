package org.mcaixi;

import java.util.random.RandomGenerator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spi.EpisodicHostModel;
import org.mcaixi.spi.Past;

/**
 * A world in which the right action depends on how an episode stops. At the start, {@link #WAIT} pays 0 and leads to a
 * place where any action pays 1 and ends the episode. {@link #JUMP} pays 0 too, and leads to a garden where every cycle
 * pays 1; the jump either truly ends the episode, or is usually cut. Some episodes begin in the garden, so the agent
 * knows it either way, and a search that went on past the jump's true end would count its rewards.
 */
final class Ledge {
    static final Spec SPEC = Spec.of(2, 2, 0, 1).withEpisodes();

    static final int WAIT = 0;
    static final int JUMP = 1;

    static final int START = 1;
    static final int EXIT = 2;
    static final int GARDEN = 3;

    private static final int TIME_LIMIT = 4;

    /** So high that an agent which took cuts for true ends would rather wait. */
    private static final double CUT_CHANCE = 0.75;

    private final Ending jumpEnding;
    private final SplitMix random;
    private int place;
    private int time;

    Ledge(Ending jumpEnding, long seed) {
        this.jumpEnding = jumpEnding;
        this.random = new SplitMix(seed);
    }

    /** Its settings are a whole value and not choices, so a preset replaces them. */
    static AgentBuilder builder() {
        return Agent.builder(SPEC)
                .settings(Settings.defaults()
                        .with("depth", "8")
                        .with("horizon", "3")
                        .with("simulations", "30")
                        .with("seed", "1"));
    }

    void begin(Agent agent, int firstPlace) {
        place = firstPlace;
        time = 0;
        agent.beginEpisode(place);
    }

    /** Plays some cycles, from a new episode, and returns a hash of the actions. Allocates nothing. */
    long play(Agent agent, int cycles) {
        long hash = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            if (cycle == 0 || !agent.isInEpisode()) {
                begin(agent, random.chance(0.7) ? START : GARDEN);
            }
            int action = agent.act();
            int reward = reward(place);
            boolean cut = ++time == TIME_LIMIT || (place == START && action == JUMP && random.chance(CUT_CHANCE));
            Ending ending = ends(place, action) ? Ending.TERMINATED : cut ? Ending.TRUNCATED : Ending.NONE;
            place = next(place, action);
            agent.observe(place, reward, ending);
            hash = 31 * hash + action;
        }
        return hash;
    }

    private static int next(int from, int action) {
        return from == START && action == WAIT ? EXIT : GARDEN;
    }

    private static int reward(int from) {
        return from == START ? 0 : 1;
    }

    private boolean ends(int from, int action) {
        return from == EXIT || (from == START && action == JUMP && jumpEnding == Ending.TERMINATED);
    }

    /** The truth about this world, as a host's hypothesis. */
    EpisodicHostModel truth() {
        return new EpisodicHostModel() {
            @Override
            public double probability(Past past, int action, long observation, double reward) {
                return observation == next(place(past), action) && reward == reward(place(past)) ? 1 : 0;
            }

            @Override
            public long drawObservation(Past past, int action, RandomGenerator generator) {
                return next(place(past), action);
            }

            @Override
            public double drawReward(Past past, int action, long observation, RandomGenerator generator) {
                return reward(place(past));
            }

            @Override
            public double endProbability(Past past, int action, long observation, double reward) {
                return ends(place(past), action) ? 1 : 0;
            }

            private int place(Past past) {
                return (int) past.observation(1);
            }
        };
    }
}
