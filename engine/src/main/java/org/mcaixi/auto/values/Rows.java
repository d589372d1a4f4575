package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import java.util.stream.IntStream;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * The moves that trees are grown on. A row is a target, a key and an action, and then a byte for each feature's bin. A
 * feature with few values has a bin for each, after one for {@link Feature#UNKNOWN}; any other is binned by its cuts.
 */
final class Rows implements Persistent {
    /** So that a set of bins is one word. */
    static final int BINS = Long.SIZE;

    /** The features in a word. */
    static final int LANES = Long.BYTES;

    private static final int TARGET = 0;
    private static final int KEY_AND_ACTION = 1;
    private static final int HEADER = 2;

    /** A target moves the mean and the spread no more than one that is this many spreads away. */
    private static final double ABSURD = 1e4;

    final Cuts cuts;

    private final boolean[] needsCuts;
    private final WordArray words;
    private final int width;
    private final int cutCount;
    private int keyless;
    private double mean;

    /** The sum of each target's distance from the mean of those up to it. */
    private double deviations;

    Rows(JournaledPages pages, Memories memories) {
        this.needsCuts = new boolean[memories.featureCount()];
        for (int feature = 0; feature < needsCuts.length; feature++) {
            needsCuts[feature] = memories.feature(feature).values() >= BINS;
        }
        this.cutCount = (int)
                IntStream.range(0, needsCuts.length).filter(this::needsCuts).count();
        this.cuts = new Cuts(needsCuts.length, BINS - 1);
        this.words = new WordArray(pages);
        this.width = HEADER + (needsCuts.length + LANES - 1) / LANES;
    }

    /** The words of a row. */
    int width() {
        return width;
    }

    /** Of adding a row with this many features. */
    int work(int features) {
        return 3 * features + 20 * cutCount * features / needsCuts.length;
    }

    int featureWords() {
        return width - HEADER;
    }

    int count() {
        return words.size() / width;
    }

    /** How many rows have the key NONE. */
    int keyless() {
        return keyless;
    }

    boolean needsCuts(int feature) {
        return needsCuts[feature];
    }

    /** Bins only the first {@code features} of a context. Does nothing if the heap has no room. */
    void add(int[] context, int features, int key, int action, double target) {
        int at = words.append(width);
        if (at == NONE) {
            return;
        }
        words.setReal(at + TARGET, target);
        words.setHalves(at + KEY_AND_ACTION, key, action);
        for (int first = 0; first < features; first += LANES) {
            long bins = 0;
            for (int feature = Math.min(features, first + LANES) - 1; feature >= first; feature--) {
                int value = context[feature];
                bins = bins << Byte.SIZE | (needsCuts[feature] ? cuts.bin(feature, value) : Math.max(0, value + 1));
            }
            words.set(at + HEADER + first / LANES, bins);
        }
        keyless += key == NONE ? 1 : 0;
        double reach = deviations > 0 ? ABSURD * spread() : Double.POSITIVE_INFINITY;
        double deviation = Math.max(-reach, Math.min(reach, target - mean));
        mean += deviation / count();
        deviations += count() == 1 ? 0 : Math.abs(deviation);
    }

    double target(int row) {
        return words.real(row * width + TARGET);
    }

    int key(int row) {
        return words.high(row * width + KEY_AND_ACTION);
    }

    int action(int row) {
        return words.low(row * width + KEY_AND_ACTION);
    }

    long bins(int row, int word) {
        return words.get(row * width + HEADER + word);
    }

    int bin(int row, int feature) {
        return (int) (bins(row, feature / LANES) >>> (feature % LANES * Byte.SIZE)) & 0xff;
    }

    double mean() {
        return mean;
    }

    /** How far a target usually is from the mean. Unlike a standard deviation, one absurd target hardly moves it. */
    double spread() {
        return deviations / Math.max(1, count());
    }

    /** The least value that falls in a bin. */
    int least(int feature, int bin) {
        return bin == 0 ? Feature.UNKNOWN : greatest(feature, bin - 1) + 1;
    }

    int greatest(int feature, int bin) {
        if (!needsCuts[feature]) {
            return bin - 1;
        }
        return bin < cuts.count(feature) ? cuts.get(feature, bin) : Integer.MAX_VALUE;
    }

    int words() {
        return words.size();
    }

    void clear() {
        words.clear();
        keyless = 0;
        mean = 0;
        deviations = 0;
    }

    @Override
    public void persist(Archive archive) {
        cuts.persist(archive);
        words.persist(archive);
        keyless = archive.keep(keyless);
        mean = archive.keep(mean);
        deviations = archive.keep(deviations);
    }
}
