package org.mcaixi.experiments.run;

import static org.mcaixi.settings.AgentSettings.DECAY;
import static org.mcaixi.settings.AgentSettings.DISCOUNT;
import static org.mcaixi.settings.AgentSettings.EPSILON;
import static org.mcaixi.settings.AgentSettings.HORIZON;
import static org.mcaixi.settings.AgentSettings.MAX_DEVIATION;
import static org.mcaixi.settings.AgentSettings.MEMORY;
import static org.mcaixi.settings.AgentSettings.RESERVE;
import static org.mcaixi.settings.AgentSettings.SEED;
import static org.mcaixi.settings.AgentSettings.SIMULATIONS;
import static org.mcaixi.settings.AgentSettings.SOFTMAX;
import static org.mcaixi.settings.AgentSettings.THREADS;
import static org.mcaixi.settings.AgentSettings.VALUES;
import static org.mcaixi.settings.AgentSettings.WITHOUT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Setting;

/** Every setting has a value, but auto and the rivals read only a few. What is shown to people goes through here. */
public final class SettingsInUse {
    /** The bytes that auto takes when its budget is not set. */
    public static final long AUTO_BUDGET = 64L << 20;

    private SettingsInUse() {}

    /** @param all an agent's settings, or a run's, by name */
    public static Map<String, @Nullable Object> of(Map<String, ? extends @Nullable Object> all) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        Object player = all.get(RunSettings.AGENT.name());
        if (player != null && !player.equals(PlayerKind.MC_AIXI.id())) {
            copy(all, ofRival(RunSettings.AGENT.rule().parse(RunSettings.AGENT.name(), player.toString())), shown);
            shown.keySet().removeAll(List.of(RunSettings.PRESET.name(), RunSettings.EVAL_SIMULATIONS.name()));
        } else if (isAuto(all)) {
            shown.put(RunSettings.PRESET.name(), Preset.AUTO.id());
            copy(all, ofAuto(all), shown);
            shown.replace(MEMORY.name(), 0L, AUTO_BUDGET);
        } else {
            shown.putAll(all);
            shown.remove(MAX_DEVIATION.name());
        }
        if (!shown.containsKey(MAX_DEVIATION.name()) || !isSuggested(all)) {
            shown.remove(RunSettings.SUGGEST.name());
        }
        return shown;
    }

    /** Whether these are the settings of an auto agent. */
    public static boolean isAuto(Map<String, ? extends @Nullable Object> all) {
        return Boolean.TRUE.equals(all.get(VALUES.name()));
    }

    /** Auto explores by itself. Epsilon and softmax only add to that, so at 0 they would mislead. */
    private static List<Setting<?>> ofAuto(Map<String, ? extends @Nullable Object> all) {
        List<Setting<?>> used =
                new ArrayList<>(List.of(DISCOUNT, HORIZON, SIMULATIONS, THREADS, MEMORY, RESERVE, SEED, WITHOUT));
        // An agent that is not in a run may be given suggestions by any host.
        if (isSuggested(all) || !all.containsKey(RunSettings.SUGGEST.name())) {
            used.add(MAX_DEVIATION);
        }
        if (isOn(all, EPSILON)) {
            used.addAll(List.of(EPSILON, DECAY));
        }
        if (isOn(all, SOFTMAX)) {
            used.add(SOFTMAX);
        }
        return used;
    }

    private static boolean isSuggested(Map<String, ? extends @Nullable Object> all) {
        return Boolean.TRUE.equals(all.get(RunSettings.SUGGEST.name()));
    }

    private static boolean isOn(Map<String, ? extends @Nullable Object> all, Setting<Double> setting) {
        return all.get(setting.name()) instanceof Double value && value > 0;
    }

    private static List<Setting<?>> ofRival(PlayerKind rival) {
        if (rival == PlayerKind.Q_LEARNING) {
            return List.of(SEED, EPSILON, DECAY, DISCOUNT);
        }
        return rival.isPapersRival() ? List.of(SEED, EPSILON, DECAY) : List.of(SEED);
    }

    /** Copies a run's own settings, and these of its agent's. */
    private static void copy(
            Map<String, ? extends @Nullable Object> all, List<Setting<?>> used, Map<String, @Nullable Object> shown) {
        all.forEach((name, value) -> {
            Setting<?> ofAgent = AgentSettings.TABLE.find(name);
            if (ofAgent == null || used.contains(ofAgent)) {
                shown.put(name, value);
            }
        });
    }
}
