package org.mcaixi;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerException;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;
import org.mcaixi.model.Model;
import org.mcaixi.rollout.Guide;

/** Writes and reads an agent's snapshot, in the format of docs/snapshots.md. */
final class AgentCodec {
    /** The flags of the present decision. */
    private static final int PLANNED = 1;

    private static final int MASKED = 2;

    private AgentCodec() {}

    static void write(Agent agent, OutputStream stream) throws IOException {
        ContainerOutput container = new ContainerOutput(stream, Container.AGENT);
        DataOutputStream out = new DataOutputStream(container);
        SpecCodec.write(agent.spec(), out);
        Map<String, Object> settings = agent.settings().asMap();
        out.writeShort(settings.size());
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            out.writeUTF(setting.getKey());
            out.writeUTF(setting.getValue().toString());
        }
        writeProgress(agent.progress, agent.spec(), out);
        out.writeLong(agent.random.state());
        out.writeByte(agent.host.predicates().size());
        out.writeByte(agent.host.models().size());
        out.writeBoolean(agent.host.policy() != null);
        agent.model.write(out);
        agent.guide.write(out);
        agent.writeKeptBySearch(out);
        container.finish();
    }

    /** The model copies itself, which is quicker than relearning; only what the search keeps goes by way of bytes. */
    static Agent copy(Agent agent) {
        try {
            ByteArrayOutputStream kept = new ByteArrayOutputStream();
            agent.writeKeptBySearch(new DataOutputStream(kept));
            return new Agent(agent.spec(), agent.settings(), agent.host, agent.model.copy(), agent.guide.copy())
                    .resume(
                            agent.progress,
                            agent.random.state(),
                            new DataInputStream(new ByteArrayInputStream(kept.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Agent read(Path file, Host host, UnaryOperator<Settings> revision) throws IOException {
        try {
            if (Files.isRegularFile(file)) { // A pipe can be read only once.
                ContainerInput.verify(file);
            }
        } catch (ContainerException e) {
            throw new SnapshotException(e);
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return read(in, host, revision);
        }
    }

    /** @param revision changes to the saved settings that leave the meaning of the saved bytes alone */
    static Agent read(InputStream stream, Host host, UnaryOperator<Settings> revision) throws IOException {
        try {
            ContainerInput outer = new ContainerInput(stream);
            return readAgent(outer.kind() == Container.RUN ? agentOfRun(outer) : outer, outer, host, revision);
        } catch (ContainerException e) {
            throw new SnapshotException(e);
        } catch (EOFException | UTFDataFormatException e) {
            throw new SnapshotException(ContainerException.corrupt("its fields do not add up"));
        }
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

    private static Agent readAgent(
            ContainerInput container, ContainerInput outer, Host host, UnaryOperator<Settings> revision)
            throws IOException {
        DataInputStream in = new DataInputStream(container);
        Spec spec;
        Settings settings = Settings.defaults();
        try {
            spec = SpecCodec.read(in, container.version());
            for (int remaining = in.readUnsignedShort(); remaining > 0; remaining--) {
                settings = settings.with(in.readUTF(), in.readUTF());
            }
        } catch (IllegalArgumentException e) {
            throw ContainerException.corrupt(String.valueOf(e.getMessage()));
        }
        Progress progress = readProgress(in, spec);
        long randomState = in.readLong();
        checkHost(in, host);
        Agent agent = assemble(spec, revision.apply(settings), host, in);
        try {
            agent.resume(progress, randomState, in);
            container.finish();
            outer.finish();
            return agent;
        } catch (IOException e) {
            agent.close();
            throw e;
        }
    }

    private static Agent assemble(Spec spec, Settings settings, Host host, DataInput in) throws IOException {
        try {
            ModelAssembly assembly = new ModelAssembly(spec, settings, host);
            Model model = assembly.model();
            Guide guide = assembly.guide();
            model.read(in);
            guide.read(in);
            return new Agent(spec, settings, host, model, guide);
        } catch (IllegalArgumentException e) {
            throw new IOException("the snapshot's settings cannot be met: " + e.getMessage(), e);
        }
    }

    private static void checkHost(DataInput in, Host host) throws IOException {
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

    private static void writeProgress(Progress progress, Spec spec, DataOutput out) throws IOException {
        out.writeLong(progress.age);
        out.writeLong(progress.simulations);
        out.writeInt(progress.pendingAction);
        out.writeByte((progress.planned ? PLANNED : 0) | (progress.mask.hidesAny() ? MASKED : 0));
        out.writeBoolean(progress.begun);
        out.writeBoolean(progress.exploring);
        out.writeBoolean(progress.frozen);
        if (spec.hasEpisodes()) {
            out.writeBoolean(progress.betweenEpisodes);
        }
        if (progress.mask.hidesAny()) {
            progress.mask.write(out);
        }
    }

    private static Progress readProgress(DataInput in, Spec spec) throws IOException {
        Progress progress = new Progress(spec.actions());
        progress.age = in.readLong();
        progress.simulations = in.readLong();
        progress.pendingAction = in.readInt();
        int flags = in.readUnsignedByte();
        progress.planned = (flags & PLANNED) != 0;
        progress.begun = in.readBoolean();
        progress.exploring = in.readBoolean();
        progress.frozen = in.readBoolean();
        progress.betweenEpisodes = spec.hasEpisodes() && in.readBoolean();
        if ((flags & MASKED) != 0 && !progress.mask.read(in)) {
            throw ContainerException.corrupt("its mask offers no action");
        }
        if (progress.age < 0
                || progress.pendingAction < Progress.NO_ACTION
                || progress.pendingAction >= spec.actions()
                || (progress.betweenEpisodes && progress.pendingAction != Progress.NO_ACTION)) {
            throw ContainerException.corrupt("its age or its pending action is impossible");
        }
        return progress;
    }
}
