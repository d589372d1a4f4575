package org.mcaixi.bench.workload;

import java.util.List;
import java.util.stream.Stream;
import org.mcaixi.Agent;
import org.mcaixi.AgentBuilder;
import org.mcaixi.SimulatorKind;
import org.mcaixi.Spec;
import org.mcaixi.envs.Domain;

/**
 * What is timed: an agent with the domain's depth and horizon that has had {@code age} random cycles.
 *
 * @param simulations a decision
 * @param seed of the world, the random cycles and the agent
 */
public record Workload(Domain domain, SimulatorKind simulator, int age, int simulations, int threads, long seed) {
    public static final int YOUNG = 5_000;
    public static final int OLD = 250_000;
    public static final int SIMULATIONS = 500;
    static final long SEED = 1;
    private static final int THREADED_SIMULATIONS = 5_000;

    /** A percept bit adds at most one node of 40 bytes, and its share of the history. */
    private static final int BYTES_PER_BIT = 44;

    private static final int SPARE_BYTES = 4 << 20;

    public static Workload standard(Domain domain, SimulatorKind simulator) {
        return new Workload(domain, simulator, YOUNG, SIMULATIONS, 1, SEED);
    }

    public Workload at(int otherAge) {
        return new Workload(domain, simulator, otherAge, simulations, threads, seed);
    }

    /** With decisions long enough to share between threads. */
    public Workload threaded(int otherThreads) {
        return new Workload(domain, simulator, age, THREADED_SIMULATIONS, otherThreads, seed);
    }

    Workload searching(int otherSimulations) {
        return new Workload(domain, simulator, age, otherSimulations, threads, seed);
    }

    Workload seeded(long otherSeed) {
        return new Workload(domain, simulator, age, simulations, threads, otherSeed);
    }

    /** The random cycles that bring an agent to its age. */
    RandomPlay past() {
        return new RandomPlay(domain, age, seed);
    }

    int perceptBits() {
        Spec spec = domain.create(seed).spec();
        return spec.observationBits() + spec.rewardBits();
    }

    /** An agent that has seen nothing and grows as it learns. */
    AgentBuilder builder() {
        return Agent.builder(domain.create(seed).spec())
                .settings(domain.settings())
                .simulator(simulator)
                .simulations(simulations)
                .threads(threads)
                .epsilon(0)
                .seed(seed);
    }

    /** The same with room reserved for some cycles, so that any allocation is the engine's fault. */
    public Agent agentWithRoomFor(int cycles) {
        if (simulator == SimulatorKind.REFERENCE) {
            return builder().build();
        }
        long bytes = (long) cycles * perceptBits() * BYTES_PER_BIT;
        return builder().memory(bytes + SPARE_BYTES).reserve(true).build();
    }

    List<String> arguments() {
        return Stream.of(domain.name(), simulator.name(), age, simulations, threads, seed)
                .map(Object::toString)
                .toList();
    }

    static Workload parse(String[] arguments) {
        return new Workload(
                Domain.valueOf(arguments[0]),
                SimulatorKind.valueOf(arguments[1]),
                Integer.parseInt(arguments[2]),
                Integer.parseInt(arguments[3]),
                Integer.parseInt(arguments[4]),
                Long.parseLong(arguments[5]));
    }
}
