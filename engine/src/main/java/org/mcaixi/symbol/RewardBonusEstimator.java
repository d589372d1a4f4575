package org.mcaixi.symbol;

/**
 * Estimates {@link RewardBonuses}, an example at a step, in O(examples × window).
 *
 * <p>Both windows lie a horizon away from the reward, so neither holds what a search sees for itself. The mean change
 * over all examples is taken off, since an agent that learns earns more after anything. What is left is shrunk by the
 * non-negative garrote (Breiman, 1995), which makes it 0 unless it is well clear of its standard error.
 */
final class RewardBonusEstimator {
    private static final double STANDARD_ERRORS = 3;

    /** With fewer separate windows, the standard error is itself too uncertain. */
    private static final int MIN_WINDOWS = 20;

    private final Examples examples;
    private final ExamplePartition partition;

    private int side;
    private int size;

    /** The first pass goes by age and finds the trend. The second goes through the partition, a band at a time. */
    private int aged;

    private int place;
    private double trend;

    private int measured;
    private int previous;
    private double sum;
    private double squares;

    /** Those that overlap count only for their new part. */
    private double windows;

    RewardBonusEstimator(Examples examples, ExamplePartition partition) {
        this.examples = examples;
        this.partition = partition;
    }

    /** Starts on the first examples, which a side of the partition has grouped by band and then in order of age. */
    void begin(RewardBonuses bonuses, int onSide, int count) {
        bonuses.clear();
        side = onSide;
        size = bonuses.window == 0 ? 0 : count;
        aged = 0;
        place = 0;
        clearSums();
    }

    boolean isDone() {
        return place == size;
    }

    /** Returns the step's {@linkplain WorkCosts work}. */
    int step(RewardBonuses bonuses) {
        if (aged < size) {
            addToTrend(bonuses);
        } else {
            addToGroup(bonuses);
        }
        return 2 * WorkCosts.visit(1, size) + 2 * bonuses.window * WorkCosts.LOOKUP;
    }

    private void addToTrend(RewardBonuses bonuses) {
        if (hasWindows(aged, bonuses)) {
            sum += change(aged, bonuses);
            measured++;
        }
        if (++aged == size) {
            trend = sum / Math.max(1, measured);
            clearSums();
        }
    }

    private void addToGroup(RewardBonuses bonuses) {
        int example = partition.at(side, place++);
        if (hasWindows(example, bonuses)) {
            double change = change(example, bonuses) - trend;
            sum += change;
            squares += change * change;
            windows += Math.min(1, (double) (example - previous) / bonuses.window);
            previous = example;
            measured++;
        }
        long band = examples.band(example, bonuses.bands);
        if (place == size || examples.band(partition.at(side, place), bonuses.bands) != band) {
            double bonus = shrunkMean();
            if (bonus != 0) {
                bonuses.add(band, bonus);
            }
            clearSums();
        }
    }

    private double shrunkMean() {
        if (windows < MIN_WINDOWS) {
            return 0;
        }
        double mean = sum / measured;
        double squaredError = Math.max(0, squares / measured - mean * mean) / (windows - 1);
        double threshold = STANDARD_ERRORS * STANDARD_ERRORS * squaredError;
        return mean * mean > threshold ? mean - threshold / mean : 0;
    }

    private void clearSums() {
        measured = 0;
        previous = 0;
        sum = 0;
        squares = 0;
        windows = 0;
    }

    private boolean hasWindows(int example, RewardBonuses bonuses) {
        int reach = bonuses.horizon + bonuses.window;
        return example >= reach && example + reach < size && !Row.isExemplar(examples.word(example, Row.REWARD));
    }

    private double change(int example, RewardBonuses bonuses) {
        Factor factor = bonuses.bands.factor;
        double change = 0;
        for (int lag = bonuses.horizon; lag < bonuses.horizon + bonuses.window; lag++) {
            change += reward(example + lag, factor) - reward(example - lag, factor);
        }
        return change;
    }

    private double reward(int example, Factor factor) {
        return factor.value(examples.symbol(example, factor));
    }
}
