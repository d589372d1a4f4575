package org.mcaixi.experiments.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mcaixi.Settings;

/**
 * An agent's settings in three layers, each overriding the one before: defaults, a preset, and explicit choices. The
 * order in which the preset and the choices are given makes no difference.
 *
 * @param plain the defaults and the choices, without the preset
 * @param choices in the order that they were made
 * @param effective all three layers
 */
record LayeredSettings(Settings plain, Map<String, String> choices, Settings effective) {
    static LayeredSettings of(Settings defaults) {
        return new LayeredSettings(defaults, Map.of(), defaults);
    }

    LayeredSettings with(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(choices);
        changed.remove(name);
        changed.put(name, value);
        return new LayeredSettings(plain.with(name, value), changed, effective.with(name, value));
    }

    /** In place of any earlier preset. It sees the choices, since the tuned one depends on the horizon. */
    LayeredSettings withPreset(UnaryOperator<Settings> preset) {
        Settings settings = preset.apply(plain);
        for (Map.Entry<String, String> choice : choices.entrySet()) {
            settings = settings.with(choice.getKey(), choice.getValue());
        }
        return new LayeredSettings(plain, choices, settings);
    }

    /** The same settings, of which a later preset may replace any. */
    LayeredSettings asDefaults() {
        return new LayeredSettings(plain, Map.of(), effective);
    }
}
