package org.mcaixi.ctw;

/**
 * The latest bits of the agent's life, real or simulated. It starts as zeros.
 *
 * <p>For each recent moment it keeps the <em>window</em> of 64 bits that ended then, youngest bit lowest. A bit costs
 * one store, and a walk of any depth finds the bits that it needs aligned in one load.
 */
final class Context {
    private final int kept;
    private final long[] windows;
    private int now;

    /**
     * @param span the greatest age that will be read
     * @param burst the most bits that will be pushed between calls of {@link #makeRoom}
     */
    Context(int span, int burst) {
        this.kept = span + 1;
        this.windows = new long[2 * kept + burst];
        this.now = span;
    }

    /** The 64 bits of ages {@code age} and up; the latest bit has age 0. */
    long window(int age) {
        return windows[now - age];
    }

    int bit(int age) {
        return (int) window(age) & 1;
    }

    void push(int bit) {
        pushWindow(windows[now] << 1 | bit);
    }

    /** Pushes one bit, for a caller that has already shifted it into the latest window. */
    void pushWindow(long window) {
        windows[++now] = window;
    }

    /** Pushes the low {@code count} bits, highest first. */
    void push(long bits, int count) {
        long window = windows[now];

        for (int shift = count - 1; shift >= 0; shift--) {
            window = window << 1 | (bits >>> shift & 1);
            pushWindow(window);
        }
    }

    /** Takes back bits pushed since {@link #makeRoom} or {@link #copyFrom}. */
    void pop(int count) {
        now -= count;
    }

    /** Brings back bits that were just popped. */
    void unpop(int count) {
        now += count;
    }

    /** Makes room for a burst of bits, by forgetting windows too old to be read. Amortised O(1) a bit. */
    void makeRoom() {
        if (now >= 2 * kept) {
            copyFrom(this);
        }
    }

    void copyFrom(Context source) {
        System.arraycopy(source.windows, source.now + 1 - kept, windows, 0, kept);
        now = kept - 1;
    }

    /** How many words {@link #save} writes. */
    int savedWords() {
        return (kept + Long.SIZE - 1) / Long.SIZE;
    }

    void save(long[] target, int offset) {
        for (int word = 0; word < savedWords(); word++) {
            target[offset + word] = window(word * Long.SIZE);
        }
    }

    void restore(long[] source, int offset) {
        int last = savedWords() - 1;
        now = kept - 1;
        for (int age = 0; age < kept; age++) {
            int word = age / Long.SIZE;
            long older = word < last ? source[offset + word + 1] : 0;
            windows[now - age] = source[offset + word] >>> age | older << 1 << ~age;
        }
    }
}
