package org.mcaixi.cli.input;

import static java.util.function.Predicate.not;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/** Streams a history from CSV as programs write it and as spreadsheets save it. */
public final class HistoryCsv {
    static final int MAX_LINE = 1 << 16;

    /** Titles and notes may come before the header. */
    static final int MAX_LINES_BEFORE_HEADER = 100;

    /** An unclosed quote must not swallow the file into memory. */
    private static final int MAX_RECORD = 1 << 20;

    private static final List<String> COLUMNS = List.of("action", "observation", "reward");
    private static final String FIRST_OBSERVATION = "first_observation";
    private static final String ENDING = "ending";
    private static final List<String> EPISODE_COLUMNS = List.of(FIRST_OBSERVATION, ENDING);
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    private final String name;
    private final Spec spec;
    private final ValueParser parser;

    private boolean betweenEpisodes;

    /**
     * A cycle that is within the spec.
     *
     * @param firstObservation that of the episode which this cycle begins, if it begins one
     */
    public record Cycle(OptionalLong firstObservation, int action, long observation, double reward, Ending ending) {}

    private record Header(CSVFormat format, List<String> names, int line) {
        String cell(CSVRecord row, String column) {
            int index = names.indexOf(column);
            return index < row.size() ? row.get(index) : "";
        }
    }

    /** @param name what to call the file in errors */
    public HistoryCsv(String name, Spec spec) {
        this.name = name;
        this.spec = spec;
        this.parser = new ValueParser(spec);
    }

    /** @throws BadInputException naming the line, the value and the rule */
    public void read(InputStream in, Consumer<Cycle> cycles) {
        try {
            BufferedReader text = TextInput.open(in, MAX_LINE);
            Header header = findHeader(text);
            checkEpisodeColumns(header);
            betweenEpisodes = spec.hasEpisodes();
            readRows(header, new Metered(text), cycles);
        } catch (IOException e) {
            throw new BadInputException(name, e);
        }
    }

    private Header findHeader(BufferedReader text) throws IOException {
        List<String> nearest = List.of();
        String line = text.readLine();
        for (int number = 1; line != null && number <= MAX_LINES_BEFORE_HEADER; number++, line = text.readLine()) {
            for (char delimiter : DELIMITERS) {
                CSVFormat format = format(delimiter);
                List<String> names = names(line, format);
                List<String> found = names.stream().filter(COLUMNS::contains).toList();
                // A title may be a sentence about these columns, so a header split by spaces has room for few others.
                if (found.containsAll(COLUMNS) && (delimiter != ' ' || fewOthers(names))) {
                    if (found.size() > COLUMNS.size()) {
                        throw new BadInputException(name + ":" + number + ": a column is named twice in " + found);
                    }
                    return new Header(format, names, number);
                }
                nearest = found.size() > nearest.size() && delimiter != ' ' ? found : nearest;
            }
        }
        List<String> missing = new ArrayList<>(COLUMNS);
        missing.removeAll(nearest);
        throw new BadInputException(name + ": no header with the columns action, observation and reward in the first "
                + MAX_LINES_BEFORE_HEADER + " lines; missing: " + String.join(", ", missing));
    }

    private static boolean fewOthers(List<String> names) {
        return names.stream().filter(not(EPISODE_COLUMNS::contains)).count() <= COLUMNS.size() + 2;
    }

    private void checkEpisodeColumns(Header header) {
        List<String> found =
                header.names().stream().filter(EPISODE_COLUMNS::contains).toList();
        String both = "the columns first_observation and ending";
        String place = name + ":" + header.line() + ": ";
        if (found.containsAll(EPISODE_COLUMNS) != spec.hasEpisodes()) {
            throw new BadInputException(place
                    + (spec.hasEpisodes()
                            ? "the environment has episodes, so the history needs " + both
                            : both + " tell of episodes, but the environment has none"));
        }
        if (spec.hasEpisodes() && found.size() > EPISODE_COLUMNS.size()) {
            throw new BadInputException(place + "a column is named twice in " + found);
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    private static List<String> names(String line, CSVFormat format) throws IOException {
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(HistoryCsv::asName)
                    .toList();
        } catch (UncheckedIOException notThisFormat) {
            return List.of();
        }
    }

    private static String asName(String cell) {
        String name = ValueParser.clean(cell).toLowerCase(Locale.ROOT);
        return name.replace(' ', '_').replace('-', '_');
    }

    private void readRows(Header header, Metered text, Consumer<Cycle> cycles) throws IOException {
        try (CSVParser parser = CSVParser.parse(text, header.format())) {
            long line = header.line() + 1L;
            try {
                for (CSVRecord row : parser) {
                    readRow(header, row, cycles);
                    text.sinceRecord = 0;
                    line = header.line() + parser.getCurrentLineNumber() + 1;
                }
            } catch (IllegalArgumentException | UncheckedIOException e) {
                throw new BadInputException(name + ":" + line, e);
            }
        }
    }

    private void readRow(Header header, CSVRecord row, Consumer<Cycle> cycles) {
        int filled = row.size();
        while (filled > 0 && ValueParser.clean(row.get(filled - 1)).isEmpty()) {
            filled--;
        }
        if (filled == 0 || asName(header.cell(row, "action")).equals("action")) {
            return; // A blank row, or the header again where two files were joined.
        }
        if (filled > header.names().size()) {
            throw new IllegalArgumentException("the row has " + filled + " values but the header has "
                    + header.names().size() + "; quote numbers that have a comma, or separate with semicolons");
        }
        int action = parser.action(header.cell(row, "action"));
        long observation = parser.observation(header.cell(row, "observation"));
        double reward = parser.reward(header.cell(row, "reward"));
        spec.check(action, observation, reward);
        cycles.accept(
                spec.hasEpisodes()
                        ? inEpisode(header, row, action, observation, reward)
                        : new Cycle(OptionalLong.empty(), action, observation, reward, Ending.NONE));
    }

    /** A first observation in mid-episode cuts that one short, as where two logs were joined. */
    private Cycle inEpisode(Header header, CSVRecord row, int action, long observation, double reward) {
        String cell = header.cell(row, FIRST_OBSERVATION);
        OptionalLong first =
                ValueParser.isBlank(cell) ? OptionalLong.empty() : OptionalLong.of(parser.observation(cell));
        if (betweenEpisodes && first.isEmpty()) {
            throw new IllegalArgumentException("the row begins an episode, so it needs a first_observation");
        }
        Ending ending = ValueParser.ending(header.cell(row, ENDING));
        betweenEpisodes = ending != Ending.NONE;
        return new Cycle(first, action, observation, reward, ending);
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
