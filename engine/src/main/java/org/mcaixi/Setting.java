package org.mcaixi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One setting: its name, default and rule, each stated here and nowhere else.
 *
 * @param shapesModel whether it is fixed once an agent is built
 * @param parser reads the text form, and throws {@link IllegalArgumentException} for text of the wrong kind
 * @param check throws {@link IllegalArgumentException} for a value outside the rule
 */
record Setting<T>(String name, T defaultValue, boolean shapesModel, Function<String, T> parser, Consumer<T> check) {
    private static final boolean FIXED = true;
    private static final boolean ADJUSTABLE = false;

    static final Setting<ModelKind> MODEL = choice("model", ModelKind.FAC_CTW, FIXED);
    static final Setting<Long> DEPTH = whole("depth", 32, 0, 4096, FIXED);
    static final Setting<Long> HORIZON = whole("horizon", 5, 1, 10_000, FIXED);
    static final Setting<SimulatorKind> SIMULATOR = choice("simulator", SimulatorKind.POSTERIOR, FIXED);
    static final Setting<PlannerKind> PLANNER = choice("planner", PlannerKind.UCT, ADJUSTABLE);
    static final Setting<Long> SIMULATIONS = whole("simulations", 500, 1, 1_000_000_000, ADJUSTABLE);
    static final Setting<Double> UCB = real("ucb", Math.sqrt(2), 1e6);
    static final Setting<Double> EPSILON = real("epsilon", 0, 1);
    static final Setting<Double> DECAY = real("decay", 1, 1);
    static final Setting<Double> SOFTMAX = real("softmax", 0, 1e12);
    static final Setting<Long> SEED = whole("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE, FIXED);
    static final Setting<Long> THREADS = whole("threads", 1, 1, 1024, ADJUSTABLE);
    static final Setting<Long> MEMORY = whole("memory", 0, 0, 1L << 40, FIXED);
    static final Setting<Boolean> RESERVE = flag("reserve");
    static final Setting<Long> SEARCH_MEMORY = whole("search_memory", 0, 0, 1L << 34, ADJUSTABLE);

    static final List<Setting<?>> ALL = List.of(
            MODEL,
            DEPTH,
            HORIZON,
            SIMULATOR,
            PLANNER,
            SIMULATIONS,
            UCB,
            EPSILON,
            DECAY,
            SOFTMAX,
            SEED,
            THREADS,
            MEMORY,
            RESERVE,
            SEARCH_MEMORY);

    static Setting<?> named(String name) {
        return ALL.stream()
                .filter(setting -> setting.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("a setting must be one of "
                        + ALL.stream().map(Setting::name).collect(Collectors.joining(", ")) + ", but was '" + name
                        + "'"));
    }

    /** The text form of a value: {@code ONE_PLY} is {@code one-ply}. */
    static String text(Object value) {
        return value instanceof Enum<?> constant
                ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : value.toString();
    }

    private static Setting<Long> whole(String name, long defaultValue, long min, long max, boolean shapesModel) {
        return new Setting<>(
                name,
                defaultValue,
                shapesModel,
                number(name, "a whole number", Long::valueOf),
                value -> Checks.between(name, value, min, max));
    }

    private static Setting<Double> real(String name, double defaultValue, double max) {
        return new Setting<>(
                name,
                defaultValue,
                ADJUSTABLE,
                number(name, "a number", text -> new BigDecimal(text).doubleValue()),
                value -> Checks.between(name, value, 0, max));
    }

    private static Setting<Boolean> flag(String name) {
        return new Setting<>(name, false, FIXED, oneOf(name, List.of(true, false)), value -> {});
    }

    private static <E extends Enum<E>> Setting<E> choice(String name, E defaultValue, boolean shapesModel) {
        List<E> values = List.of(defaultValue.getDeclaringClass().getEnumConstants());
        return new Setting<>(
                name, defaultValue, shapesModel, oneOf(name, values), value -> Objects.requireNonNull(value, name));
    }

    private static <T> Function<String, T> number(String name, String kind, Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(name + " must be " + kind + ", but was '" + text + "'", e);
            }
        };
    }

    private static <T> Function<String, T> oneOf(String name, List<T> values) {
        return text -> values.stream()
                .filter(value -> text(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " must be one of "
                        + values.stream().map(Setting::text).collect(Collectors.joining(", ")) + ", but was '" + text
                        + "'"));
    }
}
