package org.mcaixi.cli.serve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.experiments.report.Figures;

/** A JSON object from the client. A key that is missing or of the wrong type throws an error that names it. */
final class Request {
    private final String prefix;
    private final Map<?, ?> values;

    /** @param prefix where the object lies in its line, such as "fields[2]." */
    Request(String prefix, Map<?, ?> values) {
        this.prefix = prefix;
        this.values = values;
    }

    void allowOnly(List<String> keys) {
        for (Object key : values.keySet()) {
            if (!keys.contains(key.toString())) {
                throw new IllegalArgumentException("a key must be one of " + String.join(", ", keys) + ", but was "
                        + BadInputException.quote(prefix + key));
            }
        }
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String text(String key) {
        return get(key, String.class, "a string");
    }

    String text(String key, String usual) {
        return has(key) ? text(key) : usual;
    }

    boolean flag(String key, boolean usual) {
        return has(key) ? get(key, Boolean.class, "true or false") : usual;
    }

    double number(String key) {
        return get(key, Number.class, "a number").doubleValue();
    }

    int count(String key) {
        double number = number(key);
        if (number != (int) number) {
            throw wrong(key, "a whole number up to " + Integer.MAX_VALUE, values.get(key));
        }
        return (int) number;
    }

    OptionalInt optionalCount(String key) {
        return has(key) ? OptionalInt.of(count(key)) : OptionalInt.empty();
    }

    /** True and false stand for 1 and 0, and an object for a {@linkplain Packing packed} run of numbers. */
    double[] numbers(String key) {
        List<?> array = get(key, List.class, "an array");
        double[] numbers = new double[array.size()];
        int count = 0;
        for (int index = 0; index < array.size(); index++) {
            Object element = array.get(index);
            if (element instanceof Number number) {
                numbers[count++] = number.doubleValue();
            } else if (element instanceof Boolean flag) {
                numbers[count++] = flag ? 1 : 0;
            } else if (element instanceof Map) {
                double[] run = objectAt(key + "[" + index + "]", element).unpacked();
                int needed = count + run.length + array.size() - index - 1;
                numbers = needed <= numbers.length ? numbers : Arrays.copyOf(numbers, Math.max(needed, 2 * count));
                System.arraycopy(run, 0, numbers, count, run.length);
                count += run.length;
            } else {
                throw wrong(key + "[" + index + "]", "a number", element);
            }
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }

    private double[] unpacked() {
        allowOnly(Packing.KEYS);
        for (Packing packing : Packing.ALL) {
            if (values.size() == 1 && has(packing.key)) {
                return packing.unpack(prefix + packing.key, text(packing.key));
            }
        }
        throw new IllegalArgumentException("packed numbers must have one key, but had " + values.size());
    }

    boolean[] flags(String key) {
        double[] numbers = numbers(key);
        boolean[] flags = new boolean[numbers.length];
        for (int index = 0; index < flags.length; index++) {
            if (numbers[index] != 0 && numbers[index] != 1) {
                throw wrong(key + "[" + index + "]", "0 or 1", numbers[index]);
            }
            flags[index] = numbers[index] == 1;
        }
        return flags;
    }

    Request object(String key) {
        return objectAt(key, get(key, Object.class, "an object"));
    }

    List<Request> objects(String key) {
        List<?> array = get(key, List.class, "an array");
        return IntStream.range(0, array.size())
                .mapToObj(index -> objectAt(key + "[" + index + "]", array.get(index)))
                .toList();
    }

    private Request objectAt(String place, @Nullable Object value) {
        if (value instanceof Map<?, ?> object) {
            return new Request(prefix + place + ".", object);
        }
        throw wrong(place, "an object", value);
    }

    /** Every key, with its value as it would be typed. */
    Map<String, String> asTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            if (value instanceof Map || value instanceof List) {
                throw wrong(key.toString(), "a number, a boolean or a string", value);
            }
            texts.put(key.toString(), typed(value));
        });
        return texts;
    }

    private static String typed(@Nullable Object scalar) {
        return scalar instanceof Double real && Double.isFinite(real) ? Figures.exact(real) : String.valueOf(scalar);
    }

    private <T> T get(String key, Class<T> type, String rule) {
        Object value = values.get(key);
        if (value == null) {
            throw new IllegalArgumentException(prefix + key + " must be " + rule + ", but is missing");
        }
        if (!type.isInstance(value)) {
            throw wrong(key, rule, value);
        }
        return type.cast(value);
    }

    private IllegalArgumentException wrong(String key, String rule, @Nullable Object value) {
        String found = value instanceof Map
                ? "an object"
                : value instanceof List
                        ? "an array"
                        : value instanceof String text ? BadInputException.quote(text) : typed(value);
        return new IllegalArgumentException(prefix + key + " must be " + rule + ", but was " + found);
    }
}
