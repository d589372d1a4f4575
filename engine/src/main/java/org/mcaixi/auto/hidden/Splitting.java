package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Gives states twins, which share their counts a little unevenly, so that fitting can tell them apart. If steps mostly
 * keep to their side, the side is a memory that lasts, and fitting need only find what it should hold.
 */
final class Splitting implements Persistent {

    private final Counts counts;
    private final SplitMix random;

    /** Each old state's twin, or NONE. */
    private final int[] twins = new int[Model.MOST_STATES];

    private int oldStates;
    private int newStates;
    private float usualCrossing;
    private boolean redealing;

    /** Makes an observation, or a reward, favour the same twin after every action. */
    private long tiltSeed;

    Splitting(Counts counts, SplitMix random) {
        this.counts = counts;
        this.random = random;
    }

    /**
     * Chooses the states to split: all, or if there is no room for that, some by their weights.
     *
     * @param crossing the chance that a step between two split states changes sides
     * @param redeals whether that chance rises, up to a half, with how surprising the step's outcome is
     */
    void begin(int mostStates, float[] weights, float crossing, boolean redeals) {
        redealing = redeals;
        oldStates = counts.states;
        newStates = Math.max(oldStates, Math.min(mostStates, 2 * oldStates));
        usualCrossing = crossing;
        tiltSeed = random.nextLong();
        Arrays.fill(twins, NONE);
        for (int twin = oldStates; twin < newStates; twin++) {
            twins[drawUnsplit(weights)] = twin;
        }
        counts.states = newStates;
        counts.pays.resize(counts.outcomes, newStates);
    }

    private int drawUnsplit(float[] weights) {
        int drawn = NONE;
        double total = 0;
        for (int state = 0; state < oldStates; state++) {
            if (twins[state] == NONE) {
                total += weights[state];
                drawn = drawn == NONE || random.nextDouble() * total < weights[state] ? state : drawn;
            }
        }
        return drawn;
    }

    /** Splits one outcome's counts, and returns the work. */
    int advance(int outcome, Model model) {
        counts.moves[outcome].resize(newStates, newStates);
        counts.shows[outcome].resize(newStates, counts.observations);
        float[][] moves = counts.moves[outcome].rows;
        float[][] shows = counts.shows[outcome].rows;
        float[] pays = counts.pays.rows[outcome];
        for (int state = 0; state < oldStates; state++) {
            int twin = twins[state];
            if (twin == NONE) {
                shareArrivals(moves[state], 0.5f);
                continue;
            }
            float share = tilted(0.5f, fixedDraw(state, Alphabet.MOST + model.alphabet.result(outcome)));
            float surprise = 1 - Vectors.sum(model.moves[outcome].rows[state], oldStates);
            float crossing = redealing ? Math.min(0.5f, usualCrossing + surprise) : usualCrossing;
            divide(moves[state], moves[twin], share);
            shareArrivals(moves[state], crossing);
            shareArrivals(moves[twin], 1 - crossing);
            pays[twin] = share * pays[state];
            pays[state] -= pays[twin];
            for (int observation = 0; observation < counts.observations; observation++) {
                shows[twin][observation] = tilted(0.5f, fixedDraw(state, observation)) * shows[state][observation];
                shows[state][observation] -= shows[twin][observation];
            }
        }
        return 50 + newStates * (30 + 3 * oldStates + 2 * counts.observations);
    }

    private double fixedDraw(int state, int event) {
        return (SplitMix.at(tiltSeed, (long) event * Model.MOST_STATES + state) >>> 11) * 0x1p-53;
    }

    private void divide(float[] row, float[] twinsRow, float share) {
        Vectors.add(twinsRow, share, row, oldStates);
        Vectors.scale(row, 1 - share, 0, oldStates);
    }

    /** Sends about this share of a row's steps to the twins of where they led. */
    private void shareArrivals(float[] row, float share) {
        for (int next = 0; next < oldStates; next++) {
            if (twins[next] != NONE) {
                row[twins[next]] = tilted(share, random.nextDouble()) * row[next];
                row[next] -= row[twins[next]];
            }
        }
    }

    private static float tilted(float share, double draw) {
        return share + 2 * Math.min(share, 1 - share) * HiddenTuning.TILT * (float) (2 * draw - 1);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(twins);
        oldStates = archive.keep(oldStates);
        newStates = archive.keep(newStates);
        usualCrossing = (float) archive.keep((double) usualCrossing);
        redealing = archive.keep(redealing);
        tiltSeed = archive.keep(tiltSeed);
    }
}
