package org.mcaixi.spec;

import java.util.List;

/** The host's latest percept, checked against the spec, as a buffer that is filled again and again. */
public final class Percept {
    /** The observation's bits; the last 64 if its fields have more. */
    public long observation;

    /** Each field's value as it was given; empty without fields. */
    public final double[] values;

    /** As it was given if the spec has fields, and else the spec's own value for it. */
    public double reward;

    public long rewardCode;

    /** Whether the episode stops here, by a true end or by a cut. */
    public boolean endsEpisode;

    public boolean terminal;

    private final EnvironmentSpec spec;

    public Percept(EnvironmentSpec spec) {
        this.spec = spec;
        this.values = new double[spec.fields().size()];
    }

    public Percept withObservation(long bits) {
        spec.checkObservation(bits);
        observation = bits;
        return this;
    }

    public Percept withObservation(double[] given) {
        spec.checkFieldCount(given);
        List<FieldSpec> fields = spec.fields();
        observation = 0;
        for (int index = 0; index < values.length; index++) {
            FieldSpec field = fields.get(index);
            values[index] = given[index];
            observation = observation << field.bits() | field.level(values[index]);
        }
        return this;
    }

    /** @param isTerminal whether the episode truly ended, and was not cut short */
    public Percept withReward(double given, boolean isLast, boolean isTerminal) {
        long code = spec.rewardCode(given);
        rewardCode = isTerminal ? spec.coding().ending(code) : code;
        reward = spec.hasFields() ? given + 0.0 : spec.coding().reward(code); // No negative zero.
        endsEpisode = isLast;
        terminal = isTerminal;
        return this;
    }
}
