package org.mcaixi.experiments.rules;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The limiter's rule, additive increase and multiplicative decrease: raise the limit unless the latency is high. */
final class Aimd implements HostRule {
    private static final int DECREASE = 0;
    private static final int INCREASE = 2;
    private static final int LATENCY = 0;
    private static final double TARGET_MS = 12;

    private boolean slow;

    @Override
    public int act() {
        return slow ? DECREASE : INCREASE;
    }

    @Override
    public void observe(int action, double[] fields, double reward) {
        slow = fields[LATENCY] > TARGET_MS;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(slow);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        slow = in.readBoolean();
    }
}
