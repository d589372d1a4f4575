package org.mcaixi.experiments.run;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.mcaixi.Agent;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.players.Adviser;
import org.mcaixi.experiments.players.Player;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.io.AtomicFile;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerException;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;

/** Saves and loads a whole run, between two cycles, in the format of docs/snapshots.md. */
public final class RunSnapshot {
    private RunSnapshot() {}

    /** Atomic and synced. */
    public static void save(Run run, Path file) throws IOException {
        AtomicFile.write(file, out -> write(run, out));
    }

    static void write(Run run, OutputStream stream) throws IOException {
        // An agent's snapshot goes after the run's state, where Agent.load finds it without knowing about runs.
        boolean hasAgent = run.agent().isPresent();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream state = new DataOutputStream(bytes);
        run.plan().write(state);
        run.world.save(state);
        run.learning.write(state, run.hasEpisodes());
        run.evaluation.write(state, run.hasEpisodes());
        run.curve.write(state, run.hasEpisodes());
        if (run.hasEpisodes()) {
            run.episode.write(state);
        }
        if (run.adviser != null) {
            run.adviser.save(state);
        }
        if (!hasAgent) {
            run.player.save(state);
        }
        run.fingerprint().write(state);

        ContainerOutput container = new ContainerOutput(stream, Container.RUN);
        DataOutputStream out = new DataOutputStream(container);
        StringCodec.writeBytes(out, bytes.toByteArray());
        if (hasAgent) {
            run.player.save(out);
        }
        container.finish();
    }

    /** Whether a snapshot is of a run, and not of an agent alone. */
    public static boolean holdsRun(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new ContainerInput(in).kind() == Container.RUN;
        }
    }

    public static Run load(Path file) throws IOException {
        return load(file, UnaryOperator.identity());
    }

    /** @param rebudget gives the saved plan another memory budget, which must be known before the model is built */
    public static Run load(Path file, UnaryOperator<RunPlan> rebudget) throws IOException {
        ContainerInput.verify(file);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return read(in, rebudget);
        }
    }

    /** Reads a run, and nothing after it. */
    public static Run read(InputStream stream) throws IOException {
        return read(stream, UnaryOperator.identity());
    }

    private static Run read(InputStream stream, UnaryOperator<RunPlan> rebudget) throws IOException {
        ContainerInput container = new ContainerInput(stream);
        if (container.kind() != Container.RUN) {
            throw new IOException(
                    "the snapshot holds " + (container.kind() == Container.AGENT ? "an agent" : "a policy")
                            + " but no run, so there is no environment to go on with");
        }
        try {
            return readContent(container, rebudget);
        } catch (EOFException e) {
            throw ContainerException.corrupt("its fields do not add up");
        }
    }

    private static Run readContent(ContainerInput container, UnaryOperator<RunPlan> rebudget) throws IOException {
        DataInputStream in = new DataInputStream(container);
        DataInputStream state = new DataInputStream(new ByteArrayInputStream(StringCodec.readBytes(in)));
        RunPlan plan = rebudget.apply(RunPlan.read(state));
        World world = plan.blueprint().create(0);
        world.restore(state);
        boolean episodic = world.spec().hasEpisodes();
        Tally learning = Tally.read(state, episodic);
        Tally evaluation = Tally.read(state, episodic);
        LearningCurve curve = LearningCurve.read(state, episodic);
        Episode episode = episodic ? Episode.read(state) : new Episode();
        Adviser adviser = Run.newAdviser(plan);
        if (adviser != null) {
            adviser.restore(state);
        }
        PlayerKind kind = plan.playerKind();
        Player player = kind.load(
                plan.blueprint(), plan.playerSettings(), kind == PlayerKind.MC_AIXI ? in : state, container.version());
        Run run = new Run(plan, world, player, adviser, learning, evaluation, curve, episode);
        try {
            if (state.available() > 0) { // Version 1 has none.
                run.fingerprint().read(state);
            }
            container.finish();
            checkAgent(run);
        } catch (IOException e) {
            run.close();
            throw e;
        }
        return run;
    }

    private static void checkAgent(Run run) throws IOException {
        Agent agent = run.agent().orElse(null);
        if (agent != null && agent.pendingAction().isPresent()) {
            throw ContainerException.corrupt("its agent is in the middle of a cycle");
        }
        if (agent != null && agent.isInEpisode() == run.isBetweenEpisodes()) {
            throw ContainerException.corrupt("its agent and its environment disagree on whether an episode has ended");
        }
    }
}
