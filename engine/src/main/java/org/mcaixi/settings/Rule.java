package org.mcaixi.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mcaixi.check.Checks;

/**
 * The values that a setting may have, and their text. Methods throw {@link IllegalArgumentException} with the
 * setting's name and the rule. The rules are classes, not lambdas, since every start of the command builds them all.
 */
public interface Rule<T> {
    /** What a value is a quantity of, which says how a user may type it. */
    enum Unit {
        WORD,
        COUNT,
        DEPTH,
        REAL,
        BYTES,
        NANOSECONDS
    }

    Unit unit();

    /** Reads the text of a value, but does not {@linkplain #check check} it. */
    T parse(String name, String text);

    void check(String name, T value);

    /** A value as a number, a boolean or a string, whose text {@link #parse} reads. */
    default Object plain(T value) {
        return value instanceof Enum<?> ? word(value) : value;
    }

    /** The text of a choice: {@code ONE_PLY} is {@code one-ply}. */
    static String word(Object choice) {
        return choice instanceof Enum<?> constant
                ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : choice.toString();
    }

    private static long parseLong(String name, String kind, String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw wrongKind(name, kind, text);
        }
    }

    private static IllegalArgumentException wrongKind(String name, String kind, String text) {
        return new IllegalArgumentException(name + " must be " + kind + ", but was '" + text + "'");
    }

    /** A whole number in a range. */
    record Whole(Unit unit, long min, long max) implements Rule<Long> {
        @Override
        public Long parse(String name, String text) {
            return parseLong(name, "a whole number", text);
        }

        @Override
        public void check(String name, Long value) {
            Checks.between(name, value, min, max);
        }
    }

    /** A real number in a range. */
    record Real(double min, double max) implements Rule<Double> {
        @Override
        public Unit unit() {
            return Unit.REAL;
        }

        @Override
        public Double parse(String name, String text) {
            try {
                return new BigDecimal(text).doubleValue();
            } catch (NumberFormatException e) {
                throw wrongKind(name, "a number", text);
            }
        }

        @Override
        public void check(String name, Double value) {
            Checks.between(name, value, min, max);
        }
    }

    /** One of a few values, each known by its {@linkplain #word word} in any case. */
    record OneOf<T>(List<T> choices) implements Rule<T> {
        @Override
        public Unit unit() {
            return Unit.WORD;
        }

        @Override
        public T parse(String name, String text) {
            for (T choice : choices) {
                if (word(choice).equalsIgnoreCase(text)) {
                    return choice;
                }
            }
            throw wrongKind(
                    name, choices.stream().map(Rule::word).collect(Collectors.joining(", ", "one of ", "")), text);
        }

        @Override
        public void check(String name, T value) {
            Objects.requireNonNull(value, name);
        }
    }

    /** A number of context bits, or the word {@code unbounded}. */
    final class Depth implements Rule<Long> {
        /** As deep as a chain's word can say. */
        public static final long UNBOUNDED = 65_000;

        private static final String UNBOUNDED_WORD = "unbounded";
        private static final int MAX = 4096;

        /** A depth that was given as a number, which so cannot stand for {@link #UNBOUNDED}. */
        public static long bounded(String name, long bits) {
            Checks.between(name, bits, 0, MAX);
            return bits;
        }

        @Override
        public Unit unit() {
            return Unit.DEPTH;
        }

        @Override
        public Long parse(String name, String text) {
            return text.equalsIgnoreCase(UNBOUNDED_WORD)
                    ? UNBOUNDED
                    : bounded(name, parseLong(name, "a whole number or " + UNBOUNDED_WORD, text));
        }

        @Override
        public void check(String name, Long value) {
            if (value != UNBOUNDED) {
                bounded(name, value);
            }
        }

        @Override
        public Object plain(Long value) {
            return value == UNBOUNDED ? UNBOUNDED_WORD : value;
        }
    }
}
