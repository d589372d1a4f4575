package org.mcaixi.cli.learn;

import java.util.List;
import java.util.Map;

/**
 * What the user has said of a log's columns. All else is worked out from their names, their order and their values.
 *
 * @param action the name of that column
 * @param reward the same
 * @param marked the columns that each option names
 * @param actions how many there are, or 0 for those that the log shows
 * @param decimalMark a point or a comma, or {@link Numeral#NO_MARK} for the one that the log shows
 */
public record Choices(String action, String reward, Map<Option, List<String>> marked, int actions, char decimalMark) {
    public static final Choices NONE = new Choices("action", "reward", Map.of(), 0, Numeral.NO_MARK);

    /** The options that name columns. A column can have one of the first four, and one of the last three. */
    public enum Option {
        CLIENT,
        IGNORE,
        BEFORE,
        AFTER,
        REAL,
        DISCRETE,
        WORDS
    }
}
