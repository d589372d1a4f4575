package org.mcaixi.experiments.rules;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The breaker's rule: retry once; after three failures in a row, shed ten requests, and then probe with one. */
final class TripAndProbe implements HostRule {
    private static final int SEND = 0;
    private static final int SHED = 1;
    private static final int SEND_WITH_RETRY = 2;
    private static final int FAILED = 2;

    private static final int FAILURES_TO_TRIP = 3;
    private static final int SHED_ON_TRIP = 10;

    private int failuresInARow;
    private int leftToShed;

    @Override
    public int act() {
        if (leftToShed > 0) {
            return SHED;
        }
        return failuresInARow >= FAILURES_TO_TRIP ? SEND : SEND_WITH_RETRY;
    }

    @Override
    public void observe(int action, double[] fields, double reward) {
        if (action == SHED) {
            leftToShed--;
        } else {
            failuresInARow = fields[0] == FAILED ? failuresInARow + 1 : 0;
            leftToShed = failuresInARow >= FAILURES_TO_TRIP ? SHED_ON_TRIP : 0;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(failuresInARow);
        out.writeInt(leftToShed);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        failuresInARow = in.readInt();
        leftToShed = in.readInt();
    }
}
