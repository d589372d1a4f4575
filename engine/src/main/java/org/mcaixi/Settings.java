package org.mcaixi;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.SettingValues;

/**
 * Every setting of an agent, as one immutable value. {@link AgentBuilder} says what each means; their names here are
 * those of its methods, in snake case. One has no method: {@code without} names a part of auto to leave out.
 */
public final class Settings {
    private static final Settings DEFAULTS = new Settings(SettingValues.NONE);

    private final SettingValues values;

    Settings(SettingValues values) {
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
        SettingValues change = SettingValues.NONE.withText(AgentSettings.TABLE.named(name), value);
        return new Settings(AgentSettings.change(values, change));
    }

    /**
     * These settings with the tuned recipe, which is the same for every environment and learns from much less
     * experience than the paper's. It replaces the coding, estimator, search rules and exploration, and keeps the
     * depth, horizon, simulations, seed, threads and memory. Set the horizon first, since only one below 10 gets
     * Bellman backups. With {@link AgentBuilder#preset} the order does not matter.
     */
    public Settings tuned() {
        return new Settings(Preset.TUNED.apply(values));
    }

    /**
     * These settings with the auto recipe, which takes nothing from a task but its spec. It learns values that see far
     * ahead, finds out what to remember, and explores less as it learns more. Only the seed, the threads, the settings
     * of memory and the {@link #maxDeviation} are kept.
     *
     * <p>It takes at most 1,024 actions. {@link AgentBuilder} lists the settings that it has no use for, and its
     * discount is fixed once the agent is built.
     */
    public Settings auto() {
        return new Settings(Preset.AUTO.apply(values));
    }

    /**
     * All the settings by name, as {@code Long}, {@code Double}, {@code Boolean} or {@code String} values whose {@code
     * toString} is what {@link #with(String, String)} takes.
     */
    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(values.asMap(AgentSettings.TABLE.all()));
    }

    /** See {@link AgentBuilder#depth}; 65,000 if it is {@linkplain AgentBuilder#unboundedDepth unbounded}. */
    public int depth() {
        return values.getInt(AgentSettings.DEPTH);
    }

    /** See {@link AgentBuilder#horizon}. */
    public int horizon() {
        return values.getInt(AgentSettings.HORIZON);
    }

    /** See {@link AgentBuilder#simulations}. */
    public int simulations() {
        return values.getInt(AgentSettings.SIMULATIONS);
    }

    /** See {@link AgentBuilder#seed}. */
    public long seed() {
        return values.get(AgentSettings.SEED);
    }

    /** See {@link AgentBuilder#threads}. */
    public int threads() {
        return values.getInt(AgentSettings.THREADS);
    }

    /** See {@link AgentBuilder#memory}. */
    public long memory() {
        return values.get(AgentSettings.MEMORY);
    }

    /** See {@link AgentBuilder#maxDeviation}. */
    public double maxDeviation() {
        return values.get(AgentSettings.MAX_DEVIATION);
    }

    /** These settings with another {@link AgentBuilder#maxDeviation}, for {@link Agent#reconfigure}. */
    public Settings withMaxDeviation(double share) {
        return new Settings(values.with(AgentSettings.MAX_DEVIATION, share));
    }

    SettingValues unwrap() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && asMap().equals(that.asMap());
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
