package org.mcaixi.settings;

import static org.mcaixi.settings.AgentSettings.ADAPTIVE_UCB;
import static org.mcaixi.settings.AgentSettings.AFTERMATH;
import static org.mcaixi.settings.AgentSettings.BELLMAN;
import static org.mcaixi.settings.AgentSettings.CONCENTRATION;
import static org.mcaixi.settings.AgentSettings.CONTEXT;
import static org.mcaixi.settings.AgentSettings.DECAY;
import static org.mcaixi.settings.AgentSettings.DISCOUNT;
import static org.mcaixi.settings.AgentSettings.EPSILON;
import static org.mcaixi.settings.AgentSettings.EXPECTED_REWARDS;
import static org.mcaixi.settings.AgentSettings.HORIZON;
import static org.mcaixi.settings.AgentSettings.MAX_DEVIATION;
import static org.mcaixi.settings.AgentSettings.MEMORY;
import static org.mcaixi.settings.AgentSettings.RESERVE;
import static org.mcaixi.settings.AgentSettings.ROLLOUT;
import static org.mcaixi.settings.AgentSettings.SEARCH_MEMORY;
import static org.mcaixi.settings.AgentSettings.SEED;
import static org.mcaixi.settings.AgentSettings.SIMULATIONS;
import static org.mcaixi.settings.AgentSettings.SYMBOLS;
import static org.mcaixi.settings.AgentSettings.THREADS;
import static org.mcaixi.settings.AgentSettings.UCB;
import static org.mcaixi.settings.AgentSettings.VALUES;

import java.util.List;
import java.util.function.UnaryOperator;

/** The named recipes. {@link LayeredSettings} decides how one meets the choices of a user. */
public enum Preset implements UnaryOperator<SettingValues> {
    /** As published, which the defaults are. */
    PAPER,
    /** Replaces the coding, the estimator, the search's rules and the exploration. */
    TUNED,
    /** Keeps only the seed, the resources and the cap on deviation. */
    AUTO;

    /** Too few to overturn values that have settled, so a decision by such values leaves them out. */
    public static final int AUTO_SIMULATIONS = 8;

    /** From this horizon up, returns are so noisy that the best of a node's values misleads more than their mean. */
    private static final int LONG_HORIZON = 10;

    public String id() {
        return Rule.word(this);
    }

    @Override
    public SettingValues apply(SettingValues values) {
        if (this == PAPER) {
            return values;
        }
        return this == TUNED ? tuned(values) : auto(values);
    }

    private static SettingValues tuned(SettingValues values) {
        return values.with(VALUES, false)
                .with(SYMBOLS, Choices.Symbol.PERCEPT)
                .with(CONTEXT, Choices.Context.LEARNT)
                .with(CONCENTRATION, 0.5)
                .with(ROLLOUT, Choices.Rollout.GREEDY)
                .with(EXPECTED_REWARDS, true)
                .with(AFTERMATH, 48L)
                .with(BELLMAN, values.get(HORIZON) < LONG_HORIZON)
                .with(ADAPTIVE_UCB, true)
                .with(UCB, 0.75)
                .with(DISCOUNT, 0.95)
                .with(EPSILON, 0.7)
                .with(DECAY, 0.9998);
    }

    private static SettingValues auto(SettingValues values) {
        return values.only(List.of(SEED, THREADS, MEMORY, RESERVE, SEARCH_MEMORY, MAX_DEVIATION))
                .with(VALUES, true)
                .with(DISCOUNT, 0.99)
                .with(HORIZON, 2L)
                .with(SIMULATIONS, (long) AUTO_SIMULATIONS)
                .with(EXPECTED_REWARDS, true)
                .with(BELLMAN, true)
                .with(ADAPTIVE_UCB, true)
                .with(UCB, 0.75);
    }
}
