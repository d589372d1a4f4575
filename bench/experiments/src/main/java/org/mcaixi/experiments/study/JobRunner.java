package org.mcaixi.experiments.study;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.SnapshotException;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunSnapshot;
import org.mcaixi.experiments.run.Tally;
import org.mcaixi.io.ContainerException;

/** Runs one job, here or on a worker: learns up to each evaluation that is missing, and evaluates a copy. */
public final class JobRunner {
    private static final int RECENT_CYCLES = 5_000;

    private final Job job;
    private final @Nullable Path snapshot;
    private final long nanosBetweenSaves;
    private final boolean hasBudget;
    private long lastSaved = System.nanoTime();

    /** Processor time, without that of evaluations and snapshots. */
    private double learningSeconds;

    /** Receives each result as it is finished. */
    @FunctionalInterface
    public interface Results {
        void add(Result result) throws IOException;
    }

    /** @param snapshot where the learner is saved now and then, and is looked for at the start; null for nowhere */
    public JobRunner(Job job, @Nullable Path snapshot, Duration betweenSaves) {
        this.job = job;
        this.snapshot = snapshot;
        this.nanosBetweenSaves = betweenSaves.toNanos();
        this.hasBudget = job.budget() > 0;
    }

    Job job() {
        return job;
    }

    /** @param missing the places of the evaluations to do, ascending */
    public void run(List<Integer> missing, Results results) throws IOException {
        try (Run learner = resumeOrStart(job.evaluations().get(missing.get(0)).age())) {
            learningSeconds = snapshot == null || learner.age() == 0 ? 0 : LearningClock.load(snapshot, learner.age());
            for (int index : missing) {
                learn(learner, job.evaluations().get(index).age());
                results.add(evaluate(learner, index));
                saveIfDue(learner);
            }
        }
        if (snapshot != null) {
            LearningClock.delete(snapshot);
            Files.deleteIfExists(snapshot);
        }
    }

    /** A snapshot only saves time, so one that is damaged or too old a learner is passed over. */
    private Run resumeOrStart(long firstAge) throws IOException {
        if (snapshot != null && Files.exists(snapshot)) {
            try {
                Run saved = RunSnapshot.load(snapshot);
                if (saved.age() <= firstAge
                        && saved.plan()
                                .blueprint()
                                .definition()
                                .equals(job.plan().blueprint().definition())
                        && saved.plan().asMap().equals(job.plan().asMap())) {
                    return saved;
                }
                saved.close();
            } catch (ContainerException | SnapshotException damaged) {
                Files.delete(snapshot);
            }
        }
        return Run.start(job.plan());
    }

    private void learn(Run learner, long age) throws IOException {
        while (learner.age() < age) {
            long start = processorNanos();
            do {
                step(learner);
            } while (learner.age() < age && !isSaveDue());
            learningSeconds += secondsSince(start);
            saveIfDue(learner);
        }
    }

    private boolean isSaveDue() {
        return snapshot != null && System.nanoTime() - lastSaved >= nanosBetweenSaves;
    }

    private void saveIfDue(Run learner) throws IOException {
        if (snapshot != null && isSaveDue()) {
            RunSnapshot.save(learner, snapshot);
            LearningClock.save(snapshot, learner.age(), learningSeconds);
            lastSaved = System.nanoTime();
        }
    }

    private Result evaluate(Run learner, int index) {
        try (Run copy = learner.forkEvaluation(job.evaluations().get(index).changes())) {
            long start = processorNanos();
            while (!copy.isFinished()) {
                step(copy);
            }
            double seconds = secondsSince(start);
            Tally tally = copy.evaluation();
            return new Result(
                    job.number(),
                    index,
                    tally.meanReward(),
                    tally.standardError(),
                    learner.learning().meanReward(),
                    learner.curve().recentReward(RECENT_CYCLES),
                    seconds / (double) tally.cycles(),
                    learner.agent().map(Agent::bytes).orElse(0L),
                    new Returns(
                            tally.episodes(),
                            tally.meanReturn(),
                            tally.returnStandardError(),
                            learner.learning().episodes(),
                            learner.learning().meanReturn()),
                    learningSeconds);
        }
    }

    private static double secondsSince(long processorNanos) {
        return (double) (processorNanos() - processorNanos) / 1e9;
    }

    private static long processorNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** A model that the heap has cut short, even for a cycle, would give a result that depends on the machine. */
    private void step(Run run) {
        run.step();
        if (run.isModelFull() && !hasBudget) {
            throw new IllegalStateException("the heap ran out at cycle " + run.age() + "; raise -Xmx, or set --memory");
        }
    }
}
