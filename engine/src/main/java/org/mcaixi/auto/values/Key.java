package org.mcaixi.auto.values;

import java.util.Arrays;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Which inputs the table tells apart before any question is asked. Most count by their exact values. Those that vary
 * continuously count by their place on a coarse grid, which is enough to know where the agent has seldom been.
 */
final class Key implements Persistent {
    /** More continuous inputs than this would make too many cells even if each were only halved. */
    static final int MOST_AXES = 8;

    private final int[] exactInputs;
    private final int[] axes = new int[MOST_AXES];
    private final double[] lowest = new double[MOST_AXES];
    private final double[] highest = new double[MOST_AXES];
    private int exactCount;
    private int axisCount;
    private boolean exact;

    /** Along each axis, between its lowest and its highest value. There is one more beyond either. */
    private int divisions;

    Key(int inputs) {
        this.exactInputs = new int[inputs];
    }

    /** A copy with no grid, which only exploration needs. */
    Key withoutGrid() {
        Key copy = new Key(exactInputs.length);
        System.arraycopy(exactInputs, 0, copy.exactInputs, 0, exactCount);
        copy.exactCount = exactCount;
        copy.exact = exact;
        return copy;
    }

    void clear() {
        Arrays.fill(exactInputs, 0);
        exactCount = 0;
        axisCount = 0;
        divisions = 0;
        exact = false;
    }

    void addExact(int input) {
        exactInputs[exactCount++] = input;
    }

    void addAxis(int input, double low, double high) {
        if (axisCount < MOST_AXES) {
            axes[axisCount] = input;
            lowest[axisCount] = low;
            highest[axisCount] = high;
        }
        axisCount++;
    }

    /** Ends the additions, and divides the grid into about this many cells. */
    void close(int cells, boolean anyContinuous) {
        exact = axisCount == 0 && (exactCount > 0 || !anyContinuous);
        axisCount = axisCount > MOST_AXES ? 0 : axisCount;
        divisions = (int) Math.max(2, Math.round(Math.pow(cells, 1.0 / Math.max(1, axisCount))));
    }

    int exactCount() {
        return exactCount;
    }

    int exactInput(int index) {
        return exactInputs[index];
    }

    int axisCount() {
        return axisCount;
    }

    int axis(int index) {
        return axes[index];
    }

    /** Whether contexts with one key have the same value in every input that is not noise. */
    boolean isExact() {
        return exact;
    }

    /** Two of a million different keys share a hash with a chance of 1 in 30 million. */
    long hash(int[] context) {
        long hash = 0;
        for (int index = 0; index < exactCount; index++) {
            int value = context[exactInputs[index]];
            if (value != 0) { // Wide observations are mostly zeros.
                hash += SplitMix.at((long) value << Integer.SIZE, index + 1);
            }
        }
        for (int index = 0; index < axisCount; index++) {
            hash = SplitMix.at(hash, division(index, context[axes[index]]) + 1);
        }
        return hash;
    }

    private int division(int index, int code) {
        double share = (RealCode.value(code) - lowest[index]) / (highest[index] - lowest[index]);
        if (code == Feature.UNKNOWN || share < 0) {
            return 0;
        }
        return 1 + (share > 1 ? divisions : Math.min(divisions - 1, (int) (share * divisions)));
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(exactInputs);
        archive.keep(axes);
        archive.keep(lowest);
        archive.keep(highest);
        exactCount = archive.keep(exactCount);
        axisCount = archive.keep(axisCount);
        exact = archive.keep(exact);
        divisions = archive.keep(divisions);
    }
}
