package org.mcaixi.spark;

import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.experiments.study.Backlog;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.JobRunner;
import org.mcaixi.experiments.study.Result;

/** A job as it travels to a worker, with the text of any user's file that it needs. */
final class Order implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] job;
    private final int[] missing;

    /** The evaluations that were finished, and why the rest were not, if any. */
    record Outcome(List<Result> results, @Nullable String failure) implements Serializable {}

    Order(byte[] job, List<Integer> missing) {
        this.job = job;
        this.missing = missing.stream().mapToInt(index -> index).toArray();
    }

    /** A job's own failure is returned, not thrown: it would be the same on every retry. */
    Outcome carryOut() {
        List<Result> results = new ArrayList<>();
        try {
            new JobRunner(Job.fromBytes(job), null, Duration.ZERO)
                    .run(Arrays.stream(missing).boxed().toList(), results::add);
            return new Outcome(results, null);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Outcome(results, Backlog.describe(e));
        }
    }
}
