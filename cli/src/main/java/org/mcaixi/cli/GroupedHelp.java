package org.mcaixi.cli;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Group;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options under headings. A setting's help is put together only here, so a run never pays for it. */
final class GroupedHelp implements IHelpSectionRenderer {
    private static final int DIGITS = 4;

    private final Map<Setting<?>, String> defaults;

    /** @param defaults what to say of those that differ in this command */
    GroupedHelp(Map<Setting<?>, String> defaults) {
        this.defaults = defaults;
    }

    @Override
    public String render(Help help) {
        Map<HelpSection, List<OptionSpec>> sections = new EnumMap<>(HelpSection.class);
        List<OptionSpec> all = new ArrayList<>(help.commandSpec().options());
        all.sort(Comparator.comparingInt(OptionSpec::order));
        List<Preset> presets = help.commandSpec().findOption("--preset") == null ? List.of() : List.of(Preset.values());
        for (OptionSpec option : all) {
            sections.computeIfAbsent(section(option), unseen -> new ArrayList<>())
                    .add(
                            option.userObject() instanceof Setting<?> setting
                                    ? option.toBuilder()
                                            .description(describe(setting, presets))
                                            .build()
                                    : option);
        }
        StringBuilder text = new StringBuilder();
        sections.forEach((section, options) -> text.append(help.createHeading("%n" + section.heading + ":%n"))
                .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }

    private static HelpSection section(OptionSpec option) {
        if (option.usageHelp() || option.versionHelp()) {
            return HelpSection.HELP;
        }
        if (option.userObject() instanceof Field field) {
            HelpSection.In marked = field.isAnnotationPresent(HelpSection.In.class)
                    ? field.getAnnotation(HelpSection.In.class)
                    : field.getDeclaringClass().getAnnotation(HelpSection.In.class);
            return marked == null ? HelpSection.COMMON : marked.value();
        }
        return HelpSection.of(
                option.userObject() instanceof Setting<?> setting
                        ? setting.help().group()
                        : (Group) option.userObject());
    }

    /** Such as "Simulations for each decision (default: 500; auto: 8)." */
    private String describe(Setting<?> setting, List<Preset> presets) {
        Setting.Help help = setting.help();
        if (setting.defaultValue() instanceof Boolean) {
            return help.text() + ".";
        }
        String note = defaults.getOrDefault(setting, help.defaultNote());
        StringBuilder values = new StringBuilder(note.isEmpty() ? show(SettingValues.NONE, setting) : note);
        for (Preset preset : presets) {
            SettingValues recipe = preset.apply(SettingValues.NONE);
            if (recipe.has(setting)
                    && SettingsInUse.of(recipe.asMap(AgentSettings.TABLE.all())).containsKey(setting.name())) {
                values.append("; ").append(preset.id()).append(": ").append(show(recipe, setting));
            }
        }
        return help.text() + " (default: " + values + ").";
    }

    private static String show(SettingValues values, Setting<?> setting) {
        Object value = values.plain(setting);
        return value instanceof Double real
                ? BigDecimal.valueOf(real)
                        .round(new MathContext(DIGITS))
                        .stripTrailingZeros()
                        .toPlainString()
                : value.toString();
    }
}
