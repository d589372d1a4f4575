package org.mcaixi;

import org.mcaixi.rollout.Guide;

/** Takes percepts into an agent: keeps their order, shows each to the parts that follow them, and moves on. */
final class Intake {
    private final Spec spec;
    private final Guide guide;
    private final Progress progress;

    Intake(Spec spec, Guide guide, Progress progress) {
        this.spec = spec;
        this.guide = guide;
        this.progress = progress;
    }

    void beginEpisode(Percept first, Decider decider) {
        if (!spec.hasEpisodes()) {
            throw new IllegalStateException("beginEpisode needs a spec with episodes, but this one has none");
        }
        first.beginEpisode();
        guide.see(0, first.observation, spec.coding().firstCode(), false);
        decider.keeper().forget();
        progress.betweenEpisodes = false;
        moveOn(decider);
    }

    void observe(Percept percept, Decider decider) {
        progress.requireEpisode("observe");
        if (progress.begun) {
            progress.requireAction("observe");
        }
        if (progress.pendingAction == Progress.NO_ACTION) {
            // The context starts as zeros, so an action of 0 adds nothing to it.
            percept.passAfter(0);
            guide.see(0, percept.observation, percept.rewardCode, false);
            decider.keeper().forget();
            moveOn(decider);
        } else {
            completeCycle(progress.pendingAction, percept, decider);
        }
    }

    void record(int action, Percept percept, Decider decider) {
        progress.requireNoAction("record");
        progress.requireEpisode("record");
        checkOnOffer(action);
        completeCycle(action, percept, decider);
    }

    void replaceAction(int action) {
        progress.requireAction("replaceAction");
        checkOnOffer(action);
        progress.planned &= action == progress.pendingAction;
        progress.pendingAction = action;
    }

    double probability(int action, Percept percept) {
        progress.requireEpisode("probability");
        spec.checkAction(action);
        return percept.probabilityAfter(action);
    }

    private void checkOnOffer(int action) {
        spec.checkAction(action);
        if (progress.mask.hides(action)) {
            throw new IllegalArgumentException("the action must be on offer, but " + action + " is masked");
        }
    }

    private void completeCycle(int action, Percept percept, Decider decider) {
        if (progress.frozen) {
            percept.passAfter(action);
        } else {
            percept.learnAfter(action);
        }
        guide.see(action, percept.observation, percept.rewardCode, progress.planned && !progress.frozen);
        decider.keeper().advance(action, percept.observation, percept.rewardCode);
        progress.age++;
        progress.betweenEpisodes = percept.ending != Ending.NONE;
        moveOn(decider);
    }

    private void moveOn(Decider decider) {
        progress.planned = false;
        progress.pendingAction = Progress.NO_ACTION;
        progress.begun = true;
        progress.mask.clear();
        decider.abandon();
    }
}
