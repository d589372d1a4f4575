package org.mcaixi.search;

import org.agrona.concurrent.NanoClock;

/** Runs one planner on the calling thread. */
public final class SerialSearch implements Search {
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
        for (int done = 0; done < simulations; done++) {
            cancellation.check();
            planner.simulate();
        }
        return simulations;
    }

    @Override
    public int runUntil(long deadline, int limit) {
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
