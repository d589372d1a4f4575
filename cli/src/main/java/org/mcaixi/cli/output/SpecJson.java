package org.mcaixi.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/** The parts of a spec, in the form that the JSON protocol's {@code create} takes. */
public final class SpecJson {
    private SpecJson() {}

    public static List<Map<String, Object>> fields(Spec spec) {
        return spec.fields().stream().map(SpecJson::field).toList();
    }

    /** Null if they have no range. */
    public static @Nullable Map<String, Object> rewards(Spec spec) {
        int bins = spec.rewardTable().length;
        return bins == 0 ? null : range(spec.minReward(), spec.maxReward(), bins);
    }

    private static Map<String, Object> field(Field field) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("name", field.name()));
        if (!field.isReal()) {
            json.put("values", field.values());
        } else if (Double.isInfinite(field.max())) {
            json.put("real", true);
        } else {
            json.putAll(range(field.min(), field.max(), field.values()));
        }
        return json;
    }

    private static Map<String, Object> range(double min, double max, int bins) {
        Map<String, Object> range = new LinkedHashMap<>();
        range.put("min", min);
        range.put("max", max);
        range.put("bins", bins);
        return range;
    }
}
