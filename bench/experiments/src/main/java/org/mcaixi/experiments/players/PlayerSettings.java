package org.mcaixi.experiments.players;

import java.util.Objects;
import org.mcaixi.Settings;
import org.mcaixi.random.SplitMix;
import org.mcaixi.settings.Setting;

/**
 * What a player is built from.
 *
 * @param agent the engine's settings, of which every player takes the seed
 * @param nanosPerCycle a deadline in place of a count of simulations, or 0
 * @param window how many observations make a state of Q-learning
 */
public record PlayerSettings(Settings agent, long nanosPerCycle, IdleKind idle, int window) {
    SplitMix newGenerator() {
        return new SplitMix(SplitMix.at(agent.seed(), 1));
    }

    double real(Setting<Double> setting) {
        return (Double) Objects.requireNonNull(agent.asMap().get(setting.name()));
    }
}
