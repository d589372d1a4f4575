package org.mcaixi.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mcaixi.experiments.study.Backlog;
import org.mcaixi.experiments.study.Cluster;
import org.mcaixi.experiments.study.Result;

/**
 * Makes each of a study's jobs a Spark job of one task, so that its results come back as soon as it finishes and its
 * failure cancels no other. Spark runs a lost worker's tasks again, which gives the same results.
 */
public final class SparkCluster implements Cluster {
    /** Each job in flight is a thread that waits in the driver. */
    private static final int MAX_IN_FLIGHT = 1024;

    @Override
    public void run(Backlog backlog, String master, int atOnce) throws IOException, InterruptedException {
        try (JavaSparkContext spark = connect(master)) {
            backlog.forEachJob(atOnce > 0 ? atOnce : MAX_IN_FLIGHT, job -> {
                spark.setJobDescription(job.describe());
                Order order = new Order(job.toBytes(), List.copyOf(backlog.missing(job)));
                Order.Outcome outcome = spark.parallelize(List.of(order), 1)
                        .map(Order::carryOut)
                        .first();
                for (Result result : outcome.results()) {
                    backlog.add(result);
                }
                if (outcome.failure() != null) {
                    backlog.fail(job, outcome.failure());
                }
            });
        }
    }

    /** What spark-submit or a {@code spark.} system property sets wins over these defaults. */
    private static JavaSparkContext connect(String master) throws IOException {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "aixi experiment")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.log.level", "ERROR")
                .setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
            throw new IOException("cannot start Spark at " + master + ": " + e.getMessage(), e);
        }
    }
}
