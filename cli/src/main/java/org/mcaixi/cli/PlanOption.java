package org.mcaixi.cli;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Unit;
import org.mcaixi.experiments.report.ShellWords;
import org.mcaixi.experiments.run.RunPlan;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that set a {@link RunPlan}, in one table for every command that takes them. */
enum PlanOption {
    HORIZON("M", Unit.COUNT, "Cycles to plan ahead (default: the environment's)."),
    PRESET(
            "NAME",
            Unit.WORD,
            "paper, as published; tuned, which needs less experience; or auto, with nothing to set"
                    + " (default: auto on a task, else paper)."),
    CYCLES("N", Unit.COUNT, "Learning cycles, which explore (default 10000, or the task's)."),
    EVAL_CYCLES("N", Unit.COUNT, "Greedy cycles after them (default 2000; on a task, 100000 for a fast agent)."),
    EVAL_FROZEN("", Unit.WORD, "Learn nothing during those."),
    SIMULATIONS("N", Unit.COUNT, "Simulations a decision (default 500, or 8 under auto)."),
    EVAL_SIMULATIONS("N", Unit.COUNT, "The same while evaluating (default: as --simulations)."),
    TIME_PER_CYCLE("TIME", Unit.DURATION, "A deadline in place of a count of simulations, such as 2ms."),
    DEPTH("D", Unit.DEPTH, "Bits of context, 0 to 4096, or unbounded (default: the environment's)."),
    EPSILON("E", Unit.REAL, "Chance of a random action at birth (default: the environment's)."),
    DECAY("G", Unit.REAL, "Factor by which that chance shrinks each cycle (default: the environment's)."),
    UCB("C", Unit.REAL, "Weight of exploration within the search (default 1.414)."),
    SOFTMAX("T", Unit.REAL, "Explore by softmax at this temperature, in place of epsilon-greedy."),
    FREEZE_AT("N", Unit.COUNT, "Stop exploring and freeze the model after N cycles."),
    AGENT("NAME", Unit.WORD, "mc-aixi (default), u-tree, active-lz, q-learning or random."),
    WINDOW("N", Unit.COUNT, "The last observations that make a state of q-learning (default 1)."),
    MODEL("NAME", Unit.WORD, "fac-ctw (default), ctw (one action-conditional tree) or cts (switching)."),
    PLANNER("NAME", Unit.WORD, "uct (default), one-ply, or expectimax for small cases."),
    SIMULATOR("NAME", Unit.WORD, "posterior (default), journal or reference: one distribution, three speeds."),
    SYMBOLS("NAME", Unit.WORD, "Fields predicted as symbols: none (default), reward or percept."),
    CONTEXT("NAME", Unit.WORD, "suffix (default), or learnt to choose and order the context bits."),
    CONCENTRATION("A", Unit.REAL, "The prior's weight in a node's estimate (default 1, which is KT)."),
    MIXTURE("MODELS", Unit.WORD, "More models to mix in, such as depth=8+model=cts/depth=16."),
    ROLLOUT("NAME", Unit.WORD, "uniform (default), learnt from the planner's choices, or greedy."),
    PRIOR("W", Unit.REAL, "Weight of the learnt rollout policy in UCB (default 0)."),
    DISCOUNT("G", Unit.REAL, "Factor on each later cycle's reward (default 1, or 0.99 under auto)."),
    BELLMAN("", Unit.WORD, "Back up the best action's value in place of the mean."),
    REUSE("", Unit.WORD, "Keep the search's subtree between cycles."),
    EXPECTED_REWARDS("", Unit.WORD, "Plan with mean rewards in place of drawn ones; needs --symbols."),
    AFTERMATH("N", Unit.COUNT, "Credit each reward with what follows it for N cycles beyond the horizon (default 0)."),
    ADAPTIVE_UCB("", Unit.WORD, "Scale --ucb by the range of the returns seen."),
    WITHOUT("NAME", Unit.WORD, "Ablate auto: memory, general-trees, optimism, random-runs or softmax."),
    SEED("S", Unit.COUNT, "The same seed, options and threads give the same run (default 0)."),
    THREADS("T", Unit.COUNT, "Threads that search one shared model (default 1)."),
    IDLE("NAME", Unit.WORD, "How those threads wait: backoff (default), spin, yield or sleep."),
    MEMORY("SIZE", Unit.SIZE, "The model's budget, such as 512m (default: what the heap allows, or 64m under auto)."),
    RESERVE("", Unit.WORD, "Allocate all of --memory at the start."),
    SEARCH_MEMORY("SIZE", Unit.SIZE, "Each thread's search tree (default: enough for the simulations)."),
    CHECKPOINT_EVERY("N", Unit.COUNT, "Also --save every N cycles.");

    static final Set<PlanOption> OF_RUN = Set.of(values());
    static final Set<PlanOption> OF_MODEL = Set.of(
            DEPTH, HORIZON, MODEL, SIMULATOR, SYMBOLS, CONTEXT, CONCENTRATION, MIXTURE, PRESET, SEED, MEMORY, RESERVE);

    static final Set<PlanOption> OF_SERVE =
            EnumSet.complementOf(EnumSet.of(EVAL_CYCLES, EVAL_FROZEN, EVAL_SIMULATIONS, AGENT, WINDOW));

    static final Set<PlanOption> OF_EXPERIMENT = EnumSet.complementOf(EnumSet.of(CHECKPOINT_EVERY));

    /** After the options that a command declares itself. */
    private static final int FIRST_IN_HELP = 100;

    private static final String AUTHORS_LEARNT_ROLLOUTS = "--bootstrapped-playouts";

    private final String label;
    private final Unit unit;
    private final String description;

    PlanOption(String label, Unit unit, String description) {
        this.label = label;
        this.unit = unit;
        this.description = description;
    }

    String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name of the setting. */
    String key() {
        return this == TIME_PER_CYCLE ? RunPlan.TIME_PER_CYCLE : name().toLowerCase(Locale.ROOT);
    }

    static CommandLine addTo(Object command, Set<PlanOption> options) {
        CommandLine line = new CommandLine(command);
        int order = FIRST_IN_HELP;
        for (PlanOption option : new TreeSet<>(options)) {
            OptionSpec.Builder spec = OptionSpec.builder(option.flag())
                    .description(option.description)
                    .order(order++);
            line.getCommandSpec()
                    .addOption(
                            option.label.isEmpty()
                                    ? spec.type(boolean.class).build()
                                    : spec.type(String.class)
                                            .paramLabel(option.label)
                                            .build());
        }
        if (options.contains(ROLLOUT)) {
            line.getCommandSpec()
                    .addOption(OptionSpec.builder(AUTHORS_LEARNT_ROLLOUTS)
                            .type(boolean.class)
                            .description("As --rollout learnt.")
                            .order(order)
                            .build());
        }
        return line;
    }

    /** The options on a command line, with what was typed for each. */
    static Map<PlanOption, String> given(CommandSpec command) {
        Map<PlanOption, String> given = new EnumMap<>(PlanOption.class);
        for (PlanOption option : values()) {
            OptionSpec matched = command.commandLine().getParseResult().matchedOption(option.flag());
            if (matched != null) {
                given.put(option, matched.<Object>getValue().toString());
            }
        }
        if (command.commandLine().getParseResult().matchedOptionValue(AUTHORS_LEARNT_ROLLOUTS, false)) {
            given.putIfAbsent(ROLLOUT, "learnt");
        }
        checkOneBudget(given);
        return given;
    }

    /** The whole command line, as it could be typed again. */
    static String typed(CommandSpec command) {
        return "aixi "
                + ShellWords.join(command.root().commandLine().getParseResult().originalArgs());
    }

    static void checkOneBudget(Map<PlanOption, String> given) {
        if (given.containsKey(TIME_PER_CYCLE)
                && (given.containsKey(SIMULATIONS) || given.containsKey(EVAL_SIMULATIONS))) {
            throw new BadInputException(
                    "--time-per-cycle takes the place of a count of simulations; give one or the other");
        }
    }

    /** Only these options override a preset; what the plan had before does not. */
    static RunPlan applyAll(Map<PlanOption, String> given, RunPlan defaults) {
        RunPlan plan = defaults.asDefaults();
        for (Map.Entry<PlanOption, String> option : given.entrySet()) {
            plan = option.getKey().apply(option.getValue(), plan);
        }
        // A file's learning-period is both its cycles and its freezing, so --cycles moves the two together.
        boolean frozeAfterLearning = defaults.freezeAt() == defaults.cycles() && !given.containsKey(FREEZE_AT);
        return frozeAfterLearning ? plan.with(RunPlan.FREEZE_AT, plan.cycles()) : plan;
    }

    /** The text that the setting takes. */
    String plain(String typed) {
        try {
            return unit.parse(typed);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag(), e);
        }
    }

    RunPlan apply(String typed, RunPlan plan) {
        try {
            return plan.with(key(), plain(typed));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag(), e);
        }
    }
}
