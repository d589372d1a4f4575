package org.mcaixi.model;

/**
 * The latest bits of the agent's life, real or simulated. It starts as zeros.
 *
 * <p>A <em>window</em> is 64 bits of it, youngest lowest. The latest window is a field, which is all that most walks
 * read; each time the length passes a multiple of 64, the window that ended there is kept for the deeper ones.
 */
public final class Context {
    /** The whole words that hold every age that is read. */
    private final int kept;

    private final long[] words;
    private long latest;
    private int length;

    /**
     * @param span the greatest age that will be read
     * @param burst the most bits that will be pushed between calls of {@link #makeRoom}
     */
    public Context(int span, int burst) {
        this.kept = span / Long.SIZE + 2;
        this.words = new long[2 * kept + burst / Long.SIZE + 2];
        this.length = kept * Long.SIZE;
    }

    public long latest() {
        return latest;
    }

    /** The 64 bits of ages {@code age} and up; the latest bit has age 0. */
    public long window(int age) {
        int position = length - age;
        int word = position >>> 6;
        long younger = word == length >>> 6 ? latest << 1 << ~length : words[word];
        return words[word - 1] << position | younger >>> 1 >>> ~position;
    }

    public int bit(int age) {
        return (int) window(age) & 1;
    }

    public void push(int bit) {
        advance(latest << 1 | bit, 1);
    }

    /** Pushes the low {@code count} bits, highest first. */
    public void push(long bits, int count) {
        advance(count == Long.SIZE ? bits : latest << count | (bits & ~(-1L << count)), count);
    }

    /** Pushes up to 64 bits, for a caller that has already shifted them into the latest window. */
    public void advance(long window, int count) {
        int past = (length & (Long.SIZE - 1)) + count - Long.SIZE;
        if (past >= 0) {
            words[length >>> 6] = latest << 1 << ~length | window >>> past;
        }
        latest = window;
        length += count;
    }

    /** Takes back bits pushed since {@link #makeRoom} or {@link #copyFrom}. */
    public void pop(int count) {
        latest = window(count);
        length -= count;
    }

    /** The same, for a caller that has kept the window that was latest before them. */
    public void pop(int count, long window) {
        latest = window;
        length -= count;
    }

    /** Brings back bits that were just popped, given the latest window from before. */
    public void unpop(int count, long window) {
        latest = window;
        length += count;
    }

    /** Makes room for a burst of bits, by forgetting words too old to be read. Amortised O(1) a bit. */
    public void makeRoom() {
        if (length >>> 6 >= 2 * kept) {
            copyFrom(this);
        }
    }

    public void copyFrom(Context source) {
        System.arraycopy(source.words, (source.length >>> 6) - kept, words, 0, kept);
        latest = source.latest;
        length = kept * Long.SIZE + (source.length & (Long.SIZE - 1));
    }
}
