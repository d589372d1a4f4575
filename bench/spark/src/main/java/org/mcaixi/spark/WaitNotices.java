package org.mcaixi.spark;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/** Says what the driver is waiting for, once each time that the wait grows longer than a healthy cluster's. */
final class WaitNotices implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final String master;
    private final Consumer<String> notes;
    private volatile @Nullable SparkContext spark;
    private @Nullable String awaited;
    private int seconds;

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the timer.
    WaitNotices(String master, Consumer<String> notes) {
        this.master = master;
        this.notes = notes;
        timer.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
    }

    void connected(SparkContext context) {
        spark = context;
    }

    private void tick() {
        String now = nowAwaited();
        seconds = now != null && now.equals(awaited) ? seconds + 1 : 1;
        awaited = now;
        if (seconds == PATIENCE_SECONDS) {
            notes.accept("waiting for " + now);
        }
    }

    private @Nullable String nowAwaited() {
        SparkContext context = spark;
        if (context == null) {
            return "the Spark master at " + master + " to answer";
        }
        // The driver is listed among the executors.
        if (context.isLocal() || context.isStopped() || context.statusTracker().getExecutorInfos().length > 1) {
            return null;
        }
        String cores = context.getConf().get("spark.executor.cores", "1");
        return "a worker of " + master + " with "
                + (cores.equals("1") ? "a free core" : cores + " free cores (spark.executor.cores)") + " and "
                + context.getConf().get("spark.executor.memory", "1g") + " of memory (spark.executor.memory)";
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
