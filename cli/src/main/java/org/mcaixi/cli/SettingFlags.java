package org.mcaixi.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Quantities;
import org.mcaixi.experiments.report.ShellWords;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Choices;
import org.mcaixi.settings.Group;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each declared setting that applies to it, and reads them. */
final class SettingFlags {
    private static final String NANOS_SUFFIX = "_ns";
    private static final String AUTHORS_LEARNT_ROLLOUTS = "--bootstrapped-playouts";

    /** What an auto agent reads as it learns, and cannot be given later. */
    private static final List<Setting<?>> OF_A_LOG =
            List.of(AgentSettings.DISCOUNT, AgentSettings.MEMORY, AgentSettings.SEED);

    /** The commands that take settings. */
    enum Scope {
        RUN,
        LEARN,
        SCORE,
        SERVE,
        EXPERIMENT;

        boolean takes(Setting<?> setting) {
            return setting.help().group() != Group.INTERNAL
                    && switch (this) {
                        case RUN -> true;
                        case LEARN -> OF_A_LOG.contains(setting);
                        case SCORE -> setting.is(Setting.Trait.REPLAY);
                        case SERVE -> !setting.is(Setting.Trait.NOT_SERVED);
                        case EXPERIMENT -> !setting.is(Setting.Trait.NOT_IN_GRIDS);
                    };
        }
    }

    private SettingFlags() {}

    /** A time is typed with its unit, so the unit is not in its flag. */
    static String flag(Setting<?> setting) {
        String name = setting.name();
        int end = name.length() - (setting.rule().unit() == Rule.Unit.NANOSECONDS ? NANOS_SUFFIX.length() : 0);
        return "--".concat(name.substring(0, end).replace('_', '-'));
    }

    /** @param defaults what the help says of the defaults that this command has in place of the declared ones */
    static CommandLine addTo(Object command, Scope scope, Map<Setting<?>, String> defaults) {
        CommandLine line = new CommandLine(command);
        for (Setting<?> setting : RunSettings.withAgentSettings()) {
            if (scope.takes(setting)) {
                OptionSpec.Builder option = OptionSpec.builder(flag(setting)).userObject(setting);
                if (setting.defaultValue() instanceof Boolean) {
                    option.type(boolean.class);
                } else {
                    option.type(String.class).paramLabel(setting.help().placeholder());
                }
                line.getCommandSpec().addOption(option.build());
            }
        }
        if (scope.takes(AgentSettings.ROLLOUT)) {
            line.getCommandSpec()
                    .addOption(OptionSpec.builder(AUTHORS_LEARNT_ROLLOUTS)
                            .type(boolean.class)
                            .description("As --rollout learnt.")
                            .userObject(Group.EXTENSIONS)
                            .build());
        }
        line.getHelpSectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, new GroupedHelp(defaults));
        return line;
    }

    /** The settings on a command line, with the text that was typed for each. */
    static Map<Setting<?>, String> typed(CommandSpec command) {
        CommandLine.ParseResult parsed = command.commandLine().getParseResult();
        Map<Setting<?>, String> typed = new LinkedHashMap<>();
        for (OptionSpec option : parsed.matchedOptions()) {
            if (option.userObject() instanceof Setting<?> setting) {
                typed.put(setting, option.<Object>getValue().toString());
            }
        }
        if (parsed.matchedOptionValue(AUTHORS_LEARNT_ROLLOUTS, false)) {
            typed.putIfAbsent(AgentSettings.ROLLOUT, Rule.word(Choices.Rollout.LEARNT));
        }
        checkOneSearchBudget(typed);
        return typed;
    }

    static void checkOneSearchBudget(Map<Setting<?>, String> typed) {
        if (typed.containsKey(RunSettings.TIME_PER_CYCLE)
                && (typed.containsKey(AgentSettings.SIMULATIONS) || typed.containsKey(RunSettings.EVAL_SIMULATIONS))) {
            throw new BadInputException(
                    "--time-per-cycle takes the place of a count of simulations; give one or the other");
        }
    }

    /** The values of the settings on a command line. */
    static SettingValues given(CommandSpec command) {
        return parse(typed(command));
    }

    static SettingValues parse(Map<Setting<?>, String> typed) {
        SettingValues values = SettingValues.NONE;
        for (Map.Entry<Setting<?>, String> entry : typed.entrySet()) {
            values = values.withAll(parse(entry.getKey(), entry.getValue()));
        }
        return values;
    }

    /** @throws BadInputException naming the flag and the rule */
    static SettingValues parse(Setting<?> setting, String typed) {
        try {
            return SettingValues.NONE.withText(setting, plainText(setting, typed));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag(setting), e);
        }
    }

    /** What was typed, such as {@code 1e3} or {@code 2ms}, as the text that the setting takes. */
    static String plainText(Setting<?> setting, String typed) {
        try {
            return Quantities.plainText(setting.rule().unit(), typed);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag(setting), e);
        }
    }

    /** Only the given settings override a preset; what the plan had before does not. */
    static RunPlan apply(SettingValues given, RunPlan defaults) {
        RunPlan plan = defaults.asDefaults().with(given);
        // A file's learning-period is both its cycles and its freezing, so --cycles moves the two together.
        boolean frozeAfterLearning = defaults.freezeAt() == defaults.cycles() && !given.has(RunSettings.FREEZE_AT);
        return frozeAfterLearning ? plan.with(RunSettings.FREEZE_AT, plan.cycles()) : plan;
    }

    /** The whole command line, as it could be typed again. */
    static String wholeCommand(CommandSpec command) {
        return "aixi "
                + ShellWords.join(command.root().commandLine().getParseResult().originalArgs());
    }
}
