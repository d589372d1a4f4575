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
import org.mcaixi.assembly.AutoAssembly;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.assembly.ModelAssembly;
import org.mcaixi.auto.AutoAgent;
import org.mcaixi.auto.frozen.FrozenPolicy;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.Cancellation;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;

/** An agent: its {@link Mind}, its own {@link Cycle}, and what all cycles share. The API states each contract. */
public final class AgentCore implements AutoCloseable {
    final HostHooks host;
    final SplitMix random;
    final CycleState state;

    private final EnvironmentSpec spec;
    private final Mind mind;
    private final Cycle cycle;
    private final Commons commons;
    private final Cancellation cancellation = new Cancellation();
    private SettingValues settings;

    AgentCore(EnvironmentSpec spec, SettingValues settings, HostHooks host, Mind mind) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.mind = mind;
        this.random = new SplitMix(SplitMix.at(settings.get(AgentSettings.SEED), 1));
        this.commons = new Commons(
                spec, cancellation, new ActionSelector(spec.actions(), settings, mind, random, cancellation));
        this.state = commons.life;
        this.cycle = new Cycle(commons, mind, state);
        mind.setMaxDeviation(settings.get(AgentSettings.MAX_DEVIATION));
    }

    /** An agent that has seen nothing. */
    public static AgentCore create(EnvironmentSpec spec, SettingValues settings, HostHooks host) {
        return new AgentCore(spec, settings, host, newMind(spec, settings, host));
    }

    static Mind newMind(EnvironmentSpec spec, SettingValues settings, HostHooks host) {
        if (settings.get(AgentSettings.VALUES)) {
            return AutoMind.of(host, new AutoAgent(AutoAssembly.options(spec, settings, host)));
        }
        ModelAssembly assembly = new ModelAssembly(spec, settings, host);
        return new AixiMind(spec, host, assembly.model(), assembly.rollouts());
    }

    // Acting and perceiving

    public Cycle cycle() {
        return cycle;
    }

    public ActorCore newActor() {
        AutoAgent auto = auto("newActor");
        commons.requireOpen();
        return new LearningActor(commons, new AutoMind(host, auto, auto.openHistory()));
    }

    public void settle() {
        AutoAgent auto = auto("settle");
        commons.requireOpen();
        auto.settle();
        commons.selector.abandon();
    }

    /** Leaves the agent's generator alone, so that its life is the same whether or not it is asked. */
    public FrozenPolicy policy() {
        AutoAgent auto = auto("policy");
        requireNoMark("policy");
        long salt = SplitMix.at(SplitMix.at(random.state(), 0), state.age);
        return auto.policy(settings.get(AgentSettings.MAX_DEVIATION), salt);
    }

    /** @throws IllegalStateException that names the call, under another preset */
    public AutoAgent auto(String call) {
        return mind.requireAuto(call);
    }

    public void cancel() {
        cancellation.request();
    }

    public double actionValue(int action) {
        spec.checkAction(action);
        return commons.selector.values().value(action);
    }

    public long actionVisits(int action) {
        spec.checkAction(action);
        return commons.selector.values().visits(action);
    }

    /** The agent's one percept buffer, holding this observation. */
    public Percept percept(long observation) {
        return commons.percept().withObservation(observation);
    }

    public Percept percept(double[] observation) {
        return commons.percept().withObservation(observation);
    }

    // Marks and copies

    public void mark() {
        commons.requireOpen();
        commons.marks.open(state);
        mind.mark();
    }

    public void revert() {
        state.rewindTo(commons.marks.close("revert"));
        mind.revert();
        mind.setMaxDeviation(settings.get(AgentSettings.MAX_DEVIATION));
        mind.setMode(state.exploring, state.frozen);
        commons.selector.treeReuse().forget();
        commons.selector.abandon();
    }

    public void commit() {
        commons.marks.close("commit");
        mind.commit();
    }

    /** The mind copies itself, which is quicker than relearning; only what the search keeps goes by way of bytes. */
    public AgentCore copy() {
        requireNoMark("copy");
        try {
            ByteArrayOutputStream kept = new ByteArrayOutputStream();
            writeKeptBySearch(new DataOutputStream(kept));
            AgentCore copy = new AgentCore(spec, settings, host, mind.copy());
            copy.resume(state, random.state(), new DataInputStream(new ByteArrayInputStream(kept.toByteArray())));
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Goes on from where another agent was. */
    void resume(CycleState saved, long randomState, DataInput keptBySearch) throws IOException {
        state.copyFrom(saved);
        mind.setMode(state.exploring, state.frozen);
        random.setState(randomState);
        commons.selector.treeReuse().read(keptBySearch);
    }

    void writeKeptBySearch(DataOutput out) throws IOException {
        commons.selector.treeReuse().write(out);
    }

    // Settings and state

    public void reconfigure(SettingValues adjusted) {
        commons.requireOpen();
        AgentSettings.checkOnlyAdjusted(settings, adjusted);
        ActionSelector replacement = new ActionSelector(spec.actions(), adjusted, mind, random, cancellation);
        mind.setMaxDeviation(adjusted.get(AgentSettings.MAX_DEVIATION));
        commons.selector.close();
        commons.selector = replacement;
        settings = adjusted;
        if (cancellation.isClosed()) { // Another thread closed the agent meanwhile.
            replacement.close();
        }
    }

    public void reseed(long seed) {
        commons.requireOpen();
        requireNoMark("reseed");
        settings = settings.with(AgentSettings.SEED, seed);
        // The age keeps a life that is given its old seed from repeating its old draws.
        random.setState(SplitMix.at(SplitMix.at(seed, 1), state.age + 1));
        mind.reseed(random);
        commons.selector.abandon();
    }

    public void setExploring(boolean exploring) {
        state.exploring = exploring;
        mind.setMode(exploring, state.frozen);
        commons.selector.abandon();
    }

    public boolean isExploring() {
        return state.exploring;
    }

    public void setFrozen(boolean frozen) {
        state.frozen = frozen;
        if (mind.setMode(state.exploring, frozen)) {
            commons.selector.abandon();
        }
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

    public Mind mind() {
        return mind;
    }

    @Override
    public void close() {
        cancellation.close();
        commons.selector.close();
    }

    // The order of calls

    public void requireNoMark(String call) {
        commons.marks.requireNone(call);
    }
}
