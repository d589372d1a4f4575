package org.mcaixi.experiments.study;

import java.time.Duration;

/** Runs a study's jobs on this machine's cores. */
public final class LocalJobs {
    private static final Duration BETWEEN_SAVES = Duration.ofSeconds(20);

    private LocalJobs() {}

    /** @param atOnce the most jobs at a time, or 0 for as many as the cores can take */
    public static void run(PendingJobs pending, int atOnce) throws InterruptedException {
        int cores = Runtime.getRuntime().availableProcessors();
        int threads = atOnce > 0 ? atOnce : Math.max(1, cores / pending.threadsEach());
        StudyFolder folder = pending.folder();
        SharedHeap heap = new SharedHeap(0);
        pending.forEach(
                threads,
                job -> heap.run(
                        new JobRunner(job, folder.snapshotOf(job), BETWEEN_SAVES), folder.missing(job), folder::add));
    }
}
