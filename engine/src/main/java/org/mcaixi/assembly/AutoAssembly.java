package org.mcaixi.assembly;

import static org.mcaixi.settings.AgentSettings.AFTERMATH;
import static org.mcaixi.settings.AgentSettings.CONCENTRATION;
import static org.mcaixi.settings.AgentSettings.CONTEXT;
import static org.mcaixi.settings.AgentSettings.DISCOUNT;
import static org.mcaixi.settings.AgentSettings.MEMORY;
import static org.mcaixi.settings.AgentSettings.MIXTURE;
import static org.mcaixi.settings.AgentSettings.MODEL;
import static org.mcaixi.settings.AgentSettings.RESERVE;
import static org.mcaixi.settings.AgentSettings.REUSE;
import static org.mcaixi.settings.AgentSettings.ROLLOUT;
import static org.mcaixi.settings.AgentSettings.SEED;
import static org.mcaixi.settings.AgentSettings.SIMULATOR;
import static org.mcaixi.settings.AgentSettings.SYMBOLS;
import static org.mcaixi.settings.AgentSettings.WITHOUT;

import java.util.List;
import org.mcaixi.auto.AutoOptions;
import org.mcaixi.random.SplitMix;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;

/** Turns settings into an auto agent's options, and refuses those that it cannot use. */
public final class AutoAssembly {
    /** What only context trees that predict percepts, or a search without values, can use. */
    private static final List<Setting<?>> NOT_WITH_VALUES =
            List.of(MODEL, SIMULATOR, SYMBOLS, CONTEXT, CONCENTRATION, MIXTURE, ROLLOUT, REUSE, AFTERMATH);

    private AutoAssembly() {}

    public static AutoOptions options(EnvironmentSpec spec, SettingValues settings, HostHooks host) {
        for (Setting<?> setting : NOT_WITH_VALUES) {
            if (!settings.hasDefaults(setting)) {
                throw new IllegalArgumentException(setting.name() + " cannot go with values, as the auto preset has"
                        + " them; use the paper or tuned preset for it");
            }
        }
        if (!host.predicates().isEmpty() || !host.models().isEmpty() || host.policy() != null) {
            throw new IllegalArgumentException("a host's predicates, models and rollout policy cannot go with values,"
                    + " as the auto preset has them; use the paper or tuned preset for them");
        }
        return new AutoOptions(
                spec,
                settings.get(DISCOUNT),
                settings.get(WITHOUT),
                SplitMix.at(settings.get(SEED), 3), // The agent takes stream 1, and a world of the same seed stream 2.
                settings.get(MEMORY),
                settings.get(RESERVE));
    }
}
