package org.mcaixi.agent;

import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.auto.LentAgent;
import org.mcaixi.io.AtomicFile;
import org.mcaixi.io.BackgroundWrite;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerException;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.SpecCodec;

/**
 * Writes and reads an agent's snapshot. What is not a readable snapshot throws {@link ContainerException}. The payload,
 * in the notation of {@link org.mcaixi.io}:
 *
 * <pre>
 *   spec        see {@link SpecCodec}
 *   settings    u16 n, and n pairs of names: a setting and its value. An absent setting has its default
 *   progress    i64 age, i64 simulations, i32 pending action or -1, u8 flags (1 planned, 2 masked), bool begun,
 *               bool exploring, bool frozen; with episodes, bool is between episodes; if masked, a bool for each
 *               action, true if it is on offer; and the i64 state of the SplitMix64 generator
 *   extensions  u8 predicates, u8 host models, bool has a rollout policy
 *   models      the host's (Hypothesis); then the agent's own and those of its mixture (each a BitModel, an
 *               AutoCodec, or else a FactorForest and a RecentHistory)
 *   rollouts    if they are learnt or the host's, a RecentHistory; then, if they are learnt, a FactorForest
 *   search      only with reuse: a KeptSubtree for each thread
 * </pre>
 */
public final class AgentCodec {
    /** The flags of the present decision. */
    private static final int PLANNED = 1;

    private static final int MASKED = 2;

    private record Header(EnvironmentSpec spec, SettingValues settings) {}

    private AgentCodec() {}

    public static void write(AgentCore agent, OutputStream stream) throws IOException {
        ContainerOutput container = new ContainerOutput(stream, Container.AGENT);
        DataOutputStream out = new DataOutputStream(container);
        new Preamble(agent).write(out);
        agent.mind().write(out);
        agent.writeKeptBySearch(out);
        container.finish();
    }

    /** Saves auto by the executor, and any other agent before it returns. */
    public static CompletableFuture<Void> writeAsync(AgentCore agent, Path file, Executor executor) {
        Objects.requireNonNull(file, "file");
        Objects.requireNonNull(executor, "executor");
        agent.requireNoMark("saveAsync");
        if (agent.mind() instanceof AutoMind mind) {
            return BackgroundWrite.start(file, new Capture(agent, mind), executor);
        }
        try {
            AtomicFile.write(file, out -> write(agent, out));
            return CompletableFuture.completedFuture(null);
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** All that comes before the mind, as it stood. */
    private static final class Preamble {
        private final EnvironmentSpec spec;
        private final SettingValues settings;
        private final HostHooks host;
        private final CycleState state;
        private final long randomState;

        Preamble(AgentCore agent) {
            this.spec = agent.spec();
            this.settings = agent.settings();
            this.host = agent.host;
            this.state = new CycleState(spec.actions());
            this.randomState = agent.random.state();
            state.copyFrom(agent.state);
        }

        void write(DataOutput out) throws IOException {
            SpecCodec.write(spec, out);
            Map<String, Object> named = settings.asMap(AgentSettings.TABLE.all());
            out.writeShort(named.size());
            for (Map.Entry<String, Object> setting : named.entrySet()) {
                out.writeUTF(setting.getKey());
                out.writeUTF(setting.getValue().toString());
            }
            writeState(state, spec, out);
            out.writeLong(randomState);
            out.writeByte(host.predicates().size());
            out.writeByte(host.models().size());
            out.writeBoolean(host.policy() != null);
        }
    }

    /** An auto agent as it stood. Its search keeps nothing. */
    private static final class Capture implements BackgroundWrite.Capture {
        private final Preamble preamble;
        private final LentAgent mind;

        Capture(AgentCore agent, AutoMind mind) {
            this.preamble = new Preamble(agent);
            this.mind = mind.auto().lend();
        }

        @Override
        public void writeTo(OutputStream stream) throws IOException {
            ContainerOutput container = new ContainerOutput(stream, Container.AGENT);
            DataOutputStream out = new DataOutputStream(container);
            preamble.write(out);
            mind.write(out);
            container.finish();
        }

        @Override
        public void close() {
            mind.close();
        }
    }

    public static AgentCore read(Path file, HostHooks host, UnaryOperator<SettingValues> revision) throws IOException {
        if (Files.isRegularFile(file)) { // A pipe can be read only once.
            ContainerInput.verify(file);
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return read(in, host, revision);
        }
    }

    /** @param revision changes to the saved settings that leave the meaning of the saved bytes alone */
    public static AgentCore read(InputStream stream, HostHooks host, UnaryOperator<SettingValues> revision)
            throws IOException {
        try {
            ContainerInput outer = new ContainerInput(stream);
            return readAgent(agentIn(outer), outer, host, revision);
        } catch (EOFException | UTFDataFormatException e) {
            throw ContainerException.corrupt("its fields do not add up");
        }
    }

    /** Reads no further than the settings. */
    public static SettingValues readSettings(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            ContainerInput agent = agentIn(new ContainerInput(in));
            return readHeader(new DataInputStream(agent), agent.version()).settings;
        } catch (EOFException | UTFDataFormatException e) {
            throw ContainerException.corrupt("its fields do not add up");
        }
    }

    private static Header readHeader(DataInputStream in, int version) throws IOException {
        try {
            EnvironmentSpec spec = SpecCodec.read(in, version);
            SettingValues settings = SettingValues.NONE;
            for (int remaining = in.readUnsignedShort(); remaining > 0; remaining--) {
                settings = settings.withText(AgentSettings.TABLE.named(in.readUTF()), in.readUTF());
            }
            return new Header(spec, settings);
        } catch (IllegalArgumentException e) {
            throw ContainerException.corrupt(String.valueOf(e.getMessage()));
        }
    }

    private static ContainerInput agentIn(ContainerInput outer) throws IOException {
        if (outer.kind() == Container.POLICY) {
            throw ContainerException.foreign(
                    "not a snapshot, but a policy, which cannot learn: open it with Policy.load");
        }
        return outer.kind() == Container.RUN ? agentOfRun(outer) : outer;
    }

    private static ContainerInput agentOfRun(ContainerInput run) throws IOException {
        run.skipNBytes(Integer.toUnsignedLong(new DataInputStream(run).readInt()));
        if (run.isExhausted()) {
            throw new IOException("the snapshot is of a run without an mc-aixi agent");
        }
        ContainerInput inner = new ContainerInput(run);
        if (inner.kind() != Container.AGENT) {
            throw ContainerException.corrupt("a run holds another run");
        }
        return inner;
    }

    private static AgentCore readAgent(
            ContainerInput container, ContainerInput outer, HostHooks host, UnaryOperator<SettingValues> revision)
            throws IOException {
        DataInputStream in = new DataInputStream(container);
        Header header = readHeader(in, container.version());
        EnvironmentSpec spec = header.spec;
        CycleState state = readState(in, spec);
        long randomState = in.readLong();
        checkHost(in, host);
        AgentCore agent = assemble(spec, revision.apply(header.settings), host, in, container.version());
        try {
            agent.resume(state, randomState, in);
            container.finish();
            outer.finish();
            return agent;
        } catch (IOException e) {
            agent.close();
            throw e;
        }
    }

    private static AgentCore assemble(
            EnvironmentSpec spec, SettingValues settings, HostHooks host, DataInput in, int version)
            throws IOException {
        try {
            Mind mind = AgentCore.newMind(spec, settings, host);
            mind.read(in, version);
            return new AgentCore(spec, settings, host, mind);
        } catch (IllegalArgumentException e) {
            throw new IOException("the snapshot's settings cannot be met: " + e.getMessage(), e);
        } catch (IndexOutOfBoundsException e) { // Only the checksums vouch for auto's work in progress.
            throw ContainerException.corrupt("it refers to a part that it lacks");
        }
    }

    private static void checkHost(DataInput in, HostHooks host) throws IOException {
        int predicates = in.readUnsignedByte();
        int models = in.readUnsignedByte();
        boolean policy = in.readBoolean();
        if (predicates != host.predicates().size()
                || models != host.models().size()
                || policy != (host.policy() != null)) {
            throw new IOException("the snapshot's agent had " + predicates + " predicates, " + models + " models and "
                    + (policy ? "a" : "no")
                    + " rollout policy from its host; load it through a builder that has the same");
        }
    }

    private static void writeState(CycleState state, EnvironmentSpec spec, DataOutput out) throws IOException {
        out.writeLong(state.age);
        out.writeLong(state.simulations);
        out.writeInt(state.pendingAction);
        out.writeByte((state.planned ? PLANNED : 0) | (state.mask.hidesAny() ? MASKED : 0));
        out.writeBoolean(state.begun);
        out.writeBoolean(state.exploring);
        out.writeBoolean(state.frozen);
        if (spec.hasEpisodes()) {
            out.writeBoolean(state.betweenEpisodes);
        }
        if (state.mask.hidesAny()) {
            state.mask.write(out);
        }
    }

    private static CycleState readState(DataInput in, EnvironmentSpec spec) throws IOException {
        CycleState state = new CycleState(spec.actions());
        state.age = in.readLong();
        state.simulations = in.readLong();
        state.pendingAction = in.readInt();
        int flags = in.readUnsignedByte();
        state.planned = (flags & PLANNED) != 0;
        state.begun = in.readBoolean();
        state.exploring = in.readBoolean();
        state.frozen = in.readBoolean();
        state.betweenEpisodes = spec.hasEpisodes() && in.readBoolean();
        if ((flags & MASKED) != 0 && !state.mask.read(in)) {
            throw ContainerException.corrupt("its mask offers no action");
        }
        if (state.age < 0
                || state.pendingAction < CycleState.NO_ACTION
                || state.pendingAction >= spec.actions()
                || (state.betweenEpisodes && state.pendingAction != CycleState.NO_ACTION)) {
            throw ContainerException.corrupt("its age or its pending action is impossible");
        }
        return state;
    }
}
