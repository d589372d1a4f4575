package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * The latest steps as symbols, in a ring. Histories are interleaved on it, so each is linked up into <em>chunks</em> of
 * a bounded length, which can be fitted in any order. Steps and chunks are numbered for life.
 *
 * <pre>
 *   a step:  reward 32 | how far on the next step of its chunk is, or 0: 20 | symbol 12
 * </pre>
 */
final class Tape implements Persistent {
    static final int LONGEST_CHUNK = 256;

    /** With shorter chunks than this, fewer steps are kept. */
    private static final int STEPS_FOR_A_CHUNK = 8;

    private final WordArray steps;

    /** The first step of each chunk. */
    private final WordArray heads;

    private final int capacity;
    private long end;
    private long firstChunk;
    private long endChunk;

    /** @param capacity steps; a power of two */
    Tape(JournaledPages pages, int capacity) {
        this.steps = new WordArray(pages);
        this.heads = new WordArray(pages);
        this.capacity = capacity;
    }

    /** With those of a window on it. */
    static long words(int capacity) {
        return capacity + 2L * capacity / STEPS_FOR_A_CHUNK;
    }

    long words() {
        return (long) steps.size() + heads.size();
    }

    int capacity() {
        return capacity;
    }

    /** The least capacity with which it would have forgotten nothing. */
    long capacityUsed() {
        return Math.max(end, endChunk * STEPS_FOR_A_CHUNK);
    }

    int mostChunks() {
        return capacity / STEPS_FOR_A_CHUNK;
    }

    long end() {
        return end;
    }

    long firstChunk() {
        return firstChunk;
    }

    long endChunk() {
        return endChunk;
    }

    /**
     * Adds a step, and returns its number; NONE if the heap has no room for now.
     *
     * @param previous the step before it in its chunk, or NONE to begin a chunk
     */
    long append(int symbol, float reward, long previous) {
        int mostChunks = mostChunks();
        if ((steps.size() <= Math.min(end, capacity - 1) && steps.append(1) == NONE)
                || (heads.size() <= Math.min(endChunk, mostChunks - 1) && heads.append(1) == NONE)) {
            return NONE;
        }
        steps.setHalves(place(end), Float.floatToRawIntBits(reward), symbol);
        if (previous != NONE && end - previous < capacity) {
            int link = (int) (end - previous) << Alphabet.SYMBOL_BITS;
            steps.setLow(place(previous), steps.low(place(previous)) | link);
        } else {
            firstChunk = Math.max(firstChunk, endChunk + 1 - mostChunks);
            heads.set((int) (endChunk++ % mostChunks), end);
        }
        while (firstChunk < endChunk && head(firstChunk) <= end - capacity) {
            firstChunk++;
        }
        return end++;
    }

    /** Forgets every chunk. */
    void restart() {
        firstChunk = endChunk;
    }

    /** The first chunk that begins at a step or later; or else the last. */
    long firstChunkFrom(long step) {
        long low = firstChunk;
        for (long high = endChunk - 1; low < high; ) {
            long middle = (low + high) / 2;
            if (head(middle) < step) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The first step of a chunk that is still kept. */
    long head(long chunk) {
        return heads.get((int) (chunk % mostChunks()));
    }

    /** Reads the part of a chunk that comes before a step, and returns its length; 0 if it has been forgotten. */
    int read(long chunk, long before, int[] symbols, float[] rewards) {
        int length = 0;
        for (long step = chunk < firstChunk ? before : head(chunk); step < before; ) {
            int low = steps.low(place(step));
            symbols[length] = low & ((1 << Alphabet.SYMBOL_BITS) - 1);
            rewards[length++] = Float.intBitsToFloat(steps.high(place(step)));
            int link = low >>> Alphabet.SYMBOL_BITS;
            step = link == 0 ? before : step + link;
        }
        return length;
    }

    private int place(long step) {
        return (int) step & (capacity - 1);
    }

    @Override
    public void persist(Archive archive) {
        steps.persist(archive);
        heads.persist(archive);
        end = archive.keep(end);
        firstChunk = archive.keep(firstChunk);
        endChunk = archive.keep(endChunk);
    }
}
