package org.mcaixi.experiments.study;

import java.time.Duration;
import java.util.concurrent.Semaphore;

/** Runs a backlog on this machine's cores, starting a job only when the heap has room for it. */
public final class LocalJobs {
    private static final Duration BETWEEN_SAVES = Duration.ofSeconds(20);

    /** The engine leaves a quarter of the heap free. */
    private static final double USABLE_HEAP = 0.7;

    private LocalJobs() {}

    /** @param atOnce the most jobs at a time, or 0 for as many as the cores can take */
    public static void run(Backlog backlog, int atOnce) throws InterruptedException {
        int threadsEach = backlog.jobs().stream()
                .mapToInt(job -> job.plan().settings().threads())
                .max()
                .orElse(1);
        int threads = atOnce > 0 ? atOnce : Math.max(1, Runtime.getRuntime().availableProcessors() / threadsEach);
        int heapMebibytes = (int) (USABLE_HEAP * (double) (Runtime.getRuntime().maxMemory() >> 20));
        Semaphore heap = new Semaphore(heapMebibytes, true);
        backlog.forEachJob(threads, job -> {
            int share = (int) Math.min(heapMebibytes, job.bytes() >> 20); // A job that may need it all runs alone.
            heap.acquire(share);
            try {
                new JobRunner(job, backlog.snapshotOf(job), BETWEEN_SAVES).run(backlog.missing(job), backlog::add);
            } finally {
                heap.release(share);
            }
        });
    }
}
