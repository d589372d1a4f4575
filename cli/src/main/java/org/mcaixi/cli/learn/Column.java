package org.mcaixi.cli.learn;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcaixi.Field;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.ValueParser;
import org.mcaixi.experiments.report.Figures;

/**
 * How a column's cells become numbers.
 *
 * @param index its place in a row
 * @param values how many whole numbers or words it may hold; 0 for real numbers
 * @param words sorted, and each stands for its place; empty unless it holds words
 * @param decimalMark {@link Numeral#NO_MARK} if it is unknown
 */
record Column(int index, String title, int values, List<String> words, char decimalMark) {
    /** The engine's limit on a reward, which single precision holds too. */
    private static final double LARGEST = 1e30;

    static Column ofWords(int index, String title, List<String> words) {
        return new Column(index, title, words.size(), words, Numeral.NO_MARK);
    }

    /** @throws IllegalArgumentException naming the column, the rule and the cell */
    double read(List<String> row) {
        String cell = ValueParser.clean(row.get(index));
        if (!words.isEmpty()) {
            int place = Collections.binarySearch(words, Survey.word(cell));
            if (place < 0) {
                throw broken(index, title, "one of its words", cell);
            }
            return place;
        }
        Numeral numeral = Numeral.parse(cell);
        if (numeral == null) {
            throw broken(index, title, "a number", cell);
        }
        if (numeral.isAmbiguous() && decimalMark == Numeral.NO_MARK) {
            throw new IllegalArgumentException(place(index, title) + " has " + BadInputException.quote(cell)
                    + ", which could be " + Figures.exact(numeral.withPoint()) + " or "
                    + Figures.exact(numeral.withComma()) + "; give --decimal-mark point or --decimal-mark comma");
        }
        double value = numeral.value(decimalMark);
        if (values > 0 && !(value >= 0 && value < values && value == Math.rint(value))) {
            throw broken(index, title, "a whole number from 0 to " + (values - 1), cell);
        }
        if (Math.abs(value) > LARGEST) {
            throw broken(index, title, "at most 1e30 in size", cell);
        }
        return value;
    }

    static IllegalArgumentException broken(int index, String title, String rule, String cell) {
        return new IllegalArgumentException(place(index, title) + " must be " + rule + ", but was "
                + (cell.isEmpty() ? "empty" : BadInputException.quote(cell)));
    }

    static String place(int index, String title) {
        return "column " + (index + 1) + ", " + BadInputException.quote(title) + ",";
    }

    /** The same reading of another column. */
    Column at(int otherIndex, String otherTitle) {
        return new Column(otherIndex, otherTitle, values, words, decimalMark);
    }

    Field field() {
        return values == 0 ? Field.real(title) : Field.discrete(title, values);
    }

    String describe() {
        if (words.isEmpty()) {
            return values == 0 ? "any number" : "0 to " + (values - 1);
        }
        return IntStream.range(0, values)
                .mapToObj(place -> place + " " + BadInputException.quote(words.get(place)))
                .collect(Collectors.joining(", "));
    }
}
