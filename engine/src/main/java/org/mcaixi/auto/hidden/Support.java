package org.mcaixi.auto.hidden;

import java.util.Arrays;

/** The states that matter in a distribution. A good model is sure enough that they are few, whatever its size. */
final class Support {
    final int[] states = new int[Model.MOST_STATES];
    int size;

    /** Takes the states whose weight is above {@code negligible}. */
    Support of(float[] weights, int length, float negligible) {
        int found = 0;
        for (int state = 0; state < length; state++) {
            states[found] = state;
            found += weights[state] > negligible ? 1 : 0;
        }
        size = found;
        return this;
    }

    /** Sets {@code into} to the sum of these states' rows, each times its weight. */
    void mix(float[] weights, float[][] rows, float[] into, int length) {
        Arrays.fill(into, 0, length, 0);
        int next = 0;
        for (; next < size - 3; next += 4) {
            int a = states[next];
            int b = states[next + 1];
            int c = states[next + 2];
            int d = states[next + 3];
            Vectors.addFour(
                    into, weights[a], rows[a], weights[b], rows[b], weights[c], rows[c], weights[d], rows[d], length);
        }
        for (; next < size; next++) {
            Vectors.add(into, weights[states[next]], rows[states[next]], length);
        }
    }

    /** Adds to each of these states' sums its row, times its weight and {@code scale}, times {@code factors}. */
    void addProducts(float[][] sums, float scale, float[] weights, float[][] rows, float[] factors, int length) {
        int next = 0;
        for (; next < size - 1; next += 2) {
            int a = states[next];
            int b = states[next + 1];
            Vectors.addTwoProducts(
                    sums[a], scale * weights[a], rows[a], sums[b], scale * weights[b], rows[b], factors, length);
        }
        if (next < size) {
            int last = states[next];
            Vectors.addProduct(sums[last], scale * weights[last], rows[last], factors, length);
        }
    }

    /** Of a loop over a row for each state, and one to find them; in units of about a nanosecond. */
    int work(int length) {
        return 10 + length + size * (4 + length / 12);
    }
}
