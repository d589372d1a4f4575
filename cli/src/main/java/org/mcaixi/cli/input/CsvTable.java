package org.mcaixi.cli.input;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Streams the rows of CSV as programs write it and as spreadsheets save it. It finds the header and the delimiter. */
public final class CsvTable {
    static final int MAX_LINE = 1 << 16;

    /** Titles and notes may come before the header. */
    static final int MAX_LINES_BEFORE_HEADER = 100;

    /** An unclosed quote must not swallow the file into memory. */
    private static final int MAX_RECORD = 1 << 20;

    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    private final String file;
    private final BufferedReader text;
    private final char delimiter;
    private final List<String> titles;
    private final List<String> names;
    private final int headerLine;

    private CsvTable(String file, BufferedReader text, char delimiter, List<String> titles, int headerLine) {
        this.file = file;
        this.text = text;
        this.delimiter = delimiter;
        this.titles = titles;
        this.names = titles.stream().map(CsvTable::asName).toList();
        this.headerLine = headerLine;
    }

    /**
     * Reads up to the header, which is the first line that has all of some columns.
     *
     * @param file what to call it in errors
     * @param needed those columns' {@linkplain #asName names}
     * @param spacedHeader whether names that spaces part are a header, and not a sentence about its columns
     */
    public static CsvTable open(String file, InputStream in, List<String> needed, Predicate<List<String>> spacedHeader)
            throws IOException {
        BufferedReader text = TextInput.open(in, MAX_LINE);
        List<String> nearest = List.of();
        for (int number = 1; number <= MAX_LINES_BEFORE_HEADER; number++) {
            String line = text.readLine();
            if (line == null) {
                break;
            }
            for (char delimiter : DELIMITERS) {
                CsvTable table = new CsvTable(file, text, delimiter, cells(line, delimiter), number);
                List<String> found =
                        table.names.stream().filter(needed::contains).toList();
                if (found.containsAll(needed) && (delimiter != ' ' || spacedHeader.test(table.names))) {
                    if (found.size() > needed.size()) {
                        throw table.badHeader("a column is named twice in " + found);
                    }
                    return table;
                }
                nearest = found.size() > nearest.size() && delimiter != ' ' ? found : nearest;
            }
        }
        List<String> missing = new ArrayList<>(needed);
        missing.removeAll(nearest);
        throw new BadInputException(file + ": no header with the columns "
                + String.join(", ", needed.subList(0, needed.size() - 1)) + " and " + needed.get(needed.size() - 1)
                + " in the first " + MAX_LINES_BEFORE_HEADER + " lines; missing: " + String.join(", ", missing));
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    private static List<String> cells(String line, char delimiter) throws IOException {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(ValueParser::clean)
                    .toList();
        } catch (UncheckedIOException notThisFormat) {
            return List.of();
        }
    }

    /** The form in which columns are matched, so that {@code First Observation} is {@code first_observation}. */
    public static String asName(String title) {
        return ValueParser.clean(title)
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_')
                .replace('-', '_');
    }

    /** The header's cells, as they were written. */
    public List<String> titles() {
        return titles;
    }

    /** The same, {@linkplain #asName as they are matched}. */
    public List<String> names() {
        return names;
    }

    public char delimiter() {
        return delimiter;
    }

    public BadInputException badHeader(String fault) {
        return new BadInputException(file + ":" + headerLine + ": " + fault);
    }

    /**
     * Hands over each row that is not blank, with at least a cell for each column. The line is added to any {@link
     * IllegalArgumentException} that comes back.
     *
     * @param most the rows after which to stop
     * @return how many there were
     */
    public long read(long most, Consumer<List<String>> rows) throws IOException {
        Metered metered = new Metered(text);
        long count = 0;
        try (CSVParser parser = CSVParser.parse(metered, format(delimiter))) {
            long line = headerLine + 1L;
            try {
                for (CSVRecord record : parser) {
                    List<String> row = padded(record);
                    if (!row.isEmpty() && !repeatsHeader(row)) {
                        rows.accept(row);
                        if (++count == most) {
                            break;
                        }
                    }
                    metered.sinceRecord = 0;
                    line = headerLine + parser.getCurrentLineNumber() + 1;
                }
            } catch (IllegalArgumentException | UncheckedIOException e) {
                throw new BadInputException(file + ":" + line, e);
            }
        }
        return count;
    }

    /** Empty for a blank row. */
    private List<String> padded(CSVRecord record) {
        int filled = record.size();
        while (filled > 0 && ValueParser.clean(record.get(filled - 1)).isEmpty()) {
            filled--;
        }
        if (filled > names.size()) {
            throw new IllegalArgumentException("the row has " + filled + " values but the header has " + names.size()
                    + "; quote numbers that have a comma, or separate with semicolons");
        }
        List<String> row = new ArrayList<>(names.size());
        for (int index = 0; filled > 0 && index < names.size(); index++) {
            row.add(index < filled ? record.get(index) : "");
        }
        return row;
    }

    /** As where two files were joined. */
    private boolean repeatsHeader(List<String> row) {
        for (int index = 0; index < row.size(); index++) {
            if (!asName(row.get(index)).equals(names.get(index))) {
                return false;
            }
        }
        return true;
    }

    private static final class Metered extends FilterReader {
        int sinceRecord;

        Metered(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int count) throws IOException {
            if (sinceRecord > MAX_RECORD) {
                throw new IOException("a quote is not closed within " + MAX_RECORD + " characters");
            }
            int read = super.read(buffer, offset, count);
            sinceRecord += read;
            return read;
        }
    }
}
