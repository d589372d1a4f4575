package org.mcaixi.experiments.study;

import java.io.IOException;
import java.util.function.Consumer;

/** Somewhere else to run a study's jobs; found as a service, so that nothing else depends on Spark. */
public interface Cluster {
    /**
     * Returns when each job has finished or failed.
     *
     * @param master the cluster's address
     * @param atOnce the most jobs to have in flight, or 0 to let the cluster choose
     * @param notes tells the user why nothing is happening
     * @throws IOException if the cluster cannot be reached, or is lost
     */
    void run(PendingJobs pending, String master, int atOnce, Consumer<String> notes)
            throws IOException, InterruptedException;
}
