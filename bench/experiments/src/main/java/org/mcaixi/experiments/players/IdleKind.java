package org.mcaixi.experiments.players;

import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;

/** How search threads wait for work, by name. */
public enum IdleKind {
    /** Spins, then yields, then parks for up to 0.1 ms. */
    BACKOFF,
    /** The quickest to wake, at the price of a core a thread. */
    SPIN,
    YIELD,
    /** Parks for 0.1 ms at a time. */
    SLEEP;

    private static final long PARK_NANOS = 100_000;

    public IdleStrategy newStrategy() {
        return switch (this) {
            case BACKOFF -> new BackoffIdleStrategy(5_000, 200, 1_000, PARK_NANOS);
            case SPIN -> new BusySpinIdleStrategy();
            case YIELD -> new YieldingIdleStrategy();
            case SLEEP -> new SleepingIdleStrategy(PARK_NANOS);
        };
    }
}
