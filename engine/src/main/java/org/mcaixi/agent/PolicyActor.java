package org.mcaixi.agent;

import static org.mcaixi.agent.CycleState.NO_ACTION;

import org.mcaixi.auto.frozen.FrozenHistory;
import org.mcaixi.auto.frozen.FrozenPolicy;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;

/** An actor that plays a policy, and shares nothing that changes. Its calls keep the order of a {@link Cycle}. */
public final class PolicyActor implements ActorCore {
    private final EnvironmentSpec spec;
    private final FrozenHistory history;
    private final CycleState state;
    private final Percept percept;
    private int suggestion = NO_ACTION;
    private boolean closed;

    public PolicyActor(FrozenPolicy policy, long seed) {
        this.spec = policy.spec;
        this.history = new FrozenHistory(policy, seed);
        this.state = new CycleState(spec.actions());
        this.percept = new Percept(spec);
        state.betweenEpisodes = spec.hasEpisodes();
    }

    @Override
    public Percept percept(long observation) {
        requireOpen();
        return percept.withObservation(observation);
    }

    @Override
    public Percept percept(double[] observation) {
        requireOpen();
        return percept.withObservation(observation);
    }

    @Override
    public void beginEpisode(Percept first) {
        CycleState.requireEpisodes(spec);
        begin(first);
    }

    private void begin(Percept first) {
        history.begin(first);
        startNext(false);
    }

    @Override
    public boolean isInEpisode() {
        return !state.betweenEpisodes;
    }

    @Override
    public void offer(boolean[] offered) {
        requireReadyToAct("offer");
        state.offer(spec, offered, suggestion);
    }

    @Override
    public void suggest(int action) {
        requireReadyToAct("suggest");
        state.checkOnOffer(spec, action);
        suggestion = action;
    }

    @Override
    public int act() {
        requireReadyToAct("act");
        state.pendingAction = history.decide(state.mask, suggestion);
        return state.pendingAction;
    }

    @Override
    public void replaceAction(int action) {
        requireOpen();
        state.requireAction("replaceAction");
        state.checkOnOffer(spec, action);
        state.pendingAction = action;
    }

    @Override
    public double actionValue(int action) {
        spec.checkAction(action);
        return history.value(action);
    }

    @Override
    public void observe(Percept next) {
        if (state.isFirstPercept()) {
            begin(next);
        } else {
            complete(state.pendingAction, next);
        }
    }

    @Override
    public void record(int action, Percept next) {
        requireReadyToAct("record");
        state.checkOnOffer(spec, action);
        complete(action, next);
    }

    private void complete(int action, Percept next) {
        history.complete(action, next);
        startNext(next.endsEpisode);
    }

    private void startNext(boolean betweenEpisodes) {
        state.betweenEpisodes = betweenEpisodes;
        state.startNext();
        suggestion = NO_ACTION;
    }

    @Override
    public void close() {
        closed = true;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the actor must be open, but it has been closed");
        }
    }

    private void requireReadyToAct(String call) {
        requireOpen();
        state.requireNoAction(call);
        state.requireEpisode(call);
    }
}
