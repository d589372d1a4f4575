package org.mcaixi.envs;

import org.mcaixi.envs.pomdp.EpisodeRules;
import org.mcaixi.envs.pomdp.Pomdp;

/** Plays a {@link Pomdp} by its letter, in episodes. */
final class EpisodicPomdpWorld extends EpisodicWorld {
    private final Pomdp model;
    private final EpisodeRules rules;
    private int state;
    private int seen;

    /** An episode that starts in a spent state still has its one step, so that its return of 0 counts. */
    private boolean moved;

    EpisodicPomdpWorld(Pomdp model, EpisodeRules rules, long seed) {
        super(rules.spec(), rules.stepLimit(), seed);
        this.model = model;
        this.rules = rules;
        beginEpisode();
    }

    @Override
    void reset() {
        state = model.drawStart(random);
        seen = rules.firstObservation(state);
        moved = false;
    }

    @Override
    double move(int action) {
        int from = state;
        state = model.drawNext(action, from, random);
        seen = model.drawObservation(action, state, random);
        moved = true;
        return model.reward(action, from, state, seen);
    }

    @Override
    boolean isTerminal() {
        return moved && rules.isSpent(state);
    }

    @Override
    long observe() {
        return seen;
    }

    @Override
    public String render() {
        return "state " + model.stateName(state);
    }

    @Override
    int[] taskState() {
        return new int[] {state, moved ? 1 : 0};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {model.states(), 2};
    }

    @Override
    void setTaskState(int[] saved) {
        state = saved[0];
        moved = saved[1] == 1;
    }
}
