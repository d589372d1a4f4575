package org.mcaixi.search;

import org.agrona.concurrent.NanoClock;

/** Runs one planner on the calling thread. */
public final class SerialSearch implements Search {
    /**
     * Simulations run in batches, so that the loop around them is called often enough to be fully compiled at once. A
     * loop called once a decision would run profiled for hundreds of them, and threads would contend for its counters.
     */
    private static final int BATCH = 32;

    private final Planner planner;
    private final NanoClock clock;
    private final Cancellation cancellation;

    public SerialSearch(Planner planner, NanoClock clock, Cancellation cancellation) {
        this.planner = planner;
        this.clock = clock;
        this.cancellation = cancellation;
    }

    @Override
    public void restart(long seed) {
        planner.restart(seed);
    }

    @Override
    public int run(int simulations) {
        for (int left = simulations; left > 0; left -= BATCH) {
            runBatch(Math.min(left, BATCH));
        }
        return simulations;
    }

    private void runBatch(int simulations) {
        for (int done = 0; done < simulations; done++) {
            cancellation.check();
            planner.simulate();
        }
    }

    @Override
    public int runUntil(long deadline, int limit) {
        int done = 0;
        int batch;
        do {
            batch = runBatchUntil(deadline, Math.min(limit - done, BATCH));
            done += batch;
        } while (batch == BATCH);
        return done;
    }

    private int runBatchUntil(long deadline, int limit) {
        int done = 0;
        while (done < limit && clock.nanoTime() - deadline < 0) {
            cancellation.check();
            planner.simulate();
            done++;
        }
        return done;
    }

    @Override
    public void report(ActionValues values) {
        values.clear();
        addTo(values);
    }

    void addTo(ActionValues values) {
        planner.report(values);
    }

    @Override
    public TreeReuse reuse() {
        return planner.reuse();
    }
}
