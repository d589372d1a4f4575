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

/**
 * Saves and loads a whole run, between two cycles. The payload is a u32 length and that many bytes of state, and then
 * the agent's own container if it is MC-AIXI. The notation is that of {@link org.mcaixi.io}; a text is a u32 length and
 * UTF-8, and a map is a u32 size and that many pairs of texts. The state:
 *
 * <pre>
 *   plan         the environment's name, the map that defines it (with the whole of a user's file), and the map of
 *                settings
 *   environment  i64 generator, u64 observation, f64 reward, and the i32 values of its state; a host adds the f64
 *                values of its real state and of its fields
 *   learning,    each i64 cycles, f64 mean, f64 sum of squared deviations, i64 simulations, i64 nanoseconds; with
 *   evaluation   episodes, the first three again for returns, and the f64 return of one that straddles the phases
 *   curve        i64 cycles, i64 width of an interval, and for each interval f64 rewards, i64 nanoseconds, i64 bytes
 *                and, with episodes, f64 returns and i64 episodes
 *   episode      only with episodes: u64 first observation, i64 cycles, f64 return so far
 *   adviser      only if the rule makes suggestions: i32 next suggestion, then the rule's state as below
 *   player       random: i64 generator
 *                rule: on breaker two i32; on router an i64 generator and eight f64; on limiter a bool
 *                a rival: i64 generator, f64 ε, bool exploring, and what its own save method writes
 *   log hash     if any bytes remain, so never in version 1: the i64 age at which the log began, and a u64 hash of
 *                the cycles since then
 * </pre>
 */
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
