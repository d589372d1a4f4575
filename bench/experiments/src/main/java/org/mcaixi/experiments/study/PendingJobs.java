package org.mcaixi.experiments.study;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The jobs of a study that have evaluations still to do, the longest first.
 *
 * @param folder where their results and failures go
 */
public record PendingJobs(StudyFolder folder, List<Job> jobs) {
    /** What is done for a job. */
    @FunctionalInterface
    public interface Work {
        void on(Job job) throws IOException, InterruptedException;
    }

    /** The most search threads that any of them has. */
    public int threadsEach() {
        return jobs.stream()
                .mapToInt(job -> job.plan().settings().threads())
                .max()
                .orElse(1);
    }

    /** Does each job's work on a pool of threads, and records what one throws as its failure. */
    public void forEach(int threads, Work work) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            pool.invokeAll(jobs.stream()
                    .map(job -> Executors.callable(() -> attempt(job, work)))
                    .toList());
        } finally {
            pool.shutdownNow();
        }
    }

    private void attempt(Job job, Work work) {
        try {
            work.on(job);
        } catch (Exception | Error e) {
            folder.fail(job, Failures.describe(e));
        }
    }
}
