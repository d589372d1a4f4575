package org.mcaixi;

import java.util.List;
import org.mcaixi.auto.hidden.HiddenStates;

/**
 * A state of the world that an {@linkplain Settings#auto auto} agent has inferred, though no observation names it. The
 * wording is for people, and may change.
 *
 * @param share of the steps that are spent in it
 * @param belief the chance that the world is in it now
 * @param shows what it tends to show, the likeliest first
 * @param action the best one, for an agent that is sure of being in it
 * @param reward that action's mean reward there
 * @param next the chance that this action leads to each state, in their order; the rest is that of an episode's end
 */
public record HiddenState(double share, double belief, List<Sign> shows, int action, double reward, List<Double> next) {
    /** Keeps unmodifiable copies of the lists. */
    public HiddenState {
        shows = List.copyOf(shows);
        next = List.copyOf(next);
    }

    static List<HiddenState> of(HiddenStates found) {
        return found.states().stream().map(HiddenState::of).toList();
    }

    private static HiddenState of(HiddenStates.State state) {
        List<Sign> shows = state.shows().stream()
                .map(sign -> new Sign(sign.observation(), sign.chance()))
                .toList();
        return new HiddenState(state.share(), state.belief(), shows, state.action(), state.reward(), state.next());
    }

    /**
     * An observation, and how often a state shows it.
     *
     * @param observation a phrase for each field
     * @param chance from 0.05 to 1
     */
    public record Sign(List<String> observation, double chance) {
        /** Keeps an unmodifiable copy of the list. */
        public Sign {
            observation = List.copyOf(observation);
        }
    }
}
