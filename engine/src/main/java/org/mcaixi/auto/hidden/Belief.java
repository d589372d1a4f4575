package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** What one history knows of the hidden state. A new model has other states, which the latest symbols then find. */
public final class Belief implements Persistent {
    static final int RECALLED = 32;

    final float[] chances = new float[Model.MOST_STATES];

    /** Of the theory that the chances are by, and of the alphabet that the symbols are in. */
    int edition = NONE;

    int epoch;

    /** Its latest step on the tape, or NONE; and the length of that step's chunk. */
    long taped = NONE;

    int chunkLength;

    /** The latest symbols, oldest first. */
    private final short[] recent = new short[RECALLED];

    private int recalled;

    /** Forgets its past. */
    void clear() {
        recalled = 0;
        edition = NONE;
        taped = NONE;
    }

    void remember(int symbol) {
        if (recalled == RECALLED) {
            System.arraycopy(recent, 1, recent, 0, --recalled);
        }
        recent[recalled++] = (short) symbol;
    }

    int recalled() {
        return recalled;
    }

    int recall(int index) {
        return recent[index];
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(chances, chances.length);
        edition = archive.keep(edition);
        epoch = archive.keep(epoch);
        taped = archive.keep(taped);
        chunkLength = archive.keep(chunkLength);
        recalled = archive.keep(recalled);
        for (int index = 0; index < recalled; index++) {
            recent[index] = (short) archive.keep(recent[index]);
        }
    }
}
