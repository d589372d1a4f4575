package org.mcaixi.cli.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/**
 * Reads actions, observations and rewards as people and spreadsheets write numbers: with decimal commas, grouped
 * thousands, exponents or typographic minus signs. Where {@code 1,000} could be two values, the spec decides; if it
 * allows both, that is an error and not a guess. Methods throw {@link IllegalArgumentException}.
 */
public final class ValueParser {
    private static final Pattern SMALL_INTEGER = Pattern.compile("-?\\d{1,18}");
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(?:\\d{1,40}(?:[.,]\\d{0,60})?|[.,]\\d{1,60})(?:[eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([,. '\u2019])\\d{3}(?:\\2\\d{3}){0,8})(?:(?!\\2)[.,](\\d{1,60}))?");
    private static final Pattern ACCOUNTANTS_MINUS = Pattern.compile("^\\((.*)\\)$|^([\\d.,]+)-$");
    private static final char[] ODD_SPACES = "\u00a0\u202f\u2009\ufeff\u200b\u001a".toCharArray();

    private static final Set<String> BLANKS = Set.of("", "-", "na", "n/a", "nan", "none", "null");

    /** A spreadsheet keeps 15 digits of a real reward, and shows fewer. */
    private static final double REWARD_TOLERANCE = 1e-9;

    private final Spec spec;
    private final double[] sortedRewards;

    public ValueParser(Spec spec) {
        this.spec = spec;
        this.sortedRewards = Arrays.stream(spec.rewardTable()).sorted().toArray();
    }

    /** Without the spaces around it, of whatever kind. */
    public static String clean(String cell) {
        String text = cell;
        for (char odd : ODD_SPACES) {
            text = text.replace(odd, ' ');
        }
        return text.strip();
    }

    /** Whether a cell is empty, or says so as R, pandas or a database would. */
    public static boolean isBlank(String cell) {
        return BLANKS.contains(clean(cell).toLowerCase(Locale.ROOT));
    }

    public static Ending ending(String cell) {
        return switch (isBlank(cell) ? "" : clean(cell).toLowerCase(Locale.ROOT)) {
            case "" -> Ending.NONE;
            case "terminated" -> Ending.TERMINATED;
            case "truncated" -> Ending.TRUNCATED;
            default ->
                throw new IllegalArgumentException("the ending must be terminated, truncated or nothing, but was "
                        + BadInputException.quote(cell));
        };
    }

    int action(String cell) {
        return whole("action", cell, BigInteger.valueOf(spec.actions() - 1L)).intValue();
    }

    /** Unsigned, so the upper half of 64 bits comes back negative. */
    public long observation(String cell) {
        return whole(
                        "observation",
                        cell,
                        BigInteger.ONE.shiftLeft(spec.observationBits()).subtract(BigInteger.ONE))
                .longValue();
    }

    /** The spec's own value if there is one this near; the caller checks the result against the spec. */
    public double reward(String cell) {
        return snap(read("reward", cell, value -> isReward(snap(value.doubleValue())))
                .doubleValue());
    }

    private boolean isReward(double value) {
        return sortedRewards.length > 0
                ? Arrays.binarySearch(sortedRewards, value) >= 0
                : value == Math.rint(value) && value >= spec.minReward() && value <= spec.maxReward();
    }

    private double snap(double value) {
        int above = -1 - Arrays.binarySearch(sortedRewards, value);
        for (int rank = Math.max(0, above - 1); rank <= above && rank < sortedRewards.length; rank++) {
            if (Math.abs(sortedRewards[rank] - value) <= REWARD_TOLERANCE * Math.abs(value)) {
                return sortedRewards[rank];
            }
        }
        return value;
    }

    private static BigInteger whole(String column, String cell, BigInteger largest) {
        Predicate<BigDecimal> valid = value -> value.signum() >= 0
                && value.compareTo(new BigDecimal(largest)) <= 0
                && value.stripTrailingZeros().scale() <= 0;
        BigDecimal value = read(column, cell, valid);
        if (!valid.test(value)) {
            throw new IllegalArgumentException("the " + column + " must be a whole number from 0 to " + largest
                    + ", but was " + BadInputException.quote(cell));
        }
        if (value.scale() < 0 && value.precision() >= 5 && value.precision() - value.scale() >= 12) {
            throw new IllegalArgumentException("the " + column + " " + BadInputException.quote(cell)
                    + " has been rounded by a spreadsheet; format the column as a whole number or as text");
        }
        return value.toBigInteger();
    }

    private static BigDecimal read(String column, String cell, Predicate<BigDecimal> valid) {
        if (SMALL_INTEGER.matcher(cell).matches()) {
            return BigDecimal.valueOf(Long.parseLong(cell));
        }
        List<BigDecimal> readings = readings(cell);
        if (readings.isEmpty()) {
            throw new IllegalArgumentException(
                    "the " + column + " must be a number, but was " + BadInputException.quote(cell));
        }
        List<BigDecimal> allowed = readings.stream().filter(valid).toList();
        if (allowed.size() > 1) {
            throw new IllegalArgumentException("the " + column + " " + BadInputException.quote(cell) + " could be "
                    + allowed.get(0).stripTrailingZeros().toPlainString() + " or " + allowed.get(1)
                    + "; write it without a thousands separator or trailing zeros");
        }
        return (allowed.isEmpty() ? readings : allowed).get(0);
    }

    /** The numbers that a cell could be. Of two, the first takes its separator for a decimal mark. */
    public static List<BigDecimal> readings(String cell) {
        String text = ACCOUNTANTS_MINUS
                .matcher(clean(cell).replace('\u2212', '-').replace('\u2013', '-'))
                .replaceFirst("-$1$2");
        List<BigDecimal> readings = new ArrayList<>();
        if (DECIMAL.matcher(text).matches()) {
            readings.add(new BigDecimal(text.replace(',', '.')));
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            String fraction = grouped.group(3) == null ? "" : "." + grouped.group(3);
            readings.add(new BigDecimal(grouped.group(1).replace(grouped.group(2), "") + fraction));
        }
        return readings;
    }
}
