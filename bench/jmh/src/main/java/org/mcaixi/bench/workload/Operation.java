package org.mcaixi.bench.workload;

import static org.mcaixi.SimulatorKind.JOURNAL;
import static org.mcaixi.SimulatorKind.POSTERIOR;

import java.io.IOException;
import org.mcaixi.SimulatorKind;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;

/**
 * What two builds can be compared on, cut into short slices. The work in a slice depends on the environment and the
 * seed and never on the clock, so the builds' n-th slices are a matched pair.
 */
public enum Operation {
    POSTERIOR_DECISION,
    JOURNAL_DECISION,
    UPDATE,
    AUTO_CYCLE,
    SPARSE_DECISION,
    OLD_DECISION,
    ONE_THREAD_DECISION,
    TWO_THREAD_DECISION,
    /** Not a time: the bytes that an old model holds for each of its cycles. */
    MODEL_SIZE,
    YOUNG_CYCLE,
    /** Over as many cycles again as the agent has lived, since one that rests does its work in rare bursts. */
    MATURE_CYCLE,
    /** Over a fifth of those, for the second release. It never rests, so more would only take minutes. */
    STEADY_MATURE_CYCLE,
    FROZEN_CYCLE,
    POLICY_CYCLE,
    ONE_THREAD_POLICY,
    TWO_THREAD_POLICY,
    /** Not a time: each slice is a new life, and its cost is the gap between the optimum and its score. */
    REGRET;

    /** An update's slices make up a model's first 5,000 cycles, and then begin another model. */
    public static final int SLICES_PER_MODEL = 10;

    /** This many slices make up the stretch of a life that is timed, young or mature. */
    public static final int SLICES_PER_STRETCH = 50;

    private static final int MATURE_AGE = 500_000;

    /** Whether the {@link Nursery} must run first. */
    public boolean needsAgedAgents() {
        return switch (this) {
            case MATURE_CYCLE, STEADY_MATURE_CYCLE, FROZEN_CYCLE, POLICY_CYCLE, ONE_THREAD_POLICY, TWO_THREAD_POLICY ->
                true;
            default -> false;
        };
    }

    /** The cycles that its aged agent has lived. */
    long age(Task task) {
        return this == MATURE_CYCLE || this == STEADY_MATURE_CYCLE ? MATURE_AGE : task.cycles();
    }

    Slices prepare(String id, Trial trial) throws IOException {
        return switch (this) {
            case POSTERIOR_DECISION -> DomainSlices.decisions(standard(id, POSTERIOR, trial));
            case JOURNAL_DECISION -> DomainSlices.decisions(standard(id, JOURNAL, trial));
            case UPDATE -> DomainSlices.updates(standard(id, POSTERIOR, trial));
            case AUTO_CYCLE -> DomainSlices.autoCycles(standard(id, POSTERIOR, trial));
            case SPARSE_DECISION -> DomainSlices.sparseDecisions(standard(id, POSTERIOR, trial));
            case OLD_DECISION ->
                DomainSlices.decisions(standard(id, POSTERIOR, trial).at(Workload.OLD));
            case ONE_THREAD_DECISION -> DomainSlices.threadedDecisions(standard(id, POSTERIOR, trial), 1);
            case TWO_THREAD_DECISION -> DomainSlices.threadedDecisions(standard(id, POSTERIOR, trial), 2);
            case MODEL_SIZE ->
                DomainSlices.modelSize(standard(id, POSTERIOR, trial).at(Workload.OLD));
            case YOUNG_CYCLE -> TaskSlices.young(Task.named(id).orElseThrow(), trial);
            case MATURE_CYCLE -> TaskSlices.mature(Task.named(id).orElseThrow(), trial, MATURE_AGE);
            case STEADY_MATURE_CYCLE -> TaskSlices.mature(Task.named(id).orElseThrow(), trial, MATURE_AGE / 5);
            case FROZEN_CYCLE -> TaskSlices.frozen(Task.named(id).orElseThrow(), trial);
            case POLICY_CYCLE -> PolicySlices.cycles(Task.named(id).orElseThrow(), trial);
            case ONE_THREAD_POLICY -> PolicySlices.threaded(Task.named(id).orElseThrow(), trial, 1);
            case TWO_THREAD_POLICY -> PolicySlices.threaded(Task.named(id).orElseThrow(), trial, 2);
            case REGRET -> TaskSlices.regrets(Task.named(id).orElseThrow(), trial);
        };
    }

    private static Workload standard(String id, SimulatorKind simulator, Trial trial) {
        return Workload.standard(Domain.named(id).orElseThrow(), simulator).seeded(trial.seed());
    }
}
