package org.mcaixi;

import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;

/** What an agent takes from its host and a snapshot cannot hold. */
record Host(NanoClock clock, Supplier<IdleStrategy> idleStrategies) {
    /** Stays awake across the gap between two decisions of a busy host, and otherwise wakes within about 0.1 ms. */
    static final Host DEFAULT =
            new Host(SystemNanoClock.INSTANCE, () -> new BackoffIdleStrategy(5_000, 200, 1_000, 100_000));

    Host {
        Objects.requireNonNull(clock, "clock");
        Objects.requireNonNull(idleStrategies, "idleStrategies");
    }
}
