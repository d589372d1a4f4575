package org.mcaixi.spark;

import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.mcaixi.experiments.study.Failures;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.JobRunner;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.SharedHeap;

/** A job as it travels to an executor. */
final class JobTask implements Serializable {
    private static final long serialVersionUID = 1;

    /** What Spark itself holds in an executor, with room for broadcast files. */
    private static final long SPARK_BYTES = 128L << 20;

    /** An executor runs a task for each of its cores, all in one heap. */
    private static final SharedHeap HEAP = new SharedHeap(SPARK_BYTES);

    private final byte[] job;
    private final Broadcast<BlueprintSource> environment;
    private final List<Integer> missing;

    /** The evaluations that were finished, and why the rest were not, if any. */
    record Outcome(List<Result> results, @Nullable String failure) implements Serializable {}

    JobTask(Job job, Broadcast<BlueprintSource> environment, List<Integer> missing) {
        this.job = job.toBytes();
        this.environment = environment;
        this.missing = List.copyOf(missing);
    }

    /** A job's own failure is returned, since it would be the same on every retry. Spark's are thrown, and retried. */
    Outcome run() throws InterruptedException {
        BlueprintSource source = environment.value();
        List<Result> results = new ArrayList<>();
        try {
            JobRunner runner = new JobRunner(Job.fromBytes(job, source.blueprint()), null, Duration.ZERO);
            HEAP.run(runner, missing, results::add);
            return new Outcome(results, null);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Outcome(results, Failures.describe(e));
        }
    }
}
