package org.mcaixi.experiments.run;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Settings;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.players.Idle;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.players.PlayerSettings;
import org.mcaixi.io.ContainerException;

/**
 * Everything that decides a run, as one immutable value: the environment, the engine's {@link Settings}, and the
 * settings of the run itself. Options, files and snapshots all set it through {@link #with}.
 */
public final class RunPlan {
    public static final String AGENT = "agent";
    public static final String CYCLES = "cycles";
    public static final String EVAL_CYCLES = "eval_cycles";
    public static final String EVAL_SIMULATIONS = "eval_simulations";
    public static final String TIME_PER_CYCLE = "time_per_cycle_ns";
    public static final String FREEZE_AT = "freeze_at";
    public static final String CHECKPOINT_EVERY = "checkpoint_every";
    public static final String PRESET = "preset";
    public static final String IDLE = "idle";
    public static final String PAPER = "paper";
    public static final String TUNED = "tuned";

    private static final long MAX_COUNT = 1_000_000_000_000_000L;

    /** A deadline allows an unknown number of simulations, so its search tree is a large one. */
    private static final String TIMED_SEARCH_MEMORY = Long.toString(32L << 20);

    private static final Map<String, Object> DEFAULTS = Map.of(
            AGENT,
            PlayerKind.MC_AIXI.id(),
            PRESET,
            PAPER,
            CYCLES,
            10_000L,
            EVAL_CYCLES,
            2_000L,
            IDLE,
            Idle.BACKOFF.id());

    private final Blueprint blueprint;
    private final Settings settings;

    /** Those that have been set. */
    private final Map<String, Object> own;

    private RunPlan(Blueprint blueprint, Settings settings, Map<String, Object> own) {
        this.blueprint = blueprint;
        this.settings = settings;
        this.own = own;
    }

    /** The default run of an environment. */
    public static RunPlan of(Blueprint blueprint) {
        return new RunPlan(blueprint, blueprint.settings(), DEFAULTS);
    }

    /** @throws IllegalArgumentException if there is no such setting, or the value breaks its rule */
    public RunPlan with(String name, String value) {
        return switch (name) {
            case AGENT -> withOwn(name, PlayerKind.named(value).id());
            case IDLE -> withOwn(name, Idle.named(value).id());
            case PRESET -> withPreset(value);
            case CYCLES, EVAL_CYCLES, FREEZE_AT -> withOwn(name, count(name, value, 0, MAX_COUNT));
            case TIME_PER_CYCLE, CHECKPOINT_EVERY -> withOwn(name, count(name, value, 1, MAX_COUNT));
            case EVAL_SIMULATIONS ->
                withOwn(name, (long) settings.with("simulations", value).simulations());
            default -> new RunPlan(blueprint, settings.with(name, value), own);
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

    private RunPlan withOwn(String name, Object value) {
        Map<String, Object> changed = new HashMap<>(own);
        changed.put(name, value);
        return new RunPlan(blueprint, settings, changed);
    }

    /** Naming the preset that a plan already has keeps what has been set since. */
    private RunPlan withPreset(String value) {
        String preset = value.toLowerCase(Locale.ROOT);
        if (!preset.equals(PAPER) && !preset.equals(TUNED)) {
            throw new IllegalArgumentException("preset must be paper or tuned, but was '" + value + "'");
        }
        boolean retunes = preset.equals(TUNED) && !isTuned();
        return new RunPlan(blueprint, retunes ? settings.tuned() : settings, own).withOwn(PRESET, preset);
    }

    public boolean isTuned() {
        return TUNED.equals(own.get(PRESET));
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
        boolean unsized = Objects.equals(settings.asMap().get("search_memory"), 0L);
        return nanosPerCycle() > 0 && unsized ? settings.with("search_memory", TIMED_SEARCH_MEMORY) : settings;
    }

    /** The engine's settings while being evaluated. */
    public Settings evalSettings() {
        return settings().with("simulations", Long.toString(number(EVAL_SIMULATIONS, settings.simulations())));
    }

    public PlayerKind playerKind() {
        return PlayerKind.named(String.valueOf(own.get(AGENT)));
    }

    public PlayerSettings playerSettings() {
        return new PlayerSettings(settings(), nanosPerCycle(), Idle.named(String.valueOf(own.get(IDLE))));
    }

    public long cycles() {
        return number(CYCLES, 0);
    }

    public long evalCycles() {
        return number(EVAL_CYCLES, 0);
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
        map.putAll(settings.asMap());
        return map;
    }

    /** Every setting as it takes effect; null for those that are off. */
    public Map<String, @Nullable Object> resolved() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        List.of(AGENT, PRESET, CYCLES, EVAL_CYCLES).forEach(name -> map.put(name, own.get(name)));
        map.putAll(settings().asMap());
        map.put(EVAL_SIMULATIONS, (long) evalSettings().simulations());
        List.of(TIME_PER_CYCLE, FREEZE_AT, CHECKPOINT_EVERY, IDLE).forEach(name -> map.put(name, own.get(name)));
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
