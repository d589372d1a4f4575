package org.mcaixi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.AutoModel;
import org.mcaixi.auto.FieldSensors;
import org.mcaixi.model.Model;

/**
 * The host's latest percept, checked and in the form that the model takes, as a buffer that is filled again and again.
 * Most models take an observation's bits and a reward's code. An auto model of fields takes symbols and the reward
 * itself, so it has no limit of 64 bits and no rounding.
 */
final class Percept {
    /** Of no use with an auto model of fields, whose guide and search keep nothing. */
    long observation;

    long rewardCode;
    Ending ending = Ending.NONE;

    private final Spec spec;
    private final Model model;
    private final @Nullable AutoModel uncoded;
    private final FieldSensors sensors;
    private final byte[] symbols;
    private double reward;

    Percept(Spec spec, Model model) {
        this.spec = spec;
        this.model = model;
        this.uncoded = spec.hasFields() && model instanceof AutoModel auto ? auto : null;
        this.sensors = spec.fieldSensors();
        this.symbols = new byte[sensors.sensors().size()];
    }

    Percept seeing(long bits) {
        spec.checkObservation(bits);
        observation = bits;
        return this;
    }

    Percept seeing(double[] values) {
        spec.checkFieldCount(values);
        List<Field> fields = spec.fields();
        observation = 0;
        for (int index = 0; index < values.length; index++) {
            Field field = fields.get(index);
            int level = field.level(values[index]);
            observation = observation << field.bits() | level;
            sensors.split(index, level, symbols);
        }
        return this;
    }

    Percept earning(double newReward, Ending newEnding) {
        rewardCode = spec.checkedRewardCode(newReward, newEnding);
        reward = newReward + 0.0; // No negative zero.
        ending = newEnding;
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
            uncoded.learn(action, symbols, reward, ending == Ending.TERMINATED);
        }
    }

    double probabilityAfter(int action) {
        return uncoded == null
                ? model.probability(action, observation, rewardCode)
                : uncoded.probability(action, symbols, reward, ending == Ending.TERMINATED);
    }
}
