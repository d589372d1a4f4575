package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.hidden.Belief;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.turns.Seat;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** All that belongs to one history, the agent's own or an actor's, and not to what is learnt from them all. */
public final class History implements Persistent {
    /** The number that marks its steps in the log. The agent's own is 0, and a closed actor's is used again. */
    final int actor;

    final int[] context;
    final Belief belief = new Belief();
    final Seat seat = new Seat();
    final RandomRuns.Run run = new RandomRuns.Run();

    /** That of the version 2 agent which this one was loaded from, if any. It follows the history in its own way. */
    @Nullable
    InheritedPolicy inherited;

    /** What must be logged before the next move: how the history starts. MOVE if that is in the log already. */
    Step.Kind unlogged = Step.Kind.BIRTH;

    /** The host's own choice for the present cycle. */
    int suggestion = NONE;

    /** Whether the agent was asked for the present cycle's action. */
    boolean decided;

    private final Memories memories;

    History(int actor, Memories memories) {
        this.actor = actor;
        this.memories = memories;
        this.context = memories.newContext();
    }

    /** Moves on past a step of any kind, as it happens or from the log. */
    void follow(Step step) {
        memories.follow(context, step);
        suggestion = NONE;
        decided = false;
    }

    /** Leaves out the inherited policy, which a snapshot keeps apart. */
    @Override
    @SuppressWarnings("EnumOrdinal") // The order of the kinds is fixed.
    public void persist(Archive archive) {
        archive.keep(context);
        belief.persist(archive);
        seat.persist(archive);
        run.persist(archive);
        unlogged = Step.Kind.of(archive.keep(unlogged.ordinal()));
        suggestion = archive.keep(suggestion);
        decided = archive.keep(decided);
    }
}
