package org.mcaixi.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.study.Cluster;
import org.mcaixi.experiments.study.Failures;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.PendingJobs;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.StudyFolder;

/**
 * Makes each of a study's jobs a Spark job of one task, so that its results come back as soon as it finishes and its
 * failure cancels no other. Spark runs a lost worker's tasks again, which gives the same results.
 */
public final class SparkCluster implements Cluster {
    /** Each job in flight is a thread that waits in the driver. */
    private static final int MAX_IN_FLIGHT = 1024;

    /** A master in this JVM, with any number of cores that it names. */
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d+|\\*).*)?");

    @Override
    public void run(PendingJobs pending, String master, int atOnce, Consumer<String> notes)
            throws IOException, InterruptedException {
        try (WaitNotices notices = new WaitNotices(master, notes);
                JavaSparkContext spark = connect(master, pending.threadsEach())) {
            notices.connected(spark.sc());
            checkRunning(spark);
            Map<Blueprint, Broadcast<BlueprintSource>> environments = new HashMap<>();
            for (Job job : pending.jobs()) {
                environments.computeIfAbsent(
                        job.plan().blueprint(), each -> spark.broadcast(new BlueprintSource(each)));
            }
            pending.forEach(
                    atOnce > 0 ? atOnce : MAX_IN_FLIGHT,
                    job -> run(
                            spark,
                            job,
                            Objects.requireNonNull(environments.get(job.plan().blueprint())),
                            pending.folder()));
            checkRunning(spark);
        }
    }

    private static void run(JavaSparkContext spark, Job job, Broadcast<BlueprintSource> environment, StudyFolder folder)
            throws IOException {
        JobTask.Outcome outcome;
        try {
            spark.setJobDescription(job.describe());
            JobTask task = new JobTask(job, environment, folder.missing(job));
            outcome = spark.parallelize(List.of(task), 1).map(JobTask::run).first();
        } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
            if (spark.sc().isStopped()) {
                return; // Which is no fault of this job, and is reported once.
            }
            throw e;
        }
        for (Result result : outcome.results()) {
            folder.add(result);
        }
        if (outcome.failure() != null) {
            folder.fail(job, outcome.failure().replace(Failures.HEAP_FLAG, heapSetting(spark)));
        }
    }

    /** Spark refuses -Xmx. A local master runs tasks in the driver, whose heap is set by whatever started it. */
    private static String heapSetting(JavaSparkContext spark) {
        if (!spark.isLocal()) {
            return "spark.executor.memory";
        }
        return System.getProperty("spark.submit.deployMode") != null ? "spark.driver.memory" : Failures.HEAP_FLAG;
    }

    private static void checkRunning(JavaSparkContext spark) throws IOException {
        if (spark.sc().isStopped()) {
            throw new IOException("Spark at " + spark.master() + " has stopped; the same command does what is missing");
        }
    }

    /** What spark-submit or a {@code spark.} system property sets wins over these defaults. */
    private static JavaSparkContext connect(String master, int threads) throws IOException {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .set("spark.serializer", JavaSerializer.class.getName()) // Kryo cannot write records.
                .setIfMissing("spark.app.name", "aixi experiment")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.log.level", "ERROR")
                .setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
        try {
            if (threads > 1) {
                reserveCores(settings, master, threads);
            }
            return new JavaSparkContext(settings);
        } catch (Exception e) { // As above.
            throw new IOException("cannot start Spark at " + master + ": " + e.getMessage(), e);
        }
    }

    /** A task takes a core for each thread, or all of a smaller executor: Spark refuses one that asks for more. */
    private static void reserveCores(SparkConf settings, String master, int threads) {
        int cores;
        Matcher local = LOCAL.matcher(master);
        if (local.matches()) {
            String count = Objects.requireNonNullElse(local.group(1), "1");
            cores = count.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(count);
        } else {
            settings.setIfMissing("spark.executor.cores", String.valueOf(threads));
            cores = settings.getInt("spark.executor.cores", threads);
        }
        settings.setIfMissing("spark.task.cpus", String.valueOf(Math.min(threads, cores)));
    }
}
