package org.mcaixi.settings;

import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * An agent's settings in three layers, each overriding the one before: defaults, a preset, and a user's choices. The
 * builder, the command line, grids and the JSON protocol all resolve a preset here, so for none of them does it matter
 * whether the preset or a choice comes first. Immutable.
 */
public final class LayeredSettings {
    /** The defaults and the choices. The preset sees both, since the tuned one depends on the horizon. */
    private final SettingValues withoutPreset;

    private final Set<Setting<?>> chosen;
    private final UnaryOperator<SettingValues> preset;
    private final SettingValues resolved;

    private LayeredSettings(SettingValues withoutPreset, Set<Setting<?>> chosen, UnaryOperator<SettingValues> preset) {
        this.withoutPreset = withoutPreset;
        this.chosen = chosen;
        this.preset = preset;
        this.resolved = AgentSettings.change(preset.apply(withoutPreset), withoutPreset.only(chosen));
    }

    public static LayeredSettings of(SettingValues defaults) {
        return new LayeredSettings(defaults, Set.of(), Preset.PAPER);
    }

    /** With more choices, which replace any earlier ones of the same settings. */
    public LayeredSettings withChoices(SettingValues choices) {
        Set<Setting<?>> more = new HashSet<>(chosen);
        for (Setting<?> setting : AgentSettings.TABLE.all()) {
            if (choices.has(setting)) {
                more.add(setting);
            }
        }
        return new LayeredSettings(AgentSettings.change(withoutPreset, choices), more, preset);
    }

    /** In place of any earlier preset. */
    public LayeredSettings withPreset(UnaryOperator<SettingValues> replacement) {
        return new LayeredSettings(withoutPreset, chosen, replacement);
    }

    public UnaryOperator<SettingValues> preset() {
        return preset;
    }

    /** The same settings, of which a later preset may replace any. */
    public LayeredSettings asDefaults() {
        SettingValues present = resolved;
        return new LayeredSettings(withoutPreset, Set.of(), ignored -> present);
    }

    public SettingValues resolved() {
        return resolved;
    }
}
