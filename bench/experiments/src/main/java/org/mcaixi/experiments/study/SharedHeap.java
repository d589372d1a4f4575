package org.mcaixi.experiments.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Shares this JVM's heap among jobs, each of which waits until there is room for it. Thread-safe. */
public final class SharedHeap {
    /** The engine leaves a quarter of the heap free. */
    private static final double USABLE = 0.7;

    private final int mebibytes;
    private final Semaphore free;

    /** @param otherBytes what this JVM holds apart from jobs */
    public SharedHeap(long otherBytes) {
        long usable = (long) (USABLE * (double) (Runtime.getRuntime().maxMemory() - otherBytes));
        this.mebibytes = (int) Math.max(1, usable >> 20);
        this.free = new Semaphore(mebibytes, true);
    }

    /**
     * Runs a job as {@link JobRunner#run} does. Its need is only an estimate, so one that runs out of heap beside
     * others is tried again alone.
     */
    public void run(JobRunner runner, List<Integer> missing, JobRunner.Results results)
            throws IOException, InterruptedException {
        List<Integer> left = new ArrayList<>(missing);
        Attempt attempt = () -> runner.run(List.copyOf(left), result -> {
            results.add(result);
            left.remove(Integer.valueOf(result.evaluation()));
        });
        int share = (int) Math.min(mebibytes, runner.job().bytes() >> 20);
        try {
            holding(share, attempt);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (share == mebibytes || left.isEmpty() || !Failures.isLackOfHeap(e)) {
                throw e;
            }
            holding(mebibytes, attempt);
        }
    }

    private void holding(int share, Attempt attempt) throws IOException, InterruptedException {
        free.acquire(share);
        try {
            attempt.run();
        } finally {
            free.release(share);
        }
    }

    private interface Attempt {
        void run() throws IOException;
    }
}
