package org.mcaixi.auto.hidden;

import java.util.Arrays;
import org.mcaixi.auto.tuning.HiddenTuning;

/**
 * Turns some rows of one state's counts, say one for each action, into distributions. Each is pulled towards all the
 * rows together, and the more so the more alike they are. The pull is the concentration of a Dirichlet prior, found by
 * the method of moments.
 */
final class Pooling {
    private static final float LEAST_PULL = 0.05f;

    /** The steps that are spread evenly over every row, so that nothing is impossible. */
    private static final float FLOOR = 0.02f;

    private final float[][] rows = new float[Alphabet.MOST][];
    private final float[] steps = new float[Alphabet.MOST];
    private final float[] pooled = new float[RowSupply.WIDEST];
    private int count;
    private int width;
    private float total;
    private float pull;

    void clear(int rowWidth) {
        count = 0;
        width = rowWidth;
        total = 0;
        Arrays.fill(pooled, 0, width, 0);
    }

    /** Takes the next row, and returns its steps. */
    float add(float[] row) {
        rows[count] = row;
        steps[count] = Vectors.sum(row, width);
        total += steps[count];
        Vectors.add(pooled, 1, row, width);
        return steps[count++];
    }

    /** Finds the pull once all rows are in, and returns how many parameters they truly have. */
    float pool() {
        float parameters = parameters(pooled, total);
        Vectors.scale(pooled, 1 / (total + FLOOR), FLOOR / width / (total + FLOOR), width);
        pull = pull();
        for (int row = 0; row < count; row++) {
            if (steps[row] > FLOOR) { // A row that is the whole pool is counted already.
                float own = steps[row] / (steps[row] + pull) * (1 - steps[row] / total);
                parameters += own * parameters(rows[row], steps[row]);
            }
        }
        return parameters;
    }

    private float pull() {
        double impurity = 1 - Vectors.dot(pooled, pooled, width);
        double excess = 0;
        double possible = 0;
        for (int row = 0; row < count; row++) {
            if (steps[row] > 1) {
                float distance = 0;
                for (int cell = 0; cell < width; cell++) {
                    float gap = rows[row][cell] - steps[row] * pooled[cell];
                    distance += gap * gap;
                }
                excess += distance / steps[row] - impurity;
                possible += (steps[row] - 1) * impurity;
            }
        }
        return excess <= 0
                ? HiddenTuning.MOST_PULL
                : (float) Math.max(LEAST_PULL, Math.min(HiddenTuning.MOST_PULL, possible / excess - 1));
    }

    /** A cell counts once it has been used, and more the better it is known. One of them follows from the rest. */
    private float parameters(float[] counts, float sum) {
        float used = 0;
        for (int cell = 0; cell < width; cell++) {
            used += counts[cell] / (counts[cell] + 1) + HiddenTuning.PRECISION_COST * doublings(counts[cell]);
        }
        return used - sum / (sum + HiddenTuning.SURE) - HiddenTuning.PRECISION_COST * doublings(sum);
    }

    /** About log₂(1 + steps), which a float's own bits give. */
    private static float doublings(float steps) {
        return (Float.floatToRawIntBits(1 + steps) - Float.floatToRawIntBits(1)) * 0x1p-23f;
    }

    /** Sets {@code into} to a row's distribution, times {@code share}. */
    void distribute(int row, float share, float[] into) {
        float scale = share / (steps[row] + pull + FLOOR);
        Arrays.fill(into, 0, width, scale * FLOOR / width);
        Vectors.add(into, scale, rows[row], width);
        Vectors.add(into, scale * pull, pooled, width);
    }
}
