package org.mcaixi.experiments.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
    private Figures() {}

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Three decimals, or a dash for NaN. */
    public static String reward(double reward) {
        return Double.isNaN(reward) ? "-" : String.format(Locale.ROOT, "%.3f", reward);
    }

    /** The shortest text that reads back as the same double, without a ".0". */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Three significant digits, but whole numbers are never cut short. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        return Math.abs(value) >= 100
                ? count(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** A share to one decimal of a percent, or a dash for NaN. */
    public static String percent(double share) {
        return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    public static String duration(double seconds) {
        if (seconds >= 120) {
            return seconds >= 7200 ? rounded(seconds / 3600) + " h" : Math.round(seconds / 60) + " min";
        }
        // The bounds are where three digits round up to the next unit.
        if (seconds >= 0.9995 || seconds == 0) {
            return rounded(seconds) + " s";
        }
        return seconds >= 0.9995e-3 ? rounded(seconds * 1e3) + " ms" : rounded(seconds * 1e6) + " us";
    }

    public static String bytes(long bytes) {
        if (bytes >= 1 << 20) {
            return bytes >= 1 << 30
                    ? rounded((double) bytes / 0x1p30) + " GiB"
                    : rounded((double) bytes / 0x1p20) + " MiB";
        }
        return bytes >= 1 << 10 ? rounded((double) bytes / 0x1p10) + " KiB" : bytes + " B";
    }
}
