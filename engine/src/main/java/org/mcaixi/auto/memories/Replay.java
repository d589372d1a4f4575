package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/** Goes through the logged steps from the oldest, and derives the contexts on either side of each. */
public final class Replay implements Persistent {
    private static final int UNSEEN = ParkedContexts.NOTHING;
    private static final int STARTED = 1;
    private static final int MOVED = 2;

    public final Move move;

    private final ParkedContexts parked;
    private final StepLog log;
    private long position;

    /** The number, in the agent's life, of the next move. */
    private long number;

    private int actor;

    /** How far that actor's history has been followed. */
    private int progress = UNSEEN;

    /** @param lastActor the highest whose context it has room for. Another's moves are lost where actors take turns. */
    public Replay(JournaledPages pages, StepLog log, Memories memories, int actions, int lastActor) {
        this.parked = new ParkedContexts(pages, memories.featureCount(), lastActor);
        this.move = new Move(memories, actions);
        this.log = log;
    }

    public void rewind() {
        position = log.start();
        number = log.moves() - log.rememberedMoves();
        progress = UNSEEN;
        parked.clear();
    }

    /** What it holds in pages for each actor, once there are several. */
    public static int wordsPerActor(int features) {
        return ParkedContexts.width(features);
    }

    public int words() {
        return parked.words();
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
        move.interrupted = step.actor != actor;
        if (move.interrupted) {
            parked.put(actor, move.to, progress);
            progress = parked.get(step.actor, move.to);
            actor = step.actor;
        }
        if (step.kind.hasAction()) {
            number++;
            if (progress == UNSEEN) {
                step.kind = Step.Kind.RESUMPTION;
            }
        }
        move.continues = progress == MOVED;
        move.take();
        progress = step.kind.hasAction() ? MOVED : STARTED;
        return progress == MOVED;
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(move.to);
        position = archive.keep(position);
        number = archive.keep(number);
        actor = archive.keep(actor);
        progress = archive.keep(progress);
        parked.persist(archive);
    }
}
