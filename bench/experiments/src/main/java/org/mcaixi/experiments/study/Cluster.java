package org.mcaixi.experiments.study;

import java.io.IOException;

/** Somewhere else to run a study's jobs; found as a service, so that nothing else depends on Spark. */
public interface Cluster {
    /**
     * Runs the backlog, and returns when each job has finished or failed.
     *
     * @param master the cluster's address
     * @param atOnce the most jobs to have in flight, or 0 to let the cluster choose
     */
    void run(Backlog backlog, String master, int atOnce) throws IOException, InterruptedException;
}
