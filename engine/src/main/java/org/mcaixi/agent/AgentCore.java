package org.mcaixi.agent;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.assembly.ModelAssembly;
import org.mcaixi.check.Checks;
import org.mcaixi.ctw.MostProbableTree;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Rollouts;
import org.mcaixi.search.Cancellation;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;

/**
 * The agent's cycle: keeps the order of calls, asks the {@link ActionSelector} for actions, and shows each percept to
 * the model, the rollout policy and the search. The API's {@code Agent} states each method's contract.
 */
public final class AgentCore implements AutoCloseable {
    final HostHooks host;
    final Rollouts rollouts;
    final SplitMix random;
    final CycleState state;

    private final EnvironmentSpec spec;
    private final Model model;
    private final Percept percept;
    private final MarkStack marks;
    private final Cancellation cancellation = new Cancellation();
    private SettingValues settings;
    private volatile ActionSelector selector;

    AgentCore(EnvironmentSpec spec, SettingValues settings, HostHooks host, Model model, Rollouts rollouts) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.model = model;
        this.rollouts = rollouts;
        this.random = new SplitMix(SplitMix.at(settings.get(AgentSettings.SEED), 1));
        this.state = new CycleState(spec.actions());
        this.percept = new Percept(spec, model);
        this.marks = new MarkStack(spec.actions());
        this.selector = new ActionSelector(spec, settings, host, model, rollouts, random, cancellation, state.mask);
        state.betweenEpisodes = spec.hasEpisodes();
    }

    /** An agent that has seen nothing. */
    public static AgentCore create(EnvironmentSpec spec, SettingValues settings, HostHooks host) {
        ModelAssembly assembly = new ModelAssembly(spec, settings, host);
        return new AgentCore(spec, settings, host, assembly.model(), assembly.rollouts());
    }

    // Acting

    public void offer(boolean[] offered) {
        requireReadyToAct("offer");
        spec.checkMask(offered);
        selector.offer(offered);
    }

    public int act() {
        openDecision("act");
        state.simulations += selector.run(selector.outstanding());
        return actNow();
    }

    public int actNow() {
        openDecision("act");
        state.pendingAction = selector.choose(state.exploring);
        state.planned = selector.hasSearched();
        return state.pendingAction;
    }

    public int search(int simulations) {
        Checks.between("simulations", simulations, 0, Integer.MAX_VALUE);
        openDecision("search");
        int ran = selector.run(simulations);
        state.simulations += ran;
        return ran;
    }

    public int searchUntil(long deadlineNanos) {
        openDecision("search");
        int ran = selector.runUntil(deadlineNanos);
        state.simulations += ran;
        return ran;
    }

    public void replaceAction(int action) {
        requireOpen();
        state.requireAction("replaceAction");
        checkOnOffer(action);
        state.planned &= action == state.pendingAction;
        state.pendingAction = action;
    }

    public void cancel() {
        cancellation.request();
    }

    public double actionValue(int action) {
        spec.checkAction(action);
        return selector.values().value(action);
    }

    public long actionVisits(int action) {
        spec.checkAction(action);
        return selector.values().visits(action);
    }

    private void openDecision(String call) {
        requireReadyToAct(call);
        selector.open(state.age, state.exploring);
    }

    // Perceiving

    /** The agent's one percept buffer, holding this observation. */
    public Percept percept(long observation) {
        requireOpen();
        return percept.withObservation(observation);
    }

    public Percept percept(double[] observation) {
        requireOpen();
        return percept.withObservation(observation);
    }

    public void beginEpisode(Percept first) {
        if (!spec.hasEpisodes()) {
            throw new IllegalStateException("beginEpisode needs a spec with episodes, but this one has none");
        }
        first.beginEpisode();
        rollouts.observe(0, first.observation, spec.coding().firstCode(), false);
        selector.treeReuse().forget();
        state.betweenEpisodes = false;
        startNextCycle();
    }

    public void observe(Percept next) {
        state.requireEpisode("observe");
        if (state.begun) {
            state.requireAction("observe");
        }
        if (state.pendingAction == CycleState.NO_ACTION) {
            // The context starts as zeros, so an action of 0 adds nothing to it.
            next.passAfter(0);
            rollouts.observe(0, next.observation, next.rewardCode, false);
            selector.treeReuse().forget();
            startNextCycle();
        } else {
            completeCycle(state.pendingAction, next);
        }
    }

    public void record(int action, Percept next) {
        requireReadyToAct("record");
        checkOnOffer(action);
        completeCycle(action, next);
    }

    public double probability(int action, Percept next) {
        state.requireEpisode("probability");
        spec.checkAction(action);
        return next.probabilityAfter(action);
    }

    private void completeCycle(int action, Percept next) {
        if (state.frozen) {
            next.passAfter(action);
        } else {
            next.learnAfter(action);
        }
        rollouts.observe(action, next.observation, next.rewardCode, state.planned && !state.frozen);
        selector.treeReuse().advance(action, next.observation, next.rewardCode);
        state.age++;
        state.betweenEpisodes = next.endsEpisode;
        startNextCycle();
    }

    private void startNextCycle() {
        state.planned = false;
        state.pendingAction = CycleState.NO_ACTION;
        state.begun = true;
        state.mask.clear();
        selector.abandon();
    }

    // Marks and copies

    public void mark() {
        requireOpen();
        marks.open(state);
        model.mark();
        rollouts.mark();
    }

    public void revert() {
        state.rewindTo(marks.close("revert"));
        model.revert();
        rollouts.revert();
        selector.treeReuse().forget();
        selector.abandon();
    }

    public void commit() {
        marks.close("commit");
        model.commit();
        rollouts.commit();
    }

    /** The model copies itself, which is quicker than relearning; only what the search keeps goes by way of bytes. */
    public AgentCore copy() {
        requireNoMark("copy");
        try {
            ByteArrayOutputStream kept = new ByteArrayOutputStream();
            writeKeptBySearch(new DataOutputStream(kept));
            AgentCore copy = new AgentCore(spec, settings, host, model.copy(), rollouts.copy());
            copy.resume(state, random.state(), new DataInputStream(new ByteArrayInputStream(kept.toByteArray())));
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Goes on from where another agent was. */
    void resume(CycleState saved, long randomState, DataInput keptBySearch) throws IOException {
        state.copyFrom(saved);
        random.setState(randomState);
        selector.treeReuse().read(keptBySearch);
    }

    void writeKeptBySearch(DataOutput out) throws IOException {
        selector.treeReuse().write(out);
    }

    // Settings and state

    public void reconfigure(SettingValues adjusted) {
        requireOpen();
        AgentSettings.checkOnlyAdjusted(settings, adjusted);
        ActionSelector replacement =
                new ActionSelector(spec, adjusted, host, model, rollouts, random, cancellation, state.mask);
        selector.close();
        selector = replacement;
        settings = adjusted;
        if (cancellation.isClosed()) { // Another thread closed the agent meanwhile.
            replacement.close();
        }
    }

    public void setExploring(boolean exploring) {
        state.exploring = exploring;
        selector.abandon();
    }

    public boolean isExploring() {
        return state.exploring;
    }

    public void setFrozen(boolean frozen) {
        state.frozen = frozen;
    }

    public boolean isFrozen() {
        return state.frozen;
    }

    public boolean isInEpisode() {
        return !state.betweenEpisodes;
    }

    public long age() {
        return state.age;
    }

    public OptionalInt pendingAction() {
        return state.pendingAction == CycleState.NO_ACTION ? OptionalInt.empty() : OptionalInt.of(state.pendingAction);
    }

    public long simulationCount() {
        return state.simulations;
    }

    public EnvironmentSpec spec() {
        return spec;
    }

    public SettingValues settings() {
        return settings;
    }

    public Model model() {
        return model;
    }

    public long bytes() {
        return model.bytes() + rollouts.bytes();
    }

    /** Only a pool can be searched for them, so the reference model is first replayed into one. */
    public Stream<MostProbableTree> mostProbableTrees() {
        if (!(model instanceof BitModel bits)) {
            return Stream.empty();
        }
        PooledModel pooled = bits instanceof PooledModel already ? already : replayed(bits);
        return IntStream.range(0, bits.shape().trees()).mapToObj(tree -> new MostProbableTree(pooled, tree));
    }

    private static PooledModel replayed(BitModel model) {
        PooledModel pooled = new PooledModel(model.shape(), new PoolOptions(1, true, 0, false));
        model.replay(pooled);
        return pooled;
    }

    @Override
    public void close() {
        cancellation.close();
        selector.close();
    }

    // The order of calls

    public void requireNoMark(String call) {
        marks.requireNone(call);
    }

    private void requireOpen() {
        if (cancellation.isClosed()) {
            throw new IllegalStateException("the agent must be open, but it has been closed");
        }
    }

    private void requireReadyToAct(String call) {
        requireOpen();
        state.requireNoAction(call);
        state.requireEpisode(call);
    }

    private void checkOnOffer(int action) {
        spec.checkAction(action);
        if (state.mask.hides(action)) {
            throw new IllegalArgumentException("the action must be on offer, but " + action + " is masked");
        }
    }
}
