package org.mcaixi.experiments.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/** What is left of a study, and where its outcomes go. Thread-safe. */
public interface Backlog {
    /** The jobs with evaluations still to do, the longest first. */
    List<Job> jobs();

    /** The places of a job's evaluations that have no result, ascending. */
    List<Integer> missing(Job job);

    /** Where a job may keep a snapshot on this machine. */
    Path snapshotOf(Job job);

    void add(Result result) throws IOException;

    void fail(Job job, String cause);

    /** The part of this backlog whose jobs pass a test. */
    default Backlog only(Predicate<Job> test) {
        return new FilteredBacklog(this, test);
    }

    /** Does each job's work on a pool of threads, and reports what one throws as its failure. */
    default void forEachJob(int threads, Work work) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            pool.invokeAll(jobs().stream()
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
            fail(job, describe(e));
        }
    }

    /** A failure in one line. */
    static String describe(Throwable failure) {
        boolean worded = failure instanceof IllegalArgumentException || failure instanceof IllegalStateException;
        return String.valueOf(worded ? failure.getMessage() : failure)
                .lines()
                .findFirst()
                .orElse("");
    }

    /** What is done for a job. */
    @FunctionalInterface
    interface Work {
        void on(Job job) throws IOException, InterruptedException;
    }
}
