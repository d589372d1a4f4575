package org.mcaixi.bench.micro;

import java.util.concurrent.TimeUnit;
import org.mcaixi.Agent;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.workload.GreedyPlay;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.bench.workload.RandomPlay;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The engine's four operations. Each invocation is a batch of them, long enough for JMH to leave the set-up between
 * invocations out of the time. Its GC profiler would count that set-up, so {@link Allocation} counts within the batch.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class EngineBenchmark {
    private static final int UPDATES = 100;
    private static final int REVERTS = 20;

    /** The workload's parameters. */
    @State(Scope.Thread)
    public static class Subject {
        @Param("TIGER")
        public Domain domain;

        @Param("POSTERIOR")
        public SimulatorKind simulator;

        @Param("5000")
        public int age;

        Workload workload() {
            return Workload.standard(domain, simulator).at(age);
        }
    }

    /** An agent at the start of a greedy decision. */
    @State(Scope.Thread)
    public static class Deciding {
        private GreedyPlay greedy;

        @Setup
        public void learn(Subject subject) {
            greedy = new GreedyPlay(subject.workload());
        }

        @TearDown(Level.Invocation)
        public void moveOn() {
            greedy.play(greedy.agent().pendingAction().orElseGet(greedy.agent()::actNow));
        }
    }

    /** An agent between its age and twice that, with the cycles that come next. */
    @State(Scope.Thread)
    public static class Learning {
        private Workload workload;
        private RandomPlay play;
        private Agent agent;
        private int horizon;
        private int next;

        @Setup
        public void learn(Subject subject) {
            workload = subject.workload();
            play = new RandomPlay(workload.domain(), 2 * workload.age());
            agent = play.teach(workload.agentWithRoomFor(2 * workload.age()), 0, workload.age());
            horizon = agent.settings().horizon();
            next = workload.age();
        }

        @Setup(Level.Invocation)
        public void stayYoung() {
            if (next + Math.max(UPDATES, REVERTS * horizon) > 2 * workload.age()) {
                next = workload.age();
                if (agent.age() > next) {
                    agent = workload.agentWithRoomFor(2 * workload.age());
                    play.teach(agent, 0, next);
                }
            }
        }
    }

    /** The bytes allocated within batches, and the operations in them. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Allocation {
        public long bytes;
        public long operations;

        void add(long allocatedBefore, int batch) {
            bytes += Jvm.allocated() - allocatedBefore;
            operations += batch;
        }
    }

    @Benchmark
    public int decision(Deciding state, Allocation allocation) {
        long before = Jvm.allocated();
        int action = state.greedy.agent().act();
        allocation.add(before, 1);
        return action;
    }

    @Benchmark
    @OperationsPerInvocation(Workload.SIMULATIONS)
    public void simulation(Deciding state, Allocation allocation) {
        long before = Jvm.allocated();
        allocation.add(before, state.greedy.agent().search(Workload.SIMULATIONS));
    }

    @Benchmark
    @OperationsPerInvocation(UPDATES)
    public void update(Learning state, Allocation allocation) {
        long before = Jvm.allocated();
        state.play.teach(state.agent, state.next, state.next + UPDATES);
        state.next += UPDATES;
        allocation.add(before, UPDATES);
    }

    /** A mark, a horizon of cycles learnt, and the revert. */
    @Benchmark
    @OperationsPerInvocation(REVERTS)
    public void markRevert(Learning state, Allocation allocation) {
        long before = Jvm.allocated();
        for (int revert = 0; revert < REVERTS; revert++) {
            state.agent.mark();
            state.play
                    .teach(state.agent, state.next, state.next + state.horizon)
                    .revert();
            state.next += state.horizon;
        }
        allocation.add(before, REVERTS);
    }
}
