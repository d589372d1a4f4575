package org.mcaixi.model;

import org.agrona.collections.Long2LongHashMap;

/**
 * What a long trajectory has drawn, by key. A simulator looks back over a short trajectory's draws one by one, which is
 * quickest; past {@link #SHORT} draws that would make its cost quadratic in the horizon. Allocates only when built.
 */
public final class DrawIndex {
    /** The most draws worth looking back over. */
    public static final int SHORT = 128;

    private static final float LOAD_FACTOR = 0.65f;

    private final Long2LongHashMap values;

    /**
     * @param draws the most that one tree makes in a trajectory
     * @param keys the most that a trajectory puts
     */
    public DrawIndex(int draws, int keys) {
        int capacity = draws > SHORT ? (int) (keys / LOAD_FACTOR) + 2 : 0;
        this.values = new Long2LongHashMap(capacity, LOAD_FACTOR, 0);
    }

    /** 0 for a key that has not been put. */
    public long get(long key) {
        return values.get(key);
    }

    /** @param value not 0 */
    public void put(long key, long value) {
        values.put(key, value);
    }

    /** Free after a short trajectory, and linear in the horizon after a long one. */
    public void clear() {
        if (!values.isEmpty()) {
            values.clear();
        }
    }
}
