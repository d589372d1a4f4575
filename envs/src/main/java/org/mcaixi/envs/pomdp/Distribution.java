package org.mcaixi.envs.pomdp;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mcaixi.random.SplitMix;

/** A sparse row of weights, from which outcomes are drawn in proportion. Immutable. */
final class Distribution {
    /** How far from 1 a row may sum. */
    static final double TOLERANCE = 1e-3;

    /** How far it may without a note: this much pomdp-solve allows too. */
    private static final double QUIET_TOLERANCE = 1e-5;

    private final int[] outcomes;
    private final double[] cumulative;

    /** Takes ownership of the outcomes, whose weights are positive. */
    Distribution(int[] outcomes, IntToDoubleFunction weightOfOutcome) {
        this.outcomes = outcomes;
        this.cumulative = new double[outcomes.length];
        double sum = 0;
        for (int index = 0; index < outcomes.length; index++) {
            sum += weightOfOutcome.applyAsDouble(outcomes[index]);
            cumulative[index] = sum;
        }
    }

    static Distribution uniform(IntStream outcomes) {
        int[] all = outcomes.toArray();
        return new Distribution(all, outcome -> 1.0 / all.length);
    }

    /** Takes a probability for each of {@code size} outcomes. */
    static Distribution read(Tokens tokens, int size) {
        double[] row = new double[size];
        Arrays.setAll(row, outcome -> tokens.probability());
        return new Distribution(
                IntStream.range(0, size).filter(outcome -> row[outcome] > 0).toArray(), outcome -> row[outcome]);
    }

    int size() {
        return outcomes.length;
    }

    double sum() {
        return outcomes.length == 0 ? 0 : cumulative[outcomes.length - 1];
    }

    boolean sumsToOne() {
        return isWithin(TOLERANCE);
    }

    boolean isRounded() {
        return !isWithin(QUIET_TOLERANCE);
    }

    /** The slack keeps a sum of exactly 0.999 within the tolerance, whichever way it was rounded. */
    private boolean isWithin(double tolerance) {
        return Math.abs(sum() - 1) <= tolerance + 1e-12;
    }

    /** The end of a sentence about a row that does not {@link #sumsToOne}. */
    String fault() {
        return String.format(Locale.ROOT, "must sum to 1, but sum to %.6f, which is not within %s", sum(), TOLERANCE);
    }

    /** The end of a sentence about a row that {@link #isRounded}. */
    String rescaling() {
        return String.format(Locale.ROOT, "sum to %.6f, and are rescaled to 1", sum());
    }

    /** Those that can be drawn. Not a copy. */
    int[] outcomes() {
        return outcomes;
    }

    boolean isCertainOf(int outcome) {
        return outcomes.length == 1 && outcomes[0] == outcome;
    }

    void addTo(Int2DoubleMap weights) {
        for (int index = 0; index < outcomes.length; index++) {
            weights.putIfAbsent(outcomes[index], cumulative[index] - (index == 0 ? 0 : cumulative[index - 1]));
        }
    }

    /** O(log size), and allocates nothing. */
    int draw(SplitMix random) {
        int rank = Arrays.binarySearch(cumulative, random.nextDouble() * sum());
        return outcomes[Math.min(rank < 0 ? -rank - 1 : rank + 1, outcomes.length - 1)];
    }
}
