package org.mcaixi;

import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;

/**
 * Builds an {@link Agent}. Each method throws {@link IllegalArgumentException} at once for a value outside its rule;
 * {@link #build} does for settings that cannot go together. Not thread-safe.
 */
public final class AgentBuilder {
    private final Spec spec;
    private Settings settings = Settings.defaults();
    private Host host = Host.DEFAULT;

    AgentBuilder(Spec spec) {
        this.spec = Objects.requireNonNull(spec, "spec");
    }

    /** Replaces all the settings. */
    public AgentBuilder settings(Settings newSettings) {
        settings = Objects.requireNonNull(newSettings, "settings");
        return this;
    }

    /** The model; {@link ModelKind#FAC_CTW} by default. */
    public AgentBuilder model(ModelKind model) {
        return set(Setting.MODEL, model);
    }

    /** The paper's D: how many bits back the model looks, 0 to 4096; 32 by default. Depth costs no memory. */
    public AgentBuilder depth(int bits) {
        return set(Setting.DEPTH, (long) bits);
    }

    /** The paper's m: how many cycles ahead the planner looks, 1 to 10,000; 5 by default. */
    public AgentBuilder horizon(int cycles) {
        return set(Setting.HORIZON, (long) cycles);
    }

    /** The simulator; {@link SimulatorKind#POSTERIOR} by default. */
    public AgentBuilder simulator(SimulatorKind simulator) {
        return set(Setting.SIMULATOR, simulator);
    }

    /** The planner; {@link PlannerKind#UCT} by default. */
    public AgentBuilder planner(PlannerKind planner) {
        return set(Setting.PLANNER, planner);
    }

    /** The simulations of {@link Agent#act()}, over all threads, 1 to 10<sup>9</sup>; 500 by default. */
    public AgentBuilder simulations(int simulations) {
        return set(Setting.SIMULATIONS, (long) simulations);
    }

    /** The paper's C, the weight of exploration within the search; √2 by default. */
    public AgentBuilder ucb(double constant) {
        return set(Setting.UCB, constant);
    }

    /**
     * The paper's ε: at age t the agent acts at random, without searching, with probability ε γ<sup>t</sup>. 0 by
     * default, with which an agent may never find the rewards that it does not expect.
     */
    public AgentBuilder epsilon(double probability) {
        return set(Setting.EPSILON, probability);
    }

    /** The paper's γ, the factor by which {@link #epsilon} shrinks each cycle, 0 to 1; 1 by default. */
    public AgentBuilder decay(double factor) {
        return set(Setting.DECAY, factor);
    }

    /**
     * Explores by softmax in place of ε-greedy: an action's probability goes as exp(value / temperature), its value
     * being the return over the horizon. 0, the default, turns it off.
     */
    public AgentBuilder softmax(double temperature) {
        return set(Setting.SOFTMAX, temperature);
    }

    /** The seed; 0 by default. Equal settings and calls give equal actions, unless there are deadlines. */
    public AgentBuilder seed(long seed) {
        return set(Setting.SEED, seed);
    }

    /**
     * The threads that search, the caller's included, 1 to 1024; 1 by default, which starts none. More need {@link
     * SimulatorKind#POSTERIOR}, and the agent must then be {@linkplain Agent#close closed}.
     */
    public AgentBuilder threads(int threads) {
        return set(Setting.THREADS, (long) threads);
    }

    /**
     * The most bytes that the model may hold. At the budget it is {@linkplain Agent#isFull full}. 0, the default, lets
     * it grow until a fifth of the heap is left.
     */
    public AgentBuilder memory(long bytes) {
        return set(Setting.MEMORY, bytes);
    }

    /** Whether to allocate all of {@link #memory} when the agent is built, so that no cycle ever allocates. */
    public AgentBuilder reserve(boolean reserve) {
        return set(Setting.RESERVE, reserve);
    }

    /**
     * The bytes of each thread's search tree; a full tree stops growing and rolls out. 0, the default, is enough for
     * {@link #simulations}, but at least 1 MiB and at most 256 MiB. Set it for long deadlines: a simulation takes up to
     * 60 bytes, and 24 for each action.
     */
    public AgentBuilder searchMemory(long bytes) {
        return set(Setting.SEARCH_MEMORY, bytes);
    }

    /** The clock that deadlines refer to, read by every search thread; {@link System#nanoTime} by default. */
    public AgentBuilder clock(NanoClock clock) {
        host = new Host(clock, host.idleStrategies());
        return this;
    }

    /** How search threads wait; called once for each. By default they spin, then yield, then park for up to 0.1 ms. */
    public AgentBuilder idleStrategy(Supplier<IdleStrategy> strategies) {
        host = new Host(host.clock(), strategies);
        return this;
    }

    /**
     * Builds an agent that has seen nothing.
     *
     * @throws IllegalArgumentException if the settings conflict, or the memory that they ask for cannot be had
     */
    public Agent build() {
        return new Agent(spec, settings, host, Assembly.model(spec, settings));
    }

    private <T> AgentBuilder set(Setting<T> setting, T value) {
        settings = settings.with(setting, value);
        return this;
    }
}
