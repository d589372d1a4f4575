package org.mcaixi.experiments.run;

import static org.mcaixi.experiments.run.RunSettings.AGENT;
import static org.mcaixi.experiments.run.RunSettings.CHECKPOINT_EVERY;
import static org.mcaixi.experiments.run.RunSettings.CYCLES;
import static org.mcaixi.experiments.run.RunSettings.EVAL_CYCLES;
import static org.mcaixi.experiments.run.RunSettings.EVAL_FROZEN;
import static org.mcaixi.experiments.run.RunSettings.EVAL_SIMULATIONS;
import static org.mcaixi.experiments.run.RunSettings.FREEZE_AT;
import static org.mcaixi.experiments.run.RunSettings.IDLE;
import static org.mcaixi.experiments.run.RunSettings.PRESET;
import static org.mcaixi.experiments.run.RunSettings.SUGGEST;
import static org.mcaixi.experiments.run.RunSettings.TIME_PER_CYCLE;
import static org.mcaixi.experiments.run.RunSettings.WINDOW;
import static org.mcaixi.settings.AgentSettings.DISCOUNT;
import static org.mcaixi.settings.AgentSettings.SEARCH_MEMORY;
import static org.mcaixi.settings.AgentSettings.SIMULATIONS;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Settings;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.players.PlayerSettings;
import org.mcaixi.experiments.rivals.QLearning;
import org.mcaixi.io.ContainerException;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.LayeredSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;

/**
 * Everything that decides a run, as one immutable value: the environment, the agent's settings and the {@linkplain
 * RunSettings run's own}. Flags, files and snapshots all set it through {@link #with}, and what is set there overrides
 * the preset, whichever comes first. Those methods throw {@link IllegalArgumentException} for an unknown name, or for a
 * value that breaks its rule.
 */
public final class RunPlan {
    private static final long LONG_EVALUATION = 100_000;

    /** A deadline allows an unknown number of simulations, so its search tree is a large one. */
    private static final long TIMED_SEARCH_MEMORY = 32L << 20;

    private final Blueprint blueprint;
    private final LayeredSettings agent;
    private final SettingValues own;

    // Read in every cycle.
    private final long cycles;
    private final long evalCycles;

    /** Converted on first use. Threads that race make equal, immutable values. */
    private @Nullable Settings settings;

    private RunPlan(Blueprint blueprint, LayeredSettings agent, SettingValues own) {
        this.blueprint = blueprint;
        this.agent = agent;
        this.own = own;
        this.cycles = own.get(CYCLES);
        this.evalCycles = !own.has(EVAL_CYCLES) && evaluatesLong() ? LONG_EVALUATION : own.get(EVAL_CYCLES);
    }

    /** The default run of an environment: a task's or a host's is its own cycles under the auto preset. */
    public static RunPlan of(Blueprint blueprint) {
        Optional<Long> ownCycles =
                blueprint.task().map(Task::cycles).or(() -> blueprint.host().map(Host::cycles));
        SettingValues own = SettingValues.NONE
                .with(AGENT, AGENT.defaultValue())
                .with(IDLE, IDLE.defaultValue())
                .with(PRESET, ownCycles.isPresent() ? Preset.AUTO : PRESET.defaultValue())
                .with(CYCLES, ownCycles.orElse(CYCLES.defaultValue()));
        return new RunPlan(blueprint, LayeredSettings.of(ApiSettings.values(blueprint.settings())), own).withRecipe();
    }

    /** With all these changes at once, to the agent's settings or the run's. */
    public RunPlan with(SettingValues changes) {
        RunPlan changed = new RunPlan(
                blueprint,
                agent.withChoices(changes.only(AgentSettings.TABLE.all())),
                own.withAll(changes.only(RunSettings.TABLE.all())));
        // Naming the agent or the preset that a plan already has changes nothing.
        return changed.playerKind() == playerKind() && changed.preset() == preset() ? changed : changed.withRecipe();
    }

    public <T> RunPlan with(Setting<T> setting, T value) {
        return with(SettingValues.NONE.with(setting, value));
    }

    public RunPlan with(Setting<Long> setting, long value) {
        return with(SettingValues.NONE.with(setting, value));
    }

    /** In the text form, for which {@code toString} serves. */
    public RunPlan with(String name, Object value) {
        return withAll(Map.of(name, value));
    }

    public RunPlan withAll(Map<String, ?> values) {
        SettingValues changes = SettingValues.NONE;
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            changes = changes.withText(
                    RunSettings.named(entry.getKey()), entry.getValue().toString());
        }
        return with(changes);
    }

    /** The same plan, but what has been set so far gives way to a preset, as the environment's own settings do. */
    public RunPlan asDefaults() {
        return new RunPlan(blueprint, agent.asDefaults(), own);
    }

    private RunPlan withRecipe() {
        return new RunPlan(blueprint, agent.withPreset(this::applyRecipe), own);
    }

    private SettingValues applyRecipe(SettingValues values) {
        SettingValues recipe;
        if (playerKind() == PlayerKind.Q_LEARNING) {
            recipe = ApiSettings.values(QLearning.recipe(blueprint.spec(), ApiSettings.of(values)));
        } else if (playerKind() != PlayerKind.MC_AIXI && preset() == Preset.AUTO) {
            recipe = values; // The other rivals explore only by chance, so they keep the environment's schedule.
        } else {
            recipe = preset().apply(values);
        }
        // An environment's own discount is part of its problem, so no recipe replaces it.
        OptionalDouble discount = blueprint.discount();
        return discount.isPresent() ? recipe.with(DISCOUNT, discount.getAsDouble()) : recipe;
    }

    /** Returns vary much, so the evaluation of a task, or of any episodes, is long if the player is fast. */
    private boolean evaluatesLong() {
        boolean fast = playerKind() == PlayerKind.MC_AIXI
                ? preset() == Preset.AUTO
                : !playerKind().isPapersRival();
        return fast && (blueprint.task().isPresent() || blueprint.spec().hasEpisodes());
    }

    /** @throws IllegalArgumentException if the player cannot play the environment */
    public void checkPlayable() {
        boolean isHost = blueprint.host().isPresent();
        if ((playerKind() == PlayerKind.RULE || own.get(SUGGEST)) && !isHost) {
            throw new IllegalArgumentException(blueprint.name() + " has no rule to "
                    + (own.get(SUGGEST) ? "suggest" : "play") + "; the hosts that have one are "
                    + Stream.of(Host.values()).map(Host::id).collect(Collectors.joining(", ")));
        }
        boolean needsBits = switch (playerKind()) {
            case MC_AIXI -> preset() != Preset.AUTO;
            case U_TREE, ACTIVE_LZ, Q_LEARNING -> true;
            case RANDOM, RULE -> false;
        };
        if (isHost && needsBits) {
            String player = playerKind() == PlayerKind.MC_AIXI
                    ? "the " + preset().id() + " preset"
                    : playerKind().id();
            throw new IllegalArgumentException(player + " cannot play " + blueprint.name()
                    + ", whose percepts are fields and real rewards with no range; use the auto preset, or the agent"
                    + " rule or random");
        }
    }

    public Blueprint blueprint() {
        return blueprint;
    }

    public Preset preset() {
        return own.get(PRESET);
    }

    /** The agent's settings while it learns. */
    public Settings settings() {
        Settings known = settings;
        if (known == null) {
            known = ApiSettings.of(learningValues());
            settings = known;
        }
        return known;
    }

    /** The agent's settings while it is evaluated. */
    public Settings evalSettings() {
        return ApiSettings.of(learningValues().with(SIMULATIONS, evalSimulations()));
    }

    private SettingValues learningValues() {
        SettingValues values = agent.resolved();
        return nanosPerCycle() > 0 && values.hasDefaults(SEARCH_MEMORY)
                ? values.with(SEARCH_MEMORY, TIMED_SEARCH_MEMORY)
                : values;
    }

    private long evalSimulations() {
        return own.has(EVAL_SIMULATIONS)
                ? own.get(EVAL_SIMULATIONS)
                : agent.resolved().get(SIMULATIONS);
    }

    public PlayerKind playerKind() {
        return own.get(AGENT);
    }

    public PlayerSettings playerSettings() {
        return new PlayerSettings(settings(), nanosPerCycle(), own.get(IDLE), own.getInt(WINDOW));
    }

    /** Whether the host's rule makes suggestions, which only the engine's agent can take. */
    public boolean suggests() {
        return own.get(SUGGEST) && playerKind() == PlayerKind.MC_AIXI;
    }

    public long cycles() {
        return cycles;
    }

    public long evalCycles() {
        return evalCycles;
    }

    public long totalCycles() {
        return cycles + evalCycles;
    }

    /** Whether the player learns nothing while it is evaluated. */
    public boolean isEvalFrozen() {
        return own.get(EVAL_FROZEN);
    }

    /** The age from which the model learns nothing; by default, never. */
    public long freezeAt() {
        return own.get(FREEZE_AT);
    }

    /** 0 for no checkpoints. */
    public long checkpointEvery() {
        return own.get(CHECKPOINT_EVERY);
    }

    /** 0 for a count of simulations. */
    public long nanosPerCycle() {
        return own.get(TIME_PER_CYCLE);
    }

    /** The settings from which {@link #withAll} rebuilds this plan. */
    public Map<String, Object> asMap() {
        Map<String, Object> set = new TreeMap<>();
        for (Setting<?> setting : RunSettings.TABLE.all()) {
            if (own.has(setting)) {
                set.put(setting.name(), own.plain(setting));
            }
        }
        Map<String, Object> map = new LinkedHashMap<>(set);
        map.put(EVAL_CYCLES.name(), evalCycles);
        map.putAll(agent.resolved().asMap(AgentSettings.TABLE.all()));
        return map;
    }

    /** Every setting as it takes effect, the main ones first; null for those that are off. */
    public Map<String, @Nullable Object> resolved() {
        SettingValues values = own.with(EVAL_CYCLES, evalCycles).with(EVAL_SIMULATIONS, evalSimulations());
        Map<String, @Nullable Object> map =
                new LinkedHashMap<>(values.asMap(List.of(AGENT, PRESET, CYCLES, EVAL_CYCLES)));
        map.putAll(learningValues().asMap(AgentSettings.TABLE.all()));
        map.putAll(values.asMap(RunSettings.TABLE.all()));
        for (Setting<?> setting : List.of(TIME_PER_CYCLE, FREEZE_AT, CHECKPOINT_EVERY)) {
            if (!own.has(setting)) {
                map.put(setting.name(), null);
            }
        }
        if (playerKind() != PlayerKind.Q_LEARNING) {
            map.put(WINDOW.name(), null);
        }
        return map;
    }

    public void write(DataOutput out) throws IOException {
        StringCodec.write(out, blueprint.name());
        StringCodec.writeMap(out, blueprint.definition());
        StringCodec.writeMap(out, asMap());
    }

    public static RunPlan read(DataInputStream in) throws IOException {
        try {
            RunPlan plan = of(Blueprint.define(StringCodec.read(in), StringCodec.readMap(in)))
                    .withAll(StringCodec.readMap(in));
            plan.checkPlayable();
            return plan;
        } catch (IllegalArgumentException e) {
            throw ContainerException.corrupt(String.valueOf(e.getMessage()));
        }
    }
}
