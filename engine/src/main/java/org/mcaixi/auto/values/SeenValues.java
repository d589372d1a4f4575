package org.mcaixi.auto.values;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.steps.RealCode;

/** The values that a feature has really had in one state, put into words. */
final class SeenValues {
    private static final int MOST_LISTED = 4;
    private static final MathContext DIGITS = new MathContext(4);

    private final Feature feature;

    /** All of them while they are few, and always the least and the greatest. */
    private final TreeSet<Integer> values = new TreeSet<>();

    private boolean unknown;

    SeenValues(Feature feature) {
        this.feature = feature;
    }

    void add(int value) {
        if (value == Feature.UNKNOWN) {
            unknown = true;
        } else if (values.add(value) && values.size() > MOST_LISTED + 1) {
            values.remove(values.higher(values.first()));
        }
    }

    /** Such as "speed is 0.5 to 2.25", or "the first cue is 1, 3 or none". */
    String phrase() {
        List<String> parts = new ArrayList<>();
        if (values.size() > MOST_LISTED) {
            parts.add(show(values.first()) + " to " + show(values.last()));
        } else {
            values.stream().map(this::show).distinct().forEach(parts::add);
        }
        if (unknown) {
            parts.add("none");
        }
        String last = parts.remove(parts.size() - 1);
        return feature.name() + " is " + (parts.isEmpty() ? last : String.join(", ", parts) + " or " + last);
    }

    private String show(int value) {
        if (feature.kind() != Feature.Kind.REAL) {
            return Integer.toString(value);
        }
        BigDecimal exact = new BigDecimal(Float.toString(RealCode.value(value)));
        boolean whole = exact.stripTrailingZeros().scale() <= 0;
        return (whole ? exact : exact.round(DIGITS)).stripTrailingZeros().toPlainString();
    }
}
