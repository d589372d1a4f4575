package org.mcaixi.agent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.auto.BitSensors;
import org.mcaixi.auto.FieldSensors;
import org.mcaixi.auto.ModelInspector;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** Puts an auto model's observations and symbols into words, by the names and bins of the spec's fields. */
public final class ObservationWording implements ModelInspector.SensorFormat {
    private static final MathContext EDGE_DIGITS = new MathContext(4);

    private final EnvironmentSpec spec;
    private final FieldSensors sensors;

    public ObservationWording(EnvironmentSpec spec) {
        this.spec = spec;
        this.sensors = spec.fieldSensors();
    }

    /** A phrase for each field. */
    public List<String> phrases(byte[] observation) {
        if (!spec.hasFields()) {
            long bits = new BitSensors(spec.observationBits()).join(observation);
            return List.of("observation is " + Long.toUnsignedString(bits));
        }
        return IntStream.range(0, spec.fields().size())
                .mapToObj(index -> {
                    FieldSpec field = spec.fields().get(index);
                    int level = sensors.join(index, observation);
                    return field.name() + " is " + describeLevels(field, level, level);
                })
                .toList();
    }

    @Override
    public String describe(int sensor, int first, int last) {
        return IntStream.range(0, spec.fields().size())
                .filter(field -> sensors.wholeSensor(field) == sensor)
                .mapToObj(field -> describeLevels(spec.fields().get(field), first, last))
                .findFirst()
                .orElse(ModelInspector.span(first, last));
    }

    private static String describeLevels(FieldSpec field, int first, int last) {
        if (!field.isReal()) {
            return ModelInspector.span(first, last);
        }
        boolean highest = last == field.values() - 1;
        if (first == 0) {
            return highest ? "anything" : "below " + edge(field, last + 1);
        }
        return edge(field, first) + (highest ? " or more" : " to " + edge(field, last + 1));
    }

    /** To a thousandth of a bin or so, which also hides the rounding in an edge at 0. */
    private static String edge(FieldSpec field, int bin) {
        BigDecimal width =
                BigDecimal.valueOf(field.max() - field.min()).divide(BigDecimal.valueOf(field.values()), EDGE_DIGITS);
        int decimals = width.scale() - width.precision() + EDGE_DIGITS.getPrecision();
        return BigDecimal.valueOf(field.edge(bin))
                .setScale(decimals, EDGE_DIGITS.getRoundingMode())
                .stripTrailingZeros()
                .toPlainString();
    }
}
