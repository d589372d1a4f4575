package org.mcaixi;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.search.SearchRules;

/**
 * Every setting of an agent, as one immutable value. {@link AgentBuilder} says what each means; their names here are
 * those of its methods, in snake case.
 */
public final class Settings {
    /** From this horizon up, returns are so noisy that the best of a node's values misleads more than their mean. */
    private static final int LONG_HORIZON = 10;

    private static final Settings DEFAULTS = new Settings(
            Setting.ALL.stream().collect(Collectors.toUnmodifiableMap(Setting::name, Setting::defaultValue)));

    private final Map<String, ?> values;

    private Settings(Map<String, ?> values) {
        this.values = values;
    }

    /** The settings of a new builder. */
    public static Settings defaults() {
        return DEFAULTS;
    }

    /**
     * These settings with one changed, in its text form: {@code with("planner", "one-ply")}.
     *
     * @throws IllegalArgumentException if there is no such setting, or the value breaks its rule
     */
    public Settings with(String name, String value) {
        return withText(Setting.named(name), value);
    }

    /**
     * These settings with the tuned recipe, which is the same for every environment and learns from much less
     * experience than the paper's. It replaces the coding, estimator, search rules and exploration, and keeps the
     * depth, horizon, simulations, seed, threads and memory. Set the horizon first, since only one below 10 gets
     * Bellman backups.
     */
    public Settings tuned() {
        return with(Setting.VALUES, false)
                .with(Setting.SYMBOLS, SymbolKind.PERCEPT)
                .with(Setting.CONTEXT, ContextKind.LEARNT)
                .with(Setting.CONCENTRATION, 0.5)
                .with(Setting.ROLLOUT, RolloutKind.GREEDY)
                .with(Setting.EXPECTED_REWARDS, true)
                .with(Setting.AFTERMATH, 48L)
                .with(Setting.BELLMAN, horizon() < LONG_HORIZON)
                .with(Setting.ADAPTIVE_UCB, true)
                .with(Setting.UCB, 0.75)
                .with(Setting.DISCOUNT, 0.95)
                .with(Setting.EPSILON, 0.7)
                .with(Setting.DECAY, 0.9998);
    }

    /**
     * These settings with the auto recipe, which takes nothing from a task but its spec. It learns values that see far
     * ahead, finds out what to remember, and explores less as it learns more. Only the seed, the threads and the memory
     * are kept. It has no use for a depth, and its discount, at most 0.999, is fixed once the agent is built.
     */
    public Settings auto() {
        return DEFAULTS.with(Setting.SEED, seed())
                .with(Setting.THREADS, get(Setting.THREADS))
                .with(Setting.MEMORY, memory())
                .with(Setting.RESERVE, get(Setting.RESERVE))
                .with(Setting.SEARCH_MEMORY, get(Setting.SEARCH_MEMORY))
                .with(Setting.VALUES, true)
                .with(Setting.DISCOUNT, 0.99)
                .with(Setting.HORIZON, 2L)
                .with(Setting.SIMULATIONS, 8L)
                .with(Setting.EXPECTED_REWARDS, true)
                .with(Setting.BELLMAN, true)
                .with(Setting.ADAPTIVE_UCB, true)
                .with(Setting.UCB, 0.75);
    }

    private <T> Settings withText(Setting<T> setting, String text) {
        return with(setting, setting.parser().apply(text));
    }

    <T> Settings with(Setting<T> setting, T value) {
        setting.check().accept(value);
        Map<String, Object> changed = new HashMap<>(values);
        changed.put(setting.name(), value);
        if (value == ModelKind.CTS) {
            changed.replace(Setting.SIMULATOR.name(), SimulatorKind.POSTERIOR, SimulatorKind.JOURNAL);
        }
        if (value instanceof String mixture) {
            Variants.of(this, mixture);
        }
        return new Settings(changed);
    }

    /** With another budget, which is reserved if the old one was or if {@code reserve} asks. */
    Settings withBudget(long memory, boolean reserve) {
        return with(Setting.MEMORY, memory).with(Setting.RESERVE, memory > 0 && (reserve || get(Setting.RESERVE)));
    }

    /** @throws IllegalArgumentException if they differ in a setting that is fixed once an agent is built */
    void checkSameModel(Settings other) {
        for (Setting<?> setting : Setting.ALL) {
            boolean fixed = setting.shapesModel() || (get(Setting.VALUES) && setting.equals(Setting.DISCOUNT));
            if (fixed && !get(setting).equals(other.get(setting))) {
                throw new IllegalArgumentException(setting.name() + " must stay " + asMap().get(setting.name())
                        + " once an agent is built, but was " + other.asMap().get(setting.name()));
            }
        }
    }

    boolean hasDefaults(Setting<?>... settings) {
        return Arrays.stream(settings).allMatch(setting -> get(setting).equals(setting.defaultValue()));
    }

    /** The settings of each of the agent's own models: these, then those of the mixture. */
    List<Settings> members() {
        return Stream.concat(Stream.of(this), Variants.of(this, get(Setting.MIXTURE)).stream())
                .toList();
    }

    /**
     * UCB's width goes as 1 / √visits, and each of T trees makes about one in T of a node's visits. With the whole
     * constant they would together spend T times as much on bad actions as one tree does, and gain nothing on it.
     */
    double ucbOfEachThread() {
        return get(Setting.UCB) / Math.sqrt(threads());
    }

    SearchRules searchRules() {
        return new SearchRules(
                horizon(),
                get(Setting.DISCOUNT),
                ucbOfEachThread(),
                get(Setting.ADAPTIVE_UCB),
                get(Setting.BELLMAN),
                get(Setting.EXPECTED_REWARDS),
                get(Setting.PRIOR),
                get(Setting.REUSE),
                get(Setting.VALUES));
    }

    @SuppressWarnings("unchecked") // Only with() stores values, and it takes the setting's own type.
    <T> T get(Setting<T> setting) {
        return (T) Objects.requireNonNull(values.get(setting.name()));
    }

    /**
     * All the settings by name, as {@code Long}, {@code Double}, {@code Boolean} or {@code String} values whose {@code
     * toString} is what {@link #with(String, String)} takes.
     */
    public Map<String, Object> asMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Setting<?> setting : Setting.ALL) {
            Object value = get(setting);
            map.put(setting.name(), value instanceof Enum ? Setting.text(value) : value);
        }
        map.replace(Setting.DEPTH.name(), Setting.UNBOUNDED_DEPTH, Setting.UNBOUNDED);
        return Collections.unmodifiableMap(map);
    }

    /** See {@link AgentBuilder#depth}; 65,000 if it is {@linkplain AgentBuilder#unboundedDepth unbounded}. */
    public int depth() {
        return get(Setting.DEPTH).intValue();
    }

    /** See {@link AgentBuilder#horizon}. */
    public int horizon() {
        return get(Setting.HORIZON).intValue();
    }

    /** See {@link AgentBuilder#simulations}. */
    public int simulations() {
        return get(Setting.SIMULATIONS).intValue();
    }

    /** See {@link AgentBuilder#seed}. */
    public long seed() {
        return get(Setting.SEED);
    }

    /** See {@link AgentBuilder#threads}. */
    public int threads() {
        return get(Setting.THREADS).intValue();
    }

    /** See {@link AgentBuilder#memory}. */
    public long memory() {
        return get(Setting.MEMORY);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return asMap().hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
