package org.mcaixi.auto.hidden;

import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** A stretch of the tape that stays the same while models are compared on it. */
final class Window implements Persistent {
    int outcomes;
    int observations;

    private final Tape tape;
    private long firstChunk;
    private int chunks;
    private long end;
    private int steps;

    Window(Tape tape) {
        this.tape = tape;
    }

    /** Takes the latest steps, but for those that the tape is soon to forget. The tape must have a chunk. */
    void open(Alphabet alphabet) {
        end = tape.end();
        long low = tape.firstChunk();
        for (long high = tape.endChunk() - 1; low < high; ) {
            long middle = (low + high) / 2;
            if (tape.head(middle) < end - tape.capacity() * 3L / 4) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        firstChunk = Math.min(tape.endChunk() - 1, Math.max(low, tape.endChunk() - tape.capacity() / 12));
        chunks = (int) (tape.endChunk() - firstChunk);
        steps = (int) (end - tape.head(firstChunk));
        outcomes = alphabet.outcomes();
        observations = alphabet.observations();
    }

    int chunks() {
        return chunks;
    }

    int steps() {
        return steps;
    }

    /** The steps that have come since it was opened. */
    long age() {
        return tape.end() - end;
    }

    /** Whether the tape still holds all of it. */
    boolean isWhole() {
        return tape.firstChunk() <= firstChunk;
    }

    int anyChunk(SplitMix random) {
        return random.nextInt(chunks);
    }

    /** As {@link Tape#read}. */
    int read(int chunk, int[] symbols, float[] rewards) {
        return tape.read(firstChunk + chunk, end, symbols, rewards);
    }

    @Override
    public void persist(Archive archive) {
        outcomes = archive.keep(outcomes);
        observations = archive.keep(observations);
        firstChunk = archive.keep(firstChunk);
        chunks = archive.keep(chunks);
        end = archive.keep(end);
        steps = archive.keep(steps);
    }
}
