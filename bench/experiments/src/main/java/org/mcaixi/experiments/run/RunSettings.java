package org.mcaixi.experiments.run;

import static org.mcaixi.settings.Setting.Trait.NOT_IN_GRIDS;
import static org.mcaixi.settings.Setting.Trait.NOT_SERVED;
import static org.mcaixi.settings.Setting.Trait.REPLAY;
import static org.mcaixi.settings.Setting.Trait.RESUMABLE;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.experiments.players.IdleKind;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Group;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingTable;

/** The declaration of every setting that a run has beyond its {@linkplain AgentSettings agent's}. */
public final class RunSettings {
    public static final SettingTable TABLE = new SettingTable();

    private static final long MAX_COUNT = 1_000_000_000_000_000L;

    public static final Setting<Preset> PRESET = TABLE.choice("preset", Preset.PAPER, Preset.values())
            .is(REPLAY)
            .defaultNote("auto for the tasks and hosts in `aixi envs`, else paper")
            .help(
                    Group.COMMON,
                    "NAME",
                    "auto needs no tuning; paper is the published agent; tuned extends that to learn sooner");
    public static final Setting<Long> CYCLES = TABLE.count("cycles", 10_000, 0, MAX_COUNT)
            .is(RESUMABLE)
            .defaultNote("10000, or the task's or host's")
            .help(Group.COMMON, "N", "How many cycles to learn for");
    public static final Setting<Long> EVAL_CYCLES = TABLE.count("eval_cycles", 2_000, 0, MAX_COUNT)
            .is(RESUMABLE, NOT_SERVED)
            .defaultNote("2000; 100000 for a fast agent on a task")
            .help(Group.RUN, "N", "Cycles of evaluation after learning, which do not explore");
    public static final Setting<Long> EVAL_SIMULATIONS = TABLE.declare(
                    "eval_simulations", AgentSettings.SIMULATIONS.rule(), 0L)
            .is(RESUMABLE, NOT_SERVED)
            .defaultNote("as --simulations")
            .help(Group.RUN, "N", "Simulations for each decision of the evaluation");
    public static final Setting<Long> TIME_PER_CYCLE = TABLE.declare(
                    "time_per_cycle_ns", new Rule.Whole(Rule.Unit.NANOSECONDS, 1, MAX_COUNT), 0L)
            .defaultNote("off")
            .help(Group.SEARCH, "TIME", "Search for a time, such as 2ms, in place of a count of simulations");
    public static final Setting<Long> FREEZE_AT = TABLE.count("freeze_at", Long.MAX_VALUE, 0, MAX_COUNT)
            .is(RESUMABLE)
            .defaultNote("never")
            .help(Group.RUN, "N", "Stop exploring and learning after N cycles");
    public static final Setting<Long> CHECKPOINT_EVERY = TABLE.count("checkpoint_every", 0, 1, MAX_COUNT)
            .is(RESUMABLE, NOT_IN_GRIDS)
            .defaultNote("off")
            .help(Group.FILES, "N", "Also --save every N cycles");
    public static final Setting<IdleKind> IDLE = TABLE.choice("idle", IdleKind.BACKOFF, IdleKind.values())
            .help(Group.RESOURCES, "NAME", "How search threads wait: backoff, spin, yield or sleep");
    public static final Setting<Boolean> EVAL_FROZEN =
            TABLE.flag("eval_frozen").is(RESUMABLE, NOT_SERVED).help(Group.RUN, "Learn nothing during the evaluation");
    public static final Setting<Boolean> SUGGEST = TABLE.flag("suggest")
            .is(NOT_SERVED)
            .help(Group.EXPLORATION, "On a host, give the agent its rule's choice as a suggestion in each cycle");
    public static final Setting<PlayerKind> AGENT = TABLE.choice("agent", PlayerKind.MC_AIXI, PlayerKind.values())
            .is(NOT_SERVED)
            .help(Group.COMPARISONS, "NAME", "mc-aixi, u-tree, active-lz, q-learning, random, or a host's rule");
    public static final Setting<Long> WINDOW = TABLE.count("window", 1, 1, 64)
            .is(NOT_SERVED)
            .help(Group.COMPARISONS, "N", "How many of the latest observations make a state of q-learning");

    private RunSettings() {}

    /** Every setting of a run: its agent's, then its own. */
    public static List<Setting<?>> withAgentSettings() {
        List<Setting<?>> all = new ArrayList<>(AgentSettings.TABLE.all());
        all.addAll(TABLE.all());
        return all;
    }

    /** @throws IllegalArgumentException if neither a run nor its agent has such a setting */
    static Setting<?> named(String name) {
        Setting<?> own = TABLE.find(name);
        return own == null ? AgentSettings.TABLE.named(name) : own;
    }
}
