package org.mcaixi;

import java.util.List;
import org.mcaixi.auto.values.Findings;

/**
 * What an {@linkplain Settings#auto auto} agent has learnt, in the names of its fields. The wording is for
 * people, and may change.
 *
 * @param memories those that its trees ask about, the greatest effect first
 * @param stateCount how many states it tells apart
 * @param states the most visited first
 */
public record Insight(List<Memory> memories, int stateCount, List<State> states) {
    /** Keeps unmodifiable copies of the lists. */
    public Insight {
        memories = List.copyOf(memories);
        states = List.copyOf(states);
    }

    static Insight of(Findings findings) {
        return new Insight(
                findings.memories().stream()
                        .map(memory -> new Memory(memory.name(), memory.effect()))
                        .toList(),
                findings.stateCount(),
                findings.states().stream()
                        .map(state -> new State(state.observation(), state.memories(), state.visits(), state.values()))
                        .toList());
    }

    /**
     * Something from the past that bears on the return.
     *
     * @param name such as "the first cue"
     * @param effect by how much knowing it changes a step's expected return, as a root mean square
     */
    public record Memory(String name, double effect) {}

    /**
     * An observation, together with what the agent remembers that matters there.
     *
     * @param observation a phrase for each field that matters
     * @param memories a phrase for each memory that parts this state from others
     * @param visits about how often it occurs in the experience that the agent holds
     * @param values each action's discounted return; NaN for one never on offer here, or never tried
     */
    public record State(List<String> observation, List<String> memories, long visits, List<Double> values) {
        /** Keeps unmodifiable copies of the lists. */
        public State {
            observation = List.copyOf(observation);
            memories = List.copyOf(memories);
            values = List.copyOf(values);
        }
    }
}
