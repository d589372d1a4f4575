package org.mcaixi.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.AutoModel;
import org.mcaixi.auto.FieldSensors;
import org.mcaixi.model.Model;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/**
 * The host's latest percept, checked and in the form that the model takes, as a buffer that is filled again and again.
 * Most models take an observation's bits and a reward's code. An auto model of fields takes symbols and the reward
 * itself, so it has no limit of 64 bits and no rounding.
 */
public final class Percept {
    /** Of no use with an auto model of fields, whose rollouts and search keep nothing. */
    long observation;

    long rewardCode;

    /** Whether the episode stops here, by a true end or by a cut. */
    boolean endsEpisode;

    private final EnvironmentSpec spec;
    private final Model model;
    private final @Nullable AutoModel uncoded;
    private final FieldSensors sensors;
    private final byte[] symbols;
    private double reward;
    private boolean terminal;

    Percept(EnvironmentSpec spec, Model model) {
        this.spec = spec;
        this.model = model;
        this.uncoded = spec.hasFields() && model instanceof AutoModel auto ? auto : null;
        this.sensors = spec.fieldSensors();
        this.symbols = new byte[sensors.sensors().size()];
    }

    Percept withObservation(long bits) {
        spec.checkObservation(bits);
        observation = bits;
        return this;
    }

    Percept withObservation(double[] values) {
        spec.checkFieldCount(values);
        List<FieldSpec> fields = spec.fields();
        observation = 0;
        for (int index = 0; index < values.length; index++) {
            FieldSpec field = fields.get(index);
            int level = field.level(values[index]);
            observation = observation << field.bits() | level;
            sensors.split(index, level, symbols);
        }
        return this;
    }

    /** @param isTerminal whether the episode truly ended, and was not cut short */
    public Percept withReward(double newReward, boolean isLast, boolean isTerminal) {
        long code = spec.rewardCode(newReward);
        rewardCode = isTerminal ? spec.coding().ending(code) : code;
        reward = newReward + 0.0; // No negative zero.
        endsEpisode = isLast;
        terminal = isTerminal;
        return this;
    }

    void beginEpisode() {
        if (uncoded == null) {
            model.beginEpisode(observation);
        } else {
            uncoded.beginEpisode(symbols);
        }
    }

    void passAfter(int action) {
        if (uncoded == null) {
            model.pass(action, observation, rewardCode);
        } else {
            uncoded.pass(action, symbols, reward);
        }
    }

    void learnAfter(int action) {
        if (uncoded == null) {
            model.learn(action, observation, rewardCode);
        } else {
            uncoded.learn(action, symbols, reward, terminal);
        }
    }

    double probabilityAfter(int action) {
        return uncoded == null
                ? model.probability(action, observation, rewardCode)
                : uncoded.probability(action, symbols, reward, terminal);
    }
}
