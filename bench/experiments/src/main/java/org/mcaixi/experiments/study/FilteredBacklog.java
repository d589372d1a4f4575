package org.mcaixi.experiments.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** See {@link Backlog#only}. */
record FilteredBacklog(Backlog whole, Predicate<Job> test) implements Backlog {
    @Override
    public List<Job> jobs() {
        return whole.jobs().stream().filter(test).toList();
    }

    @Override
    public List<Integer> missing(Job job) {
        return whole.missing(job);
    }

    @Override
    public Path snapshotOf(Job job) {
        return whole.snapshotOf(job);
    }

    @Override
    public void add(Result result) throws IOException {
        whole.add(result);
    }

    @Override
    public void fail(Job job, String cause) {
        whole.fail(job, cause);
    }
}
