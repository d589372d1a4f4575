package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Goes through the logged steps from the oldest, and derives the contexts on either side of each. */
public final class Replay implements Persistent {
    public final Move move;

    private final StepLog log;
    private long position;

    /** The number, in the agent's life, of the next move. */
    private long number;

    private int actor;

    /** Whether the context is that which the next step starts from. */
    private boolean following;

    private boolean afterMove;

    public Replay(StepLog log, Memories memories, int actions) {
        this.move = new Move(memories, actions);
        this.log = log;
    }

    public void rewind() {
        position = log.start();
        number = log.moves() - log.rememberedMoves();
        following = false;
    }

    public boolean hasNext() {
        return position < log.end();
    }

    /** How many moves of the agent's life come before the next step. */
    public long number() {
        return number;
    }

    /** Reads a step, and says whether it has filled in the {@link #move}. It has not if the step is only a start. */
    public boolean next() {
        if (position < log.start()) { // Forgotten meanwhile.
            rewind();
        }
        Step step = move.step;
        position = log.read(position, step);
        if (step.kind.hasAction()) {
            number++;
            if (!following || step.actor != actor) {
                step.kind = Step.Kind.RESUMPTION;
            }
        }
        move.continues = afterMove;
        move.take();
        actor = step.actor;
        following = true;
        afterMove = step.kind.hasAction();
        return afterMove;
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(move.to);
        position = archive.keep(position);
        number = archive.keep(number);
        actor = archive.keep(actor);
        following = archive.keep(following);
        afterMove = archive.keep(afterMove);
    }
}
