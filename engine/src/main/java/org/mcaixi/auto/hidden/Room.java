package org.mcaixi.auto.hidden;

import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.store.JournaledPages;

/**
 * How large the learner may grow in its share of the memory budget.
 *
 * @param tapeSteps 0 if there is no room for a learner at all
 * @param rows of all its matrices
 */
public record Room(int tapeSteps, int rows) {
    public static final Room NONE = new Room(0, 0);

    /** With more, the outcomes would soon be too many. */
    private static final int MOST_ACTIONS = 32;

    private static final long LEAST_BYTES = 1 << 20;
    private static final long MOST_BYTES = 4 << 20;

    /** What lies outside the tape and the rows. */
    private static final int FIXED_BYTES = 256 << 10;

    /** The beliefs of a chunk, the points, three plans, the losses of mergers, and the pays. */
    private static final int ROWS_OF_ANY_MODEL = Tape.LONGEST_CHUNK + HiddenTuning.POINTS + 640;

    public static Room within(long bytes, int actions) {
        if (bytes < LEAST_BYTES || actions > MOST_ACTIONS) {
            return NONE;
        }
        long used = Math.min(bytes, MOST_BYTES);
        int steps = Integer.highestOneBit((int) (used / 4 / Long.BYTES));
        return new Room(steps, (int) ((used - new Room(steps, 0).bytes()) / RowSupply.ROW_BYTES));
    }

    public long pageBytes() {
        return Tape.words(tapeSteps) / JournaledPages.WORDS * JournaledPages.BYTES;
    }

    public long bytes() {
        return tapeSteps == 0 ? 0 : FIXED_BYTES + pageBytes() + (long) rows * RowSupply.ROW_BYTES;
    }

    /** An outcome has seven rows for each state, among the counts and models, and two for each observation. */
    int mostStates(int outcomes, int observations) {
        return Math.min(Model.MOST_STATES, ((rows - ROWS_OF_ANY_MODEL) / outcomes - 2 * observations) / 7);
    }
}
