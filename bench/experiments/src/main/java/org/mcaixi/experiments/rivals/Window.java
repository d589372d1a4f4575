package org.mcaixi.experiments.rivals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/**
 * The last few observations of an episode and the actions between them, as a 64-bit hash. Without episodes the rewards
 * between them count too, since they are often the only sign that a game has restarted.
 */
final class Window {
    private final boolean withRewards;

    /** Youngest first: an observation, a hash of the action and reward that came with it, and so on; then zeros. */
    private final long[] words;

    Window(Spec spec, int observations) {
        this.withRewards = !spec.hasEpisodes();
        this.words = new long[2 * observations - 1];
    }

    void begin(long observation) {
        Arrays.fill(words, 0);
        words[0] = observation;
    }

    void add(int action, long observation, double reward) {
        if (words.length > 1) {
            System.arraycopy(words, 0, words, 2, words.length - 2);
            words[1] = SplitMix.at(withRewards ? Double.doubleToLongBits(reward) : 0, action + 1L);
        }
        words[0] = observation;
    }

    /** Snapshots hold these keys, so the hash is part of their format. */
    long key() {
        long key = 0;
        for (long word : words) {
            key = SplitMix.at(key ^ word, 1);
        }
        return key;
    }

    void save(DataOutput out) throws IOException {
        for (long word : words) {
            out.writeLong(word);
        }
    }

    void restore(DataInput in) throws IOException {
        for (int index = 0; index < words.length; index++) {
            words[index] = in.readLong();
        }
    }
}
