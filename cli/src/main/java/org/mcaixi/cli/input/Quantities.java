package org.mcaixi.cli.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcaixi.settings.Rule;

/**
 * Reads values as people type them. Methods throw {@link IllegalArgumentException}, naming the text and the forms
 * allowed.
 *
 * <ul>
 *   <li>A count is {@code 1000000}, {@code 1e6} or {@code 1_000_000}.
 *   <li>A size is {@code 512m}, {@code 2GB} or {@code 1.5GiB}; the multiples are powers of 1024.
 *   <li>A time has its unit, as in {@code 2ms}.
 * </ul>
 */
public final class Quantities {
    private static final String NUMBER = "[+-]?(?:\\d[\\d_]{0,39}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:e[+-]?\\d{1,3})?";
    private static final Pattern SIZED = Pattern.compile("(" + NUMBER + ") ?(?:([kmgt])i?)?b?");
    private static final Pattern TIMED = Pattern.compile("(" + NUMBER + ") ?(ns|us|\u00b5s|ms|s)");

    private Quantities() {}

    /** The text that a setting of this unit takes. */
    public static String plainText(Rule.Unit unit, String typed) {
        String text = typed.strip().toLowerCase(Locale.ROOT);
        return switch (unit) {
            case WORD -> text;
            case COUNT -> whole(number(text, "a whole number such as 1000, 1e3 or 1_000"), text);
            case DEPTH -> text.equals("unbounded") ? text : plainText(Rule.Unit.COUNT, text);
            case REAL -> number(text, "a number such as 0.99").toString();
            case BYTES -> size(text);
            case NANOSECONDS -> duration(text);
        };
    }

    public static long count(String typed) {
        return Long.parseLong(plainText(Rule.Unit.COUNT, typed));
    }

    public static double real(String typed) {
        return Double.parseDouble(plainText(Rule.Unit.REAL, typed));
    }

    private static String size(String text) {
        Matcher size = SIZED.matcher(text);
        if (!size.matches()) {
            throw expected("a size such as 512m or 2g", text);
        }
        int power = size.group(2) == null ? 0 : 1 + "kmgt".indexOf(size.group(2));
        return scaled(size.group(1), 1L << (10 * power), text);
    }

    private static String duration(String text) {
        Matcher time = TIMED.matcher(text);
        if (!time.matches()) {
            throw expected("a time with its unit, such as 100us, 2ms or 1s", text);
        }
        long nanos = switch (time.group(2)) {
            case "ns" -> 1;
            case "ms" -> 1_000_000;
            case "s" -> 1_000_000_000;
            default -> 1_000;
        };
        return scaled(time.group(1), nanos, text);
    }

    private static String scaled(String number, long unit, String text) {
        BigDecimal value = number(number, "a number").multiply(BigDecimal.valueOf(unit));
        return whole(value.setScale(0, RoundingMode.UP), text);
    }

    private static BigDecimal number(String text, String form) {
        if (!text.matches(NUMBER)) {
            throw expected(form, text);
        }
        return new BigDecimal(text.replace("_", ""));
    }

    private static String whole(BigDecimal value, String text) {
        try {
            return Long.toString(value.longValueExact());
        } catch (ArithmeticException e) {
            throw expected("a whole number of at most 18 digits", text);
        }
    }

    private static IllegalArgumentException expected(String form, String text) {
        return new IllegalArgumentException("expected " + form + ", but got " + BadInputException.quote(text));
    }
}
