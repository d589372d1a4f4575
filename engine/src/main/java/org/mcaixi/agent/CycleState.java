package org.mcaixi.agent;

import org.mcaixi.model.ActionMask;
import org.mcaixi.spec.EnvironmentSpec;

/**
 * Where an agent is in its life: all of its state but the model and the generator. An actor has one too, but goes by
 * the agent's age, simulations and mode.
 */
final class CycleState {
    static final int NO_ACTION = -1;

    /** The actions that are not on offer in the present cycle. */
    final ActionMask mask;

    long age;
    long simulations;

    /** The action that awaits its percept. */
    int pendingAction = NO_ACTION;

    /** Whether that action is the mind's own choice. */
    boolean planned;

    /** Whether anything has entered the context, after which a percept needs an action. */
    boolean begun;

    /** Whether the spec has episodes and none is under way. */
    boolean betweenEpisodes;

    boolean exploring = true;
    boolean frozen;

    CycleState(int actions) {
        this.mask = new ActionMask(actions);
    }

    void requireEpisode(String call) {
        if (betweenEpisodes) {
            throw new IllegalStateException(call + " must wait for beginEpisode, but no episode is under way");
        }
    }

    void requireAction(String call) {
        if (pendingAction == NO_ACTION) {
            throw new IllegalStateException(call + " must follow act, but no action awaits a percept");
        }
    }

    void requireNoAction(String call) {
        if (pendingAction != NO_ACTION) {
            throw new IllegalStateException(
                    call + " must wait for observe, but action " + pendingAction + " still awaits its percept");
        }
    }

    static void requireEpisodes(EnvironmentSpec spec) {
        if (!spec.hasEpisodes()) {
            throw new IllegalStateException("beginEpisode needs a spec with episodes, but this one has none");
        }
    }

    /** Whether the percept that has come is a life's first observation, which follows no action. */
    boolean isFirstPercept() {
        requireEpisode("observe");
        if (begun) {
            requireAction("observe");
        }
        return pendingAction == NO_ACTION;
    }

    void offer(EnvironmentSpec spec, boolean[] offered, int suggestion) {
        spec.checkMask(offered);
        if (suggestion != NO_ACTION && !offered[suggestion]) {
            throw new IllegalArgumentException("the suggestion must be on offer, but " + suggestion + " is masked");
        }
        mask.offerOnly(offered);
    }

    void checkOnOffer(EnvironmentSpec spec, int action) {
        spec.checkAction(action);
        if (mask.hides(action)) {
            throw new IllegalArgumentException("the action must be on offer, but " + action + " is masked");
        }
    }

    void startNext() {
        planned = false;
        pendingAction = NO_ACTION;
        begun = true;
        mask.clear();
    }

    /** Takes over what a revert restores. */
    void rewindTo(CycleState earlier) {
        mask.copyFrom(earlier.mask);
        age = earlier.age;
        pendingAction = earlier.pendingAction;
        planned = earlier.planned;
        begun = earlier.begun;
        betweenEpisodes = earlier.betweenEpisodes;
    }

    void copyFrom(CycleState source) {
        rewindTo(source);
        simulations = source.simulations;
        exploring = source.exploring;
        frozen = source.frozen;
    }
}
