package org.mcaixi.auto.hidden;

import java.util.Arrays;
import org.mcaixi.random.SplitMix;

/**
 * The action values at the beliefs that were met lately. A good policy keeps returning to a few, so most decisions look
 * no step ahead. A belief is first rounded, and valued as rounded, so what is cached never changes a result.
 */
final class ValueCache {
    private static final int ENTRIES = 64;

    /** The root of each chance is rounded to one part in this many, which is finest for the unlikely states. */
    private static final float GRID = 64;

    private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

    private final long[] keys = new long[ENTRIES];
    private final float[] values;
    private final float[] rounded = new float[Model.MOST_STATES];
    private final Backup backup = new Backup();

    ValueCache(int actions) {
        this.values = new float[ENTRIES * actions];
    }

    void actionValues(Theory theory, float[] belief, double[] into) {
        int states = theory.model.states;
        long hash = theory.edition;
        for (int state = 0; state < states; state++) {
            hash = hash * MULTIPLIER + root(belief[state]);
        }
        long key = SplitMix.at(hash, 1) | Long.MIN_VALUE; // An empty entry has 0.
        int entry = (int) key & (ENTRIES - 1);
        if (keys[entry] != key) {
            keys[entry] = key;
            round(belief, states);
            for (int action = 0; action < into.length; action++) {
                values[entry * into.length + action] = backup.actionValue(theory, rounded, action);
            }
        }
        for (int action = 0; action < into.length; action++) {
            into[action] = values[entry * into.length + action];
        }
    }

    private static int root(float chance) {
        return (int) (GRID * (float) Math.sqrt(chance) + 0.5f);
    }

    private void round(float[] belief, int states) {
        for (int state = 0; state < states; state++) {
            int root = root(belief[state]);
            rounded[state] = (float) (root * root);
        }
        Vectors.scale(rounded, 1 / Vectors.sum(rounded, states), 0, states);
    }

    void clear() {
        Arrays.fill(keys, 0);
    }
}
