package org.mcaixi;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.mcaixi.agent.AgentCodec;
import org.mcaixi.agent.AgentCore;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.io.ContainerException;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.LayeredSettings;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spi.ContextPredicate;
import org.mcaixi.spi.HostModel;
import org.mcaixi.spi.RolloutPolicy;

/**
 * Builds an {@link Agent}. Each method throws {@link IllegalArgumentException} at once for a value outside its rule;
 * {@link #build} does for settings that cannot go together. Not thread-safe.
 *
 * <p>The defaults given here are those of the paper's agent, and a {@linkplain #preset preset} has its own. {@linkplain
 * Settings#auto Auto} has no context trees. So it ignores the depth, and refuses any other model, simulator, planner,
 * symbols, context, concentration, mixture, rollout, prior, reuse or aftermath, and all that is in {@link
 * org.mcaixi.spi}.
 */
public final class AgentBuilder {
    private final Spec spec;
    private LayeredSettings settings = LayeredSettings.of(SettingValues.NONE);
    private HostHooks host = HostHooks.DEFAULT;
    private boolean budgetChosen;

    AgentBuilder(Spec spec) {
        this.spec = Objects.requireNonNull(spec, "spec");
    }

    /**
     * Replaces <b>all</b> the settings, so an earlier {@link #memory}, {@link #seed} or any other is lost. To choose a
     * recipe and keep those, use {@link #preset}.
     */
    public AgentBuilder settings(Settings newSettings) {
        settings = LayeredSettings.of(
                Objects.requireNonNull(newSettings, "settings").unwrap());
        budgetChosen = newSettings.memory() != 0;
        return this;
    }

    /**
     * Chooses a recipe, as in {@code memory(64 << 20).preset(Settings::auto)}. What the other methods set overrides it,
     * whether they are called before or after. A second recipe is applied to what the first gives.
     *
     * @param recipe is called again after each later change, so it must have no side effects
     */
    public AgentBuilder preset(UnaryOperator<Settings> recipe) {
        UnaryOperator<SettingValues> earlier = settings.preset();
        settings = settings.withPreset(values -> Objects.requireNonNull(
                        recipe.apply(new Settings(earlier.apply(values))), "the recipe's settings")
                .unwrap());
        budgetChosen |= settings.resolved().get(AgentSettings.MEMORY) != 0;
        return this;
    }

    /** The model; {@link ModelKind#FAC_CTW} by default. */
    public AgentBuilder model(ModelKind model) {
        return choose(AgentSettings.MODEL, model);
    }

    /**
     * The paper's D: how many bits back the model looks, 0 to 4096; 32 by default. In the paper's model, depth costs no
     * memory.
     */
    public AgentBuilder depth(int bits) {
        return set(AgentSettings.DEPTH, Rule.Depth.bounded("depth", bits));
    }

    /**
     * Leaves no depth to choose. Contexts are told apart up to 65,000 bits back, which bounds the cost of a cycle. Any
     * deeper tree has a prior below 2<sup>-65000</sup>, so the model is the infinite one, to rounding, at least until
     * one percept bit has cost it 64,900 bits of surprise. Only for FAC-CTW and CTW as the paper has them.
     */
    public AgentBuilder unboundedDepth() {
        return set(AgentSettings.DEPTH, Rule.Depth.UNBOUNDED);
    }

    /**
     * The paper's m: how many cycles ahead the search looks, 1 to 10,000; 5 by default. Auto's is 2, since its values
     * see beyond it, as far as the {@link #discount} lets them.
     */
    public AgentBuilder horizon(int cycles) {
        return set(AgentSettings.HORIZON, (long) cycles);
    }

    /** The simulator; {@link SimulatorKind#POSTERIOR} by default. */
    public AgentBuilder simulator(SimulatorKind simulator) {
        return choose(AgentSettings.SIMULATOR, simulator);
    }

    /** The planner; {@link PlannerKind#UCT} by default. */
    public AgentBuilder planner(PlannerKind planner) {
        return choose(AgentSettings.PLANNER, planner);
    }

    /**
     * The simulations of {@link Agent#act()}, over all threads, 1 to 10<sup>9</sup>; 500 by default, and 8 under auto.
     * Auto skips up to 8 while it is frozen or its values have settled, and always runs a larger number. Except under
     * auto, one takes time in proportion to the horizon times the bits of a percept.
     */
    public AgentBuilder simulations(int simulations) {
        return set(AgentSettings.SIMULATIONS, (long) simulations);
    }

    /** The paper's C, the weight of exploration within the search; √2 by default. */
    public AgentBuilder ucb(double constant) {
        return set(AgentSettings.UCB, constant);
    }

    /**
     * The paper's ε: at age t the agent acts at random, without searching, with probability ε γ<sup>t</sup>. 0 by
     * default, with which an agent may never find the rewards that it does not expect. Auto explores in its own way,
     * and this adds to that.
     */
    public AgentBuilder epsilon(double probability) {
        return set(AgentSettings.EPSILON, probability);
    }

    /** The paper's γ, the factor by which {@link #epsilon} shrinks each cycle, 0 to 1; 1 by default. */
    public AgentBuilder decay(double factor) {
        return set(AgentSettings.DECAY, factor);
    }

    /**
     * Explores by softmax in place of ε-greedy: an action's probability goes as exp(value / temperature), by {@link
     * Agent#actionValue}. 0, the default, turns it off, but not auto's own exploration.
     */
    public AgentBuilder softmax(double temperature) {
        return set(AgentSettings.SOFTMAX, temperature);
    }

    /**
     * The greatest share of {@linkplain Agent#suggest suggested} cycles in which an auto agent plays something else. At
     * 0 it only watches and learns, and 1 is the default. Whatever the rewards, the share is never passed since the cap
     * was last changed, or in any other span, by more than one turn: 128 cycles, or an episode if that is longer.
     * {@link Agent#reconfigure} changes it from the next action on. The other presets refuse any share but 1.
     */
    public AgentBuilder maxDeviation(double share) {
        return set(AgentSettings.MAX_DEVIATION, share);
    }

    /** The seed; 0 by default. Equal settings and calls give equal actions, unless there are deadlines. */
    public AgentBuilder seed(long seed) {
        return set(AgentSettings.SEED, seed);
    }

    /**
     * The threads that search, the caller's included, 1 to 1024; 1 by default, which starts none. More need auto or
     * {@link SimulatorKind#POSTERIOR}, the one simulator that never writes to the model, and the agent must then be
     * {@linkplain Agent#close closed}.
     *
     * <p>Each thread grows a tree of its own, and their roots are added up, so a run repeats for a given seed and
     * number of threads. Each of T threads uses a UCB constant of C/√T, so that together they explore as much as one
     * tree would with all their simulations.
     */
    public AgentBuilder threads(int threads) {
        return set(AgentSettings.THREADS, (long) threads);
    }

    /**
     * The most bytes that the model may hold. At the budget it is {@linkplain Agent#isFull full}. It covers the model
     * and its history, but not the search tree, the simulator's cache or the journal of open marks. 0, the default, is
     * 64 MiB under auto, and else three quarters of the heap. {@link #settings} replaces the budget; {@link #preset}
     * keeps it.
     *
     * <p>The model is also full for as long as growing would leave the host less than a sixteenth of the heap, or at
     * least 8 MiB and at most 64. The paper's model adds at most one node of 40 bytes for each bit of a percept, and is
     * full at 2<sup>31</sup> nodes or bits of history. After 4 billion cycles its counts would overflow, so {@code
     * observe} then throws unless the agent is frozen.
     *
     * <p>Each search thread's cache for the posterior simulator starts at 26 KiB, and doubles as needed up to a quarter
     * of the budget, 1/64 of the heap or 13 MiB, whichever is least.
     */
    public AgentBuilder memory(long bytes) {
        set(AgentSettings.MEMORY, bytes);
        budgetChosen = true;
        return this;
    }

    /**
     * Whether to allocate all of {@link #memory}, the search tree and the simulator's cache at once, so that no cycle
     * allocates. Except under auto, the budget must then be set.
     */
    public AgentBuilder reserve(boolean reserve) {
        return set(AgentSettings.RESERVE, reserve);
    }

    /**
     * The bytes of each thread's search tree; a full tree stops growing and rolls out. 0, the default, is enough for
     * {@link #simulations}, up to 256 MiB, and grows to 1 MiB if a search needs it. Set it for long deadlines: a
     * simulation takes up to 60 bytes, and 24 for each action.
     */
    public AgentBuilder searchMemory(long bytes) {
        return set(AgentSettings.SEARCH_MEMORY, bytes);
    }

    /** The fields that are predicted whole; {@link SymbolKind#NONE} by default. */
    public AgentBuilder symbols(SymbolKind symbols) {
        return choose(AgentSettings.SYMBOLS, symbols);
    }

    /** How context bits are chosen and ordered; {@link ContextKind#SUFFIX} by default. */
    public AgentBuilder context(ContextKind context) {
        return choose(AgentSettings.CONTEXT, context);
    }

    /** The prior's weight in a node's estimate, in observations, 0.001 to 1000; 1 by default, which is KT for a bit. */
    public AgentBuilder concentration(double observations) {
        return set(AgentSettings.CONCENTRATION, observations);
    }

    /**
     * Up to 64 predicates that every context starts with, before its {@link #depth} latest bits. With depth 0 they take
     * the place of those bits, the action's included.
     */
    public AgentBuilder predicates(ContextPredicate... predicates) {
        host = host.withPredicates(List.of(predicates));
        return this;
    }

    /**
     * More models to mix with the one that these settings describe, each as its changes to the model, depth, symbols,
     * context or concentration: {@code "depth=8+model=cts/depth=16"} adds two. They share the memory budget equally.
     */
    public AgentBuilder mixture(String variants) {
        return set(AgentSettings.MIXTURE, variants);
    }

    /**
     * Up to 255 hypotheses of the host's to mix with the agent's own models. With episodes, each must be an {@link
     * org.mcaixi.spi.EpisodicHostModel}.
     */
    public AgentBuilder hostModels(HostModel... models) {
        host = host.withModels(List.of(models));
        return this;
    }

    /** The rollout policy; {@link RolloutKind#UNIFORM} by default. */
    public AgentBuilder rollout(RolloutKind rollout) {
        return choose(AgentSettings.ROLLOUT, rollout);
    }

    /** The host's rollout policy, in place of the uniform one. */
    public AgentBuilder rolloutPolicy(RolloutPolicy policy) {
        host = host.withPolicy(Objects.requireNonNull(policy, "policy"));
        return this;
    }

    /**
     * The weight of a {@linkplain RolloutKind#LEARNT learnt} policy's probabilities in UCB, in C's units; 0 by default.
     */
    public AgentBuilder prior(double weight) {
        return set(AgentSettings.PRIOR, weight);
    }

    /**
     * The factor by which each cycle's reward counts less than the one before, 0 to 1; 1 by default. Under auto it is
     * 0.99 by default, and anything above 0.999999 is taken as that.
     */
    public AgentBuilder discount(double factor) {
        return set(AgentSettings.DISCOUNT, factor);
    }

    /** Whether a history's value in the search is its best action's, in place of the mean of its returns. */
    public AgentBuilder bellman(boolean bellman) {
        return set(AgentSettings.BELLMAN, bellman);
    }

    /**
     * Whether the subtree of what really happened is kept for the next decision. Simulations then run one cycle past
     * the horizon, so that the kept values are sums over the right one.
     */
    public AgentBuilder reuse(boolean reuse) {
        return set(AgentSettings.REUSE, reuse);
    }

    /** Whether a simulated cycle earns its mean reward, in place of the one drawn. Needs {@link #symbols}. */
    public AgentBuilder expectedRewards(boolean expected) {
        return set(AgentSettings.EXPECTED_REWARDS, expected);
    }

    /**
     * Credits each reward with what tends to follow it beyond the horizon: how much more has been earned in this many
     * cycles after it than in as many before. At most 1000; 0, the default, turns it off. Needs {@link
     * #expectedRewards} and {@linkplain ContextKind#LEARNT learnt} contexts. With episodes it credits nothing,
     * since it would look past their ends.
     */
    public AgentBuilder aftermath(int cycles) {
        return set(AgentSettings.AFTERMATH, (long) cycles);
    }

    /**
     * Whether {@link #ucb} multiplies the range of the returns seen in this search, in place of their possible range.
     */
    public AgentBuilder adaptiveUcb(boolean adaptive) {
        return set(AgentSettings.ADAPTIVE_UCB, adaptive);
    }

    /** The clock that deadlines refer to, read by every search thread; {@link System#nanoTime} by default. */
    public AgentBuilder clock(NanoClock clock) {
        host = host.withClock(clock);
        return this;
    }

    /**
     * How search threads wait, and the caller while it waits for them; called once for each. By default they spin, then
     * yield, then park for up to 0.1 s. Each is unparked when its wait ends, so a long park delays nothing.
     */
    public AgentBuilder idleStrategy(Supplier<IdleStrategy> strategies) {
        host = host.withIdleStrategies(strategies);
        return this;
    }

    /**
     * Builds an agent that has seen nothing.
     *
     * @throws IllegalArgumentException if the settings conflict, or the memory that they ask for cannot be had
     */
    public Agent build() {
        return new Agent(spec, AgentCore.create(spec.unwrap(), settings.resolved(), host));
    }

    /**
     * As {@link Agent#load(InputStream)}, with what a snapshot cannot hold taken from this builder: the clock, the idle
     * strategy, the predicates, the host models and the rollout policy. The settings are the snapshot's, except that
     * a {@link #memory} budget given to this builder replaces its own. Given more, a full model grows again.
     *
     * @throws IOException also if the snapshot is of another spec, or its agent had other numbers of those things,
     *     or its model does not fit the new budget
     */
    public Agent load(InputStream in) throws IOException {
        Agent agent;
        try {
            agent = new Agent(AgentCodec.read(in, host, this::withChosenBudget));
        } catch (ContainerException e) {
            throw new SnapshotException(e);
        }
        if (!agent.spec().equals(spec)) {
            agent.close();
            throw new IOException("the snapshot's agent has " + agent.spec() + ", not " + spec);
        }
        return agent;
    }

    private SettingValues withChosenBudget(SettingValues saved) {
        SettingValues own = settings.resolved();
        return budgetChosen
                ? AgentSettings.withBudget(saved, own.get(AgentSettings.MEMORY), own.get(AgentSettings.RESERVE))
                : saved;
    }

    /** Each of the API's enums has a twin in the wiring, with the same constants. */
    private <E extends Enum<E>> AgentBuilder choose(Setting<E> setting, Enum<?> kind) {
        Objects.requireNonNull(kind, setting.name());
        return set(setting, Enum.valueOf(setting.defaultValue().getDeclaringClass(), kind.name()));
    }

    private <T> AgentBuilder set(Setting<T> setting, T value) {
        settings = settings.withChoices(SettingValues.NONE.with(setting, value));
        return this;
    }
}
