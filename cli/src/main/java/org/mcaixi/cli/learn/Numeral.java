package org.mcaixi.cli.learn;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.ValueParser;

/**
 * A cell as a number. One such as {@code 1,250} has two values until the decimal mark is known.
 *
 * @param withPoint its value if that is a point
 * @param withComma its value if that is a comma
 * @param mark the decimal mark that this cell proves, as {@code 0,25} does
 */
public record Numeral(double withPoint, double withComma, char mark) {
    public static final char NO_MARK = 0;

    /** Null if it is not a finite number. True and yes are 1, and false and no are 0. */
    static @Nullable Numeral parse(String cell) {
        if (isPlain(cell)) {
            return of(Double.parseDouble(cell), cell.indexOf('.') < 0 ? NO_MARK : '.');
        }
        List<BigDecimal> readings = ValueParser.readings(cell);
        if (readings.isEmpty()) {
            return switch (cell.toLowerCase(Locale.ROOT)) {
                case "true", "yes" -> of(1, NO_MARK);
                case "false", "no" -> of(0, NO_MARK);
                default -> null;
            };
        }
        double first = readings.get(0).doubleValue();
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last < 0) {
            return of(first, NO_MARK);
        }
        boolean point = cell.charAt(last) == '.';
        if (readings.size() == 1) {
            boolean groups = cell.indexOf(cell.charAt(last)) < last;
            return of(first, point == groups ? ',' : '.');
        }
        double grouped = readings.get(1).doubleValue();
        return point ? new Numeral(first, grouped, NO_MARK) : new Numeral(grouped, first, NO_MARK);
    }

    private static @Nullable Numeral of(double value, char mark) {
        return Double.isFinite(value) ? new Numeral(value, value, mark) : null;
    }

    /** Digits, with perhaps a minus sign and a point that cannot group thousands. Nearly every cell is so. */
    private static boolean isPlain(String cell) {
        int start = cell.startsWith("-") ? 1 : 0;
        int point = cell.indexOf('.');
        for (int index = start; index < cell.length(); index++) {
            if (index != point && (cell.charAt(index) < '0' || cell.charAt(index) > '9')) {
                return false;
            }
        }
        return point < 0
                ? cell.length() > start
                : point > start && (cell.length() - point != 4 || cell.charAt(start) == '0');
    }

    boolean isAmbiguous() {
        return withPoint != withComma;
    }

    double value(char decimalMark) {
        return decimalMark == ',' ? withComma : withPoint;
    }
}
