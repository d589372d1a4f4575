package org.mcaixi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mcaixi.auto.Ingredient;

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

    /** As deep as a chain's word can say. See {@link AgentBuilder#unboundedDepth}. */
    static final long UNBOUNDED_DEPTH = 65_000;

    static final String UNBOUNDED = "unbounded";

    static final Setting<ModelKind> MODEL = choice("model", ModelKind.FAC_CTW, FIXED);
    static final Setting<Long> DEPTH = new Setting<>("depth", 32L, FIXED, Setting::parseDepth, depth -> {});
    static final Setting<Long> HORIZON = whole("horizon", 5, 1, 10_000, FIXED);
    static final Setting<SimulatorKind> SIMULATOR = choice("simulator", SimulatorKind.POSTERIOR, FIXED);
    static final Setting<PlannerKind> PLANNER = choice("planner", PlannerKind.UCT, ADJUSTABLE);
    static final Setting<Long> SIMULATIONS = whole("simulations", 500, 1, 1_000_000_000, ADJUSTABLE);
    static final Setting<Double> UCB = real("ucb", Math.sqrt(2), 0, 1e6, ADJUSTABLE);
    static final Setting<Double> EPSILON = real("epsilon", 0, 0, 1, ADJUSTABLE);
    static final Setting<Double> DECAY = real("decay", 1, 0, 1, ADJUSTABLE);
    /** The age at which ε starts to decay, so that a loaded agent can explore afresh. */
    static final Setting<Long> DECAY_FROM = whole("decay_from", 0, 0, Long.MAX_VALUE, ADJUSTABLE);

    static final Setting<Double> SOFTMAX = real("softmax", 0, 0, 1e12, ADJUSTABLE);
    static final Setting<Long> SEED = whole("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE, FIXED);
    static final Setting<Long> THREADS = whole("threads", 1, 1, 1024, ADJUSTABLE);
    static final Setting<Long> MEMORY = whole("memory", 0, 0, 1L << 40, FIXED);
    static final Setting<Boolean> RESERVE = flag("reserve", FIXED);
    static final Setting<Long> SEARCH_MEMORY = whole("search_memory", 0, 0, 1L << 34, ADJUSTABLE);

    static final Setting<SymbolKind> SYMBOLS = choice("symbols", SymbolKind.NONE, FIXED);
    static final Setting<ContextKind> CONTEXT = choice("context", ContextKind.SUFFIX, FIXED);
    static final Setting<Double> CONCENTRATION = real("concentration", 1, 1e-3, 1e3, FIXED);
    static final Setting<String> MIXTURE = new Setting<>("mixture", Variants.NONE, FIXED, text -> text, text -> {});
    static final Setting<RolloutKind> ROLLOUT = choice("rollout", RolloutKind.UNIFORM, FIXED);
    static final Setting<Double> PRIOR = real("prior", 0, 0, 1e6, ADJUSTABLE);
    static final Setting<Double> DISCOUNT = real("discount", 1, 0, 1, ADJUSTABLE);
    static final Setting<Boolean> BELLMAN = flag("bellman", ADJUSTABLE);
    static final Setting<Boolean> REUSE = flag("reuse", FIXED);
    static final Setting<Boolean> EXPECTED_REWARDS = flag("expected_rewards", ADJUSTABLE);
    static final Setting<Boolean> ADAPTIVE_UCB = flag("adaptive_ucb", ADJUSTABLE);
    static final Setting<Long> AFTERMATH = whole("aftermath", 0, 0, 1_000, FIXED);
    static final Setting<Boolean> VALUES = flag("values", FIXED);
    static final Setting<Ingredient> WITHOUT = choice("without", Ingredient.NOTHING, FIXED);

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
            DECAY_FROM,
            SOFTMAX,
            SEED,
            THREADS,
            MEMORY,
            RESERVE,
            SEARCH_MEMORY,
            SYMBOLS,
            CONTEXT,
            CONCENTRATION,
            MIXTURE,
            ROLLOUT,
            PRIOR,
            DISCOUNT,
            BELLMAN,
            REUSE,
            EXPECTED_REWARDS,
            ADAPTIVE_UCB,
            AFTERMATH,
            VALUES,
            WITHOUT);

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

    private static Long parseDepth(String text) {
        if (text.equalsIgnoreCase(UNBOUNDED)) {
            return UNBOUNDED_DEPTH;
        }
        long depth =
                number("depth", "a whole number or " + UNBOUNDED, Long::valueOf).apply(text);
        Checks.between("depth", depth, 0, 4096);
        return depth;
    }

    private static Setting<Long> whole(String name, long defaultValue, long min, long max, boolean shapesModel) {
        return new Setting<>(
                name,
                defaultValue,
                shapesModel,
                number(name, "a whole number", Long::valueOf),
                value -> Checks.between(name, value, min, max));
    }

    private static Setting<Double> real(String name, double defaultValue, double min, double max, boolean shapesModel) {
        return new Setting<>(
                name,
                defaultValue,
                shapesModel,
                number(name, "a number", text -> new BigDecimal(text).doubleValue()),
                value -> Checks.between(name, value, min, max));
    }

    private static Setting<Boolean> flag(String name, boolean shapesModel) {
        return new Setting<>(name, false, shapesModel, oneOf(name, List.of(true, false)), value -> {});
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
