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
 * @param preset sees the choices, since the tuned one depends on the horizon
 * @param choices in the order that they were made
 * @param effective all three layers
 */
record LayeredSettings(
        Settings plain, UnaryOperator<Settings> preset, Map<String, String> choices, Settings effective) {
    static LayeredSettings of(Settings defaults) {
        return layer(defaults, UnaryOperator.identity(), Map.of());
    }

    private static LayeredSettings layer(Settings plain, UnaryOperator<Settings> preset, Map<String, String> choices) {
        Settings effective = preset.apply(plain);
        for (Map.Entry<String, String> choice : choices.entrySet()) {
            effective = effective.with(choice.getKey(), choice.getValue());
        }
        return new LayeredSettings(plain, preset, choices, effective);
    }

    LayeredSettings with(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(choices);
        changed.remove(name);
        changed.put(name, value);
        return layer(plain.with(name, value), preset, changed);
    }

    /** In place of any earlier preset. */
    LayeredSettings withPreset(UnaryOperator<Settings> replacement) {
        return layer(plain, replacement, choices);
    }

    /** The same settings, of which a later preset may replace any. */
    LayeredSettings asDefaults() {
        Settings present = effective;
        return layer(plain, ignored -> present, Map.of());
    }
}
