package org.mcaixi.auto.hidden;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** By how much the model has predicted better than the trees of late. */
final class Lead implements Persistent {
    /** It is a mean over about this many steps. */
    private static final int SPAN = 2048;

    private long steps;
    private double mean;
    private double square;

    void see(double gain) {
        steps++;
        mean += (gain - mean) / (double) Math.min(steps, SPAN);
        square += (gain * gain - square) / (double) Math.min(steps, SPAN);
    }

    boolean exceeds(double standardErrors) {
        return mean > standardErrors * Math.sqrt(square / (double) Math.max(1, Math.min(steps, 2 * SPAN)));
    }

    @Override
    public void persist(Archive archive) {
        steps = archive.keep(steps);
        mean = archive.keep(mean);
        square = archive.keep(square);
    }
}
