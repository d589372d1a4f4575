package org.mcaixi.agent;

import org.mcaixi.check.Checks;
import org.mcaixi.spec.Percept;

/**
 * The cycle of one history, the agent's own or an actor's: keeps the order of calls, asks the {@link ActionSelector}
 * for actions, and shows each percept to the {@link Mind} and the search.
 */
public final class Cycle {
    final CycleState state;

    private final Commons agent;

    /** The agent's mind, as this history meets it. */
    private final Mind mind;

    Cycle(Commons agent, Mind mind, CycleState state) {
        this.agent = agent;
        this.mind = mind;
        this.state = state;
        state.betweenEpisodes = agent.spec.hasEpisodes();
    }

    // Acting

    public void offer(boolean[] offered) {
        requireReadyToAct("offer");
        state.offer(agent.spec, offered, mind.suggestion());
        agent.selector.abandon();
    }

    public void suggest(int action) {
        mind.requireAuto("suggest");
        requireReadyToAct("suggest");
        state.checkOnOffer(agent.spec, action);
        mind.suggest(action);
        agent.selector.abandon();
    }

    public int act() {
        ActionSelector selector = openDecision("act");
        agent.life.simulations += selector.runOutstanding();
        return close(selector);
    }

    public int actNow() {
        return close(openDecision("act"));
    }

    private int close(ActionSelector selector) {
        int chosen = selector.choose(agent.life.exploring);
        state.pendingAction = mind.decide(chosen);
        state.planned = selector.wasOwnChoice() && state.pendingAction == chosen;
        return state.pendingAction;
    }

    public int search(int simulations) {
        Checks.between("simulations", simulations, 0, Integer.MAX_VALUE);
        int ran = openDecision("search").run(simulations);
        agent.life.simulations += ran;
        return ran;
    }

    public int searchUntil(long deadlineNanos) {
        int ran = openDecision("search").runUntil(deadlineNanos);
        agent.life.simulations += ran;
        return ran;
    }

    public void replaceAction(int action) {
        agent.requireOpen();
        state.requireAction("replaceAction");
        state.checkOnOffer(agent.spec, action);
        state.planned &= action == state.pendingAction;
        state.pendingAction = action;
    }

    private ActionSelector openDecision(String call) {
        requireReadyToAct(call);
        ActionSelector selector = agent.selector;
        selector.open(mind, state.mask, agent.life.age, agent.life.exploring);
        return selector;
    }

    // Perceiving

    public void beginEpisode(Percept first) {
        CycleState.requireEpisodes(agent.spec);
        begin(first);
    }

    private void begin(Percept first) {
        mind.begin(first);
        agent.selector.treeReuse().forget();
        state.betweenEpisodes = false;
        startNext();
    }

    public void observe(Percept next) {
        if (state.isFirstPercept()) {
            begin(next);
        } else {
            complete(state.pendingAction, next);
        }
    }

    public void record(int action, Percept next) {
        requireReadyToAct("record");
        state.checkOnOffer(agent.spec, action);
        complete(action, next);
    }

    public double probability(int action, Percept next) {
        state.requireEpisode("probability");
        agent.spec.checkAction(action);
        return mind.probability(action, next);
    }

    private void complete(int action, Percept next) {
        mind.complete(action, state.mask, next, state.planned, agent.life.frozen);
        agent.selector.treeReuse().advance(action, next.observation, next.rewardCode);
        agent.life.age++;
        state.betweenEpisodes = next.endsEpisode;
        startNext();
    }

    private void startNext() {
        state.startNext();
        agent.selector.abandon();
    }

    // The order of calls

    private void requireReadyToAct(String call) {
        agent.requireOpen();
        state.requireNoAction(call);
        state.requireEpisode(call);
    }
}
