package org.mcaixi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.mcaixi.agent.PolicyActor;
import org.mcaixi.auto.frozen.FrozenPolicy;
import org.mcaixi.auto.frozen.PolicyCodec;
import org.mcaixi.io.AtomicFile;

/**
 * What an {@linkplain Settings#auto auto} agent would play if it were frozen now and not exploring. It never changes,
 * and any number of threads may use it at once, each through {@linkplain #newActor actors} of its own.
 *
 * <pre>{@code
 * published = agent.policy();          // on the agent's thread
 *
 * Actor actor = published.newActor();  // on any thread
 * actor.beginEpisode(request);
 * int backend = actor.act();
 * }</pre>
 *
 * <p><b>Play.</b> An actor chooses as {@link Agent#actNow} would, with the same values, whichever of the agent's
 * policies has earned most. It never searches or explores, and teaches the agent nothing.
 *
 * <p><b>Suggestions.</b> An actor plays a {@linkplain Agent#suggest suggestion} unless the agent had proved that it
 * earns more than suggestions, which it can do only if it was given some. It keeps to the {@linkplain
 * AgentBuilder#maxDeviation cap} that the agent had: in its first n suggested cycles it plays something else in fewer
 * than cap × n + 1. That one is left to chance, so actors that live for a cycle each keep to the cap on average.
 */
public final class Policy {
    private final Spec spec;
    private final FrozenPolicy frozen;
    private final AtomicLong seeds = new AtomicLong();

    Policy(Spec spec, FrozenPolicy frozen) {
        this.spec = spec;
        this.frozen = frozen;
    }

    private Policy(FrozenPolicy frozen) {
        this(new Spec(frozen.spec), frozen);
    }

    /** An actor with the next of the seeds 0, 1, 2 and so on. */
    public Actor newActor() {
        return newActor(seeds.getAndIncrement());
    }

    /**
     * A new history, for one thread at a time. Its calls take no lock and allocate nothing, there may be any number,
     * and they need not be closed. The seed breaks ties and makes any random choices: equal seeds and calls give equal
     * actions, here and in a saved copy.
     */
    public Actor newActor(long seed) {
        return new Actor(spec, new PolicyActor(frozen, seed));
    }

    /** The spec of its agent. */
    public Spec spec() {
        return spec;
    }

    /** Writes it, with a version and checksums, and flushes but does not close the stream. */
    public void save(OutputStream out) throws IOException {
        PolicyCodec.write(frozen, out);
    }

    /** Writes it atomically and syncs it, as {@link Agent#save(Path)} does. */
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    /**
     * Reads a policy, and nothing after it.
     *
     * @throws SnapshotException if it is foreign, too new, truncated or corrupt
     */
    public static Policy load(InputStream in) throws IOException {
        return SnapshotException.from(() -> new Policy(PolicyCodec.read(in)));
    }

    /** As {@link #load(InputStream)}, for a file that holds nothing else. */
    public static Policy load(Path file) throws IOException {
        return SnapshotException.from(() -> new Policy(PolicyCodec.read(file)));
    }
}
