package org.mcaixi.experiments.run;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Settings;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.players.Idle;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.players.PlayerSettings;
import org.mcaixi.experiments.rivals.QLearning;
import org.mcaixi.io.ContainerException;

/**
 * Everything that decides a run, as one immutable value: the environment, the engine's {@link Settings}, and the
 * settings of the run itself. Options, files and snapshots all set it through {@link #with}, and what is set there
 * overrides the preset, whichever comes first.
 */
public final class RunPlan {
    public static final String AGENT = "agent";
    public static final String CYCLES = "cycles";
    public static final String EVAL_CYCLES = "eval_cycles";
    public static final String EVAL_SIMULATIONS = "eval_simulations";
    public static final String EVAL_FROZEN = "eval_frozen";
    public static final String TIME_PER_CYCLE = "time_per_cycle_ns";
    public static final String FREEZE_AT = "freeze_at";
    public static final String CHECKPOINT_EVERY = "checkpoint_every";
    public static final String PRESET = "preset";
    public static final String IDLE = "idle";
    public static final String WINDOW = "window";
    public static final String PAPER = "paper";
    public static final String TUNED = "tuned";
    public static final String AUTO = "auto";

    private static final long MAX_COUNT = 1_000_000_000_000_000L;
    private static final int MAX_WINDOW = 64;
    private static final long DEFAULT_CYCLES = 10_000;
    private static final long SHORT_EVALUATION = 2_000;
    private static final long LONG_EVALUATION = 100_000;

    /** A deadline allows an unknown number of simulations, so its search tree is a large one. */
    private static final String TIMED_SEARCH_MEMORY = Long.toString(32L << 20);

    private final Blueprint blueprint;
    private final LayeredSettings layers;

    /** Those that have been set. */
    private final Map<String, Object> own;

    private final long evalCycles;

    private RunPlan(Blueprint blueprint, LayeredSettings layers, Map<String, Object> own) {
        this.blueprint = blueprint;
        this.layers = layers;
        this.own = own;
        this.evalCycles = own.get(EVAL_CYCLES) instanceof Long cycles ? cycles : defaultEvalCycles();
    }

    /** The default run of an environment: a task's is its own cycles under the auto preset. */
    public static RunPlan of(Blueprint blueprint) {
        Optional<Task> task = blueprint.task();
        Map<String, Object> own = Map.ofEntries(
                Map.entry(AGENT, PlayerKind.MC_AIXI.id()),
                Map.entry(PRESET, task.isPresent() ? AUTO : PAPER),
                Map.entry(CYCLES, task.map(Task::cycles).orElse(DEFAULT_CYCLES)),
                Map.entry(IDLE, Idle.BACKOFF.id()));
        return new RunPlan(blueprint, LayeredSettings.of(blueprint.settings()), own).withPresetApplied();
    }

    /** @throws IllegalArgumentException if there is no such setting, or the value breaks its rule */
    public RunPlan with(String name, String value) {
        return switch (name) {
            case AGENT -> withRecipe(name, PlayerKind.named(value).id());
            case IDLE -> withOwn(name, Idle.named(value).id());
            case PRESET -> withRecipe(name, oneOf(name, value, PAPER, TUNED, AUTO));
            case EVAL_FROZEN -> withOwn(name, Boolean.valueOf(oneOf(name, value, "true", "false")));
            case WINDOW -> withOwn(name, count(name, value, 1, MAX_WINDOW));
            case CYCLES, EVAL_CYCLES, FREEZE_AT -> withOwn(name, count(name, value, 0, MAX_COUNT));
            case TIME_PER_CYCLE, CHECKPOINT_EVERY -> withOwn(name, count(name, value, 1, MAX_COUNT));
            case EVAL_SIMULATIONS ->
                withOwn(name, (long)
                        layers.effective().with("simulations", value).simulations());
            default -> new RunPlan(blueprint, layers.with(name, value), own);
        };
    }

    public RunPlan with(String name, long value) {
        return with(name, Long.toString(value));
    }

    public RunPlan withAll(Map<String, ?> values) {
        RunPlan plan = this;
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            plan = plan.with(entry.getKey(), entry.getValue().toString());
        }
        return plan;
    }

    /** The same plan, but what has been set so far gives way to a preset, as the environment's own settings do. */
    public RunPlan asDefaults() {
        return new RunPlan(blueprint, layers.asDefaults(), own);
    }

    private RunPlan withOwn(String name, Object value) {
        Map<String, Object> changed = new HashMap<>(own);
        changed.put(name, value);
        return new RunPlan(blueprint, layers, changed);
    }

    /** Naming the agent or the preset that a plan already has changes nothing. */
    private RunPlan withRecipe(String name, String value) {
        return value.equals(own.get(name)) ? this : withOwn(name, value).withPresetApplied();
    }

    private RunPlan withPresetApplied() {
        return new RunPlan(blueprint, layers.withPreset(this::applyPreset), own);
    }

    /** An environment's own discount is part of its problem, so no recipe replaces it. */
    private Settings applyPreset(Settings settings) {
        Settings recipe = applyRecipe(settings);
        OptionalDouble discount = blueprint.discount();
        return discount.isPresent() ? recipe.with("discount", Double.toString(discount.getAsDouble())) : recipe;
    }

    private Settings applyRecipe(Settings settings) {
        if (playerKind() == PlayerKind.Q_LEARNING) {
            return QLearning.recipe(blueprint.spec(), settings);
        }
        return switch (preset()) {
            case TUNED -> settings.tuned();
            // The other rivals explore only by chance, so they keep the environment's schedule.
            case AUTO -> playerKind() == PlayerKind.MC_AIXI ? settings.auto() : settings;
            default -> settings;
        };
    }

    /** {@link #PAPER}, {@link #TUNED} or {@link #AUTO}. */
    public String preset() {
        return String.valueOf(own.get(PRESET));
    }

    private static String oneOf(String name, String text, String... words) {
        return Arrays.stream(words)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        name + " must be one of " + String.join(", ", words) + ", but was '" + text + "'"));
    }

    private static long count(String name, String text, long min, long max) {
        long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ", but was " + text);
        }
        return value;
    }

    public Blueprint blueprint() {
        return blueprint;
    }

    /** The engine's settings while learning. */
    public Settings settings() {
        Settings settings = layers.effective();
        boolean unsized = Objects.equals(settings.asMap().get("search_memory"), 0L);
        return nanosPerCycle() > 0 && unsized ? settings.with("search_memory", TIMED_SEARCH_MEMORY) : settings;
    }

    /** The engine's settings while being evaluated. */
    public Settings evalSettings() {
        return settings()
                .with(
                        "simulations",
                        Long.toString(
                                number(EVAL_SIMULATIONS, layers.effective().simulations())));
    }

    public PlayerKind playerKind() {
        return PlayerKind.named(String.valueOf(own.get(AGENT)));
    }

    public PlayerSettings playerSettings() {
        return new PlayerSettings(settings(), nanosPerCycle(), Idle.named(String.valueOf(own.get(IDLE))), window());
    }

    public long cycles() {
        return number(CYCLES, 0);
    }

    public long evalCycles() {
        return evalCycles;
    }

    /** Returns vary much, so the evaluation of a task, or of any episodes, is long if the player is fast. */
    private long defaultEvalCycles() {
        boolean fast = playerKind() == PlayerKind.MC_AIXI
                ? preset().equals(AUTO)
                : !playerKind().isPapersRival();
        return fast && (blueprint.task().isPresent() || blueprint.spec().hasEpisodes())
                ? LONG_EVALUATION
                : SHORT_EVALUATION;
    }

    /** Whether the player learns nothing while it is evaluated. */
    public boolean isEvalFrozen() {
        return Objects.equals(own.get(EVAL_FROZEN), true);
    }

    private int window() {
        return (int) number(WINDOW, 1);
    }

    public long totalCycles() {
        return cycles() + evalCycles();
    }

    /** The age from which the model learns nothing; by default, never. */
    public long freezeAt() {
        return number(FREEZE_AT, Long.MAX_VALUE);
    }

    /** 0 for no checkpoints. */
    public long checkpointEvery() {
        return number(CHECKPOINT_EVERY, 0);
    }

    /** 0 for a count of simulations. */
    public long nanosPerCycle() {
        return number(TIME_PER_CYCLE, 0);
    }

    private long number(String name, long absent) {
        return own.get(name) instanceof Long value ? value : absent;
    }

    /** The settings from which {@link #withAll} rebuilds this plan. */
    public Map<String, Object> asMap() {
        Map<String, Object> map = new LinkedHashMap<>(new TreeMap<>(own));
        map.put(EVAL_CYCLES, evalCycles());
        map.putAll(layers.effective().asMap());
        return map;
    }

    /** Every setting as it takes effect; null for those that are off. */
    public Map<String, @Nullable Object> resolved() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        List.of(AGENT, PRESET, CYCLES).forEach(name -> map.put(name, own.get(name)));
        map.put(EVAL_CYCLES, evalCycles());
        map.putAll(settings().asMap());
        map.put(EVAL_SIMULATIONS, (long) evalSettings().simulations());
        List.of(TIME_PER_CYCLE, FREEZE_AT, CHECKPOINT_EVERY, IDLE).forEach(name -> map.put(name, own.get(name)));
        map.put(EVAL_FROZEN, isEvalFrozen());
        map.put(WINDOW, playerKind() == PlayerKind.Q_LEARNING ? Long.valueOf(window()) : null);
        return map;
    }

    public void write(DataOutput out) throws IOException {
        Texts.write(out, blueprint.name());
        Texts.writeMap(out, blueprint.definition());
        Texts.writeMap(out, asMap());
    }

    public static RunPlan read(DataInputStream in) throws IOException {
        try {
            return of(Blueprint.define(Texts.read(in), Texts.readMap(in))).withAll(Texts.readMap(in));
        } catch (IllegalArgumentException e) {
            throw ContainerException.corrupt(String.valueOf(e.getMessage()));
        }
    }
}
