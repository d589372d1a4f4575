package org.mcaixi.bench.hosting;

import org.HdrHistogram.Histogram;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Jvm;

/** The times and the allocation of one kind of call. */
final class Stopwatch {
    private static final long LONGEST_NANOS = 3_600_000_000_000L;

    private final String call;
    private final Histogram nanos = new Histogram(LONGEST_NANOS, 3);
    private final Histogram processorNanos = new Histogram(LONGEST_NANOS, 3);
    private long bytes;
    private long processorBefore;
    private long allocatedBefore;
    private long started;

    Stopwatch(String call) {
        this.call = call;
    }

    void start() {
        allocatedBefore = Jvm.allocated();
        processorBefore = Jvm.threadNanos();
        started = System.nanoTime();
    }

    void stop() {
        nanos.recordValue(System.nanoTime() - started);
        processorNanos.recordValue(Jvm.threadNanos() - processorBefore);
        bytes += Jvm.allocated() - allocatedBefore;
    }

    void addRow(ResultTable results, String agent) {
        results.add(
                "agent",
                agent,
                "call",
                call,
                "calls",
                nanos.getTotalCount(),
                "p50",
                micros(nanos, 50),
                "p99",
                micros(nanos, 99),
                "p99.9",
                micros(nanos, 99.9),
                "worst",
                micros(nanos, 100),
                "cpu_p99.9",
                micros(processorNanos, 99.9),
                "cpu_worst",
                micros(processorNanos, 100),
                "bytes_a_call",
                (double) bytes / (double) nanos.getTotalCount());
    }

    private static double micros(Histogram times, double percentile) {
        return (double) times.getValueAtPercentile(percentile) / 1e3;
    }
}
