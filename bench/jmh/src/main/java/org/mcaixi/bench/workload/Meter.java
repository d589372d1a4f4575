package org.mcaixi.bench.workload;

import java.util.function.LongSupplier;
import org.mcaixi.bench.workload.Contestant.Cost;

/** A stopwatch that also counts the bytes that its thread allocates. */
final class Meter {
    private final LongSupplier clock;
    private long nanos;
    private long bytes;

    Meter(LongSupplier clock) {
        this.clock = clock;
    }

    void start() {
        bytes -= Jvm.allocated();
        nanos -= clock.getAsLong();
    }

    void stop() {
        nanos += clock.getAsLong();
        bytes += Jvm.allocated();
    }

    Cost per(double operations) {
        return new Cost((double) nanos / operations, (double) bytes / operations);
    }
}
