package org.mcaixi.agent;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.mcaixi.auto.AutoAgent;
import org.mcaixi.auto.hidden.HiddenStates;
import org.mcaixi.auto.values.Findings;
import org.mcaixi.ctw.MostProbableTree;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Search;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.Percept;

/** What learns and decides within an agent: the paper's, or auto. Arguments are trusted: the agent has checked them. */
public interface Mind {
    /** What {@link #propose} gives when the best action by the search is to be played. */
    int SEARCH = -1;

    /** Hears of the first observation of an episode, or of a life without episodes. */
    void begin(Percept first);

    /**
     * Hears of a whole cycle, and learns from it unless it is frozen. If it throws, nothing has changed.
     *
     * @param own whether the action was this mind's choice
     */
    void complete(int action, ActionMask mask, Percept next, boolean own, boolean frozen);

    double probability(int action, Percept next);

    /** Hears how the agent is to behave from now on, and says whether a decision under way is then out of date. */
    default boolean setMode(boolean exploring, boolean frozen) {
        return false;
    }

    /** Opens a decision: seeds any values that it has without a search, and returns an action or {@link #SEARCH}. */
    default int propose(ActionMask mask, ActionValues values, SplitMix random) {
        return SEARCH;
    }

    /** Whether the values that the latest {@link #propose} seeded have stopped moving. */
    default boolean areValuesSettled() {
        return false;
    }

    /** Closes a decision, and returns the action to play, which is the chosen one unless a cap forbids it. */
    default int decide(int chosen) {
        return chosen;
    }

    /** The host's suggestion for the present cycle; negative if there is none. */
    default int suggestion() {
        return CycleState.NO_ACTION;
    }

    default void suggest(int action) {}

    default void setMaxDeviation(double share) {}

    /** Draws new seeds for any generators of its own that bear on its choices. */
    default void reseed(SplitMix seeds) {}

    /** Whether an action is its own choice even if there was no time to search. */
    boolean hasValues();

    /** @throws IllegalArgumentException if the settings cannot go together */
    Search newSearch(SettingValues settings, ActionMask mask, Cancellation cancellation);

    /** Called on the agent's thread before a decision's first simulation. */
    default void prepareSearch() {}

    /** An independent copy. No mark may be open. */
    Mind copy();

    void mark();

    void revert();

    void commit();

    /** Its part of an {@link AgentCodec}'s payload. No mark may be open. */
    void write(DataOutput out) throws IOException;

    /** Reads a snapshot of this version into a mind that was built alike and has seen nothing. */
    void read(DataInput in, int version) throws IOException;

    double logProbability();

    long nodes();

    long bytes();

    boolean isFull();

    boolean isForgetting();

    default double[] mixtureWeights() {
        return new double[] {1};
    }

    default Stream<MostProbableTree> mostProbableTrees() {
        return Stream.empty();
    }

    default Optional<HiddenStates> hiddenStates() {
        return Optional.empty();
    }

    default Optional<Findings> findings(int states) {
        return Optional.empty();
    }

    /** @throws IllegalStateException that names the call, unless this is the auto preset */
    default AutoAgent requireAuto(String call) {
        throw new IllegalStateException(call + " needs the auto preset, but this agent has another");
    }
}
