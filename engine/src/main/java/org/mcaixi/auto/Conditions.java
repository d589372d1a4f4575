package org.mcaixi.auto;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers answers about the memory, and says in one phrase for each register which values they leave. */
final class Conditions {
    private static final String NOTHING = "none yet";
    private static final MathContext REWARD_DIGITS = new MathContext(3);

    private final RegisterLayout layout;
    private final RewardClasses rewards;
    private final ModelInspector.SensorFormat format;
    private final Map<Integer, BitSet> possible = new TreeMap<>();

    Conditions(RegisterLayout layout, RewardClasses rewards, ModelInspector.SensorFormat format) {
        this.layout = layout;
        this.rewards = rewards;
        this.format = format;
    }

    /** Leaves out the present observation, which a state shows whole. */
    void add(int question, boolean answer) {
        int register = Question.register(question);
        if (register >= layout.sensors) {
            BitSet values = possible.computeIfAbsent(register, this::allValues);
            IntStream.range(0, values.length())
                    .filter(value -> Question.holds(question, value) != answer)
                    .forEach(values::clear);
        }
    }

    private BitSet allValues(int register) {
        BitSet values = new BitSet();
        IntStream.range(0, layout.registers.get(register).values())
                .filter(value -> !holdsReward(register) || rewards.isInUse(value))
                .forEach(values::set);
        return values;
    }

    private boolean holdsReward(int register) {
        return register >= layout.pastRewards && register < layout.pastRewards + RegisterLayout.REWARD_LAGS;
    }

    List<String> phrases() {
        return possible.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> phrase(entry.getKey(), entry.getValue()))
                .toList();
    }

    private String phrase(int register, BitSet values) {
        BitSet others = allValues(register);
        others.andNot(values);
        List<String> spans = spans(register, values);
        List<String> excluded = spans(register, others);
        boolean fewerExcluded =
                holdsReward(register) ? others.cardinality() < values.cardinality() : excluded.size() < spans.size();
        return layout.registers.get(register).name()
                + (fewerExcluded && !excluded.isEmpty() && !excluded.contains(NOTHING)
                        ? " is not " + String.join(" or ", excluded)
                        : " is " + String.join(" or ", spans));
    }

    private List<String> spans(int register, BitSet values) {
        Register described = layout.registers.get(register);
        int nothing = switch (described.kind()) {
            case SYMBOL -> described.values() - 1;
            case LABEL -> 0;
            case COUNT, CLOCK -> described.values();
        };
        BitSet rest = (BitSet) values.clone();
        rest.clear(nothing);
        List<String> spans = new ArrayList<>();
        for (int first = rest.nextSetBit(0); first >= 0; first = rest.nextSetBit(rest.nextClearBit(first))) {
            spans.add(span(register, first, rest.nextClearBit(first) - 1));
        }
        if (values.get(nothing)) {
            spans.add(NOTHING);
        }
        return spans;
    }

    private String span(int register, int first, int last) {
        Register described = layout.registers.get(register);
        boolean open = last == described.values() - 1;
        return switch (described.kind()) {
            case SYMBOL -> format.describe(sensorOf(register), first, last);
            case LABEL -> holdsReward(register) ? rewardsOf(first, last) : ModelInspector.span(first - 1, last - 1);
            case COUNT -> {
                int zero =
                        register == layout.lead || register == layout.previousRun + 1 ? RegisterLayout.LONGEST_LEAD : 0;
                yield open ? (first - zero) + " or more" : ModelInspector.span(first - zero, last - zero);
            }
            case CLOCK ->
                open ? earliest(first) + " or more" : ModelInspector.span(earliest(first), earliest(last + 1) - 1);
        };
    }

    /** Classes are in no order, so each is given. */
    private String rewardsOf(int firstClass, int lastClass) {
        return IntStream.rangeClosed(firstClass, lastClass)
                .mapToObj(each -> Arrays.stream(rewards.boundsOf(each))
                        .mapToObj(Conditions::rounded)
                        .distinct()
                        .collect(Collectors.joining(" to ")))
                .collect(Collectors.joining(" or "));
    }

    private static String rounded(double reward) {
        return new BigDecimal(reward, REWARD_DIGITS).stripTrailingZeros().toPlainString();
    }

    /** Symbols come in groups, with one register for each sensor. */
    private int sensorOf(int register) {
        long before = layout.registers.subList(0, register).stream()
                .filter(earlier -> earlier.kind() == Register.Kind.SYMBOL)
                .count();
        return (int) (before % layout.sensors);
    }

    private static int earliest(int reading) {
        return IntStream.rangeClosed(0, LogTimeScale.LONGEST)
                .filter(cycles -> LogTimeScale.reading(cycles) >= reading)
                .findFirst()
                .orElseThrow();
    }
}
