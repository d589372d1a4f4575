package org.mcaixi.cli.learn;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.mcaixi.cli.input.ValueParser;

/** What one pass has shown of a column's cells, in memory that does not grow with their number. */
final class Survey {
    static final int MAX_WORDS = 1024;
    static final int MAX_WORD_LENGTH = 200;

    /** More numbers than this are not kept among a column's words, unless the user has said that they are words. */
    private static final int MAX_NUMERALS = 64;

    /** So many rises with no fall are no accident. */
    private static final int RISES_OF_A_COUNTER = 20;

    private static final Pattern TIME = Pattern.compile(
            "\\[?(\\d{4}([-/.])\\d\\d?\\2\\d\\d?" + "|\\d\\d?([-/.])\\w{1,3}\\3\\d{2,4}|\\d\\d?:\\d\\d)([ T:].*)?");

    /** Such as 12 ms, 5% or $3. It is a badly written number, and never a word. */
    private static final Pattern AMOUNT = Pattern.compile(
            "[-+]?\\p{Sc} ?[-+]?[\\d.,]+|[-+]?[\\d.,]+ ?([%\\p{Sc}]|[num\u00b5]?s|sec|min|([kmgt]i?)?b)",
            Pattern.CASE_INSENSITIVE);

    private final Range withPoint = new Range();
    private final Range withComma = new Range();
    private final SortedSet<String> words = new TreeSet<>();
    private int numeralsLeft;
    private boolean tooManyWords;
    private long cells;
    private long numbers;
    private long others;
    private boolean time;
    private boolean point;
    private boolean comma;
    private boolean doubtfulComma;

    private String lastText = "";
    private double lastNumber;
    private long rises;
    private long falls;

    /** The numbers of a column, if its decimal mark is a certain one. */
    static final class Range {
        private long whole;
        private long others;
        private double largest;

        private void add(double value) {
            if (value >= 0 && value == Math.rint(value)) {
                whole++;
                largest = Math.max(largest, value);
            } else {
                others++;
            }
        }

        /** Whether all are whole, and none is negative. */
        boolean isWhole() {
            return whole > 0 && others == 0;
        }

        /** Of those that are. */
        double largest() {
            return largest;
        }
    }

    /** @param ofWords whether the user has said that it holds words */
    Survey(boolean ofWords) {
        this.numeralsLeft = ofWords ? MAX_WORDS : MAX_NUMERALS;
    }

    /** One spelling for text that looks the same, such as an accent typed with its letter or after it. */
    static String normalized(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFKC);
    }

    static String word(String cell) {
        return normalized(cell).toLowerCase(Locale.ROOT);
    }

    void add(String cell) {
        cells++;
        Numeral numeral = Numeral.parse(cell);
        if (!tooManyWords && words.add(word(cell))) {
            numeralsLeft -= numeral == null ? 0 : 1;
            tooManyWords = words.size() > MAX_WORDS || cell.length() > MAX_WORD_LENGTH || numeralsLeft < 0;
            if (tooManyWords) {
                words.clear();
            }
        }
        if (numeral != null) {
            addNumber(numeral);
        } else if (AMOUNT.matcher(cell).matches()) {
            numbers++;
        } else if (!ValueParser.isBlank(cell)) {
            addText(cell);
        }
    }

    private void addNumber(Numeral numeral) {
        withPoint.add(numeral.withPoint());
        withComma.add(numeral.withComma());
        point |= numeral.mark() == '.';
        comma |= numeral.mark() == ',';
        doubtfulComma |= Math.abs(numeral.withPoint()) > Math.abs(numeral.withComma());
        if (numbers++ > 0) {
            countStep(Double.compare(numeral.withPoint(), lastNumber));
        }
        lastNumber = numeral.withPoint();
    }

    private void addText(String cell) {
        if (others++ == 0) {
            time = TIME.matcher(cell).matches();
        } else if (time && cell.indexOf('-') == "2000".length()) { // Only these sort as text.
            countStep(cell.compareTo(lastText));
        }
        lastText = time ? cell : "";
    }

    private void countStep(int direction) {
        rises += direction > 0 ? 1 : 0;
        falls += direction < 0 ? 1 : 0;
    }

    boolean isEmpty() {
        return numbers + others == 0;
    }

    /** Most cells decide, so that a stray word among numbers is an error and not a reason to read them as words. */
    boolean isNumeric() {
        return numbers > 0 && numbers >= others;
    }

    boolean isTime() {
        return time && !isNumeric();
    }

    boolean onlyRises() {
        return falls == 0 && rises >= RISES_OF_A_COUNTER;
    }

    boolean onlyFalls() {
        return rises == 0 && falls >= RISES_OF_A_COUNTER;
    }

    boolean hasTooManyWords() {
        return tooManyWords;
    }

    /** As in a column of identifiers. */
    boolean neverRepeats() {
        return words.size() == cells && cells >= RISES_OF_A_COUNTER;
    }

    /** In order, so that two logs with the same words give them the same numbers. */
    List<String> words() {
        return List.copyOf(words);
    }

    /** The decimal mark that its cells prove, if they prove just one. */
    char mark() {
        return point == comma ? Numeral.NO_MARK : point ? '.' : ',';
    }

    /** Whether it has a cell such as {@code 1,250}. */
    boolean hasDoubtfulComma() {
        return doubtfulComma;
    }

    boolean hasBothMarks() {
        return point && comma;
    }

    Range range(char decimalMark) {
        return decimalMark == ',' ? withComma : withPoint;
    }
}
