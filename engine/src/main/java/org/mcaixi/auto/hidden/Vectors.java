package org.mcaixi.auto.hidden;

/**
 * The inner loops, over the first {@code length} floats of whole arrays. HotSpot vectorises a loop only if all its
 * arrays share one index and it sums nothing across that index. So rows are arrays of their own, and a product with a
 * matrix is a {@linkplain Support#mix weighted sum of rows}, for which the transpose is kept where need be.
 */
final class Vectors {
    private Vectors() {}

    /** y += a x */
    static void add(float[] y, float a, float[] x, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += a x + b z + c v + d w, which pays for the loop's scalar head and tail once in four rows. */
    static void addFour(
            float[] y, float a, float[] x, float b, float[] z, float c, float[] v, float d, float[] w, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * x[i] + b * z[i] + (c * v[i] + d * w[i]);
        }
    }

    /** y += a x z */
    static void addProduct(float[] y, float a, float[] x, float[] z, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * x[i] * z[i];
        }
    }

    /** y += a x z, and u += b v z. */
    static void addTwoProducts(float[] y, float a, float[] x, float[] u, float b, float[] v, float[] z, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * x[i] * z[i];
            u[i] += b * v[i] * z[i];
        }
    }

    /** y = a x z */
    static void multiply(float[] y, float a, float[] x, float[] z, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * x[i] * z[i];
        }
    }

    /** y = a y + b */
    static void scale(float[] y, float a, float b, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * y[i] + b;
        }
    }

    /** Not vectorised, but its four sums do not wait for one another. */
    static float dot(float[] x, float[] y, int length) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            first += x[i] * y[i];
            second += x[i + 1] * y[i + 1];
            third += x[i + 2] * y[i + 2];
            fourth += x[i + 3] * y[i + 3];
        }
        for (; i < length; i++) {
            first += x[i] * y[i];
        }
        return first + second + (third + fourth);
    }

    static float sum(float[] x, int length) {
        float sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[i];
        }
        return sum;
    }

    /** The index of the first of the greatest. */
    static int greatest(float[] x, int length) {
        int best = 0;
        float highest = x[0];
        for (int i = 1; i < length; i++) {
            if (x[i] > highest) {
                highest = x[i];
                best = i;
            }
        }
        return best;
    }
}
