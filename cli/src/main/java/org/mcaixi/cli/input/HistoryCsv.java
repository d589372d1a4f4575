package org.mcaixi.cli.input;

import static java.util.function.Predicate.not;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mcaixi.Ending;
import org.mcaixi.Spec;

/** Streams the history of a known environment from a {@link CsvTable}. */
public final class HistoryCsv {
    private static final List<String> COLUMNS = List.of("action", "observation", "reward");
    private static final String FIRST_OBSERVATION = "first_observation";
    private static final String ENDING = "ending";
    private static final List<String> EPISODE_COLUMNS = List.of(FIRST_OBSERVATION, ENDING);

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

    /** @param name what to call the file in errors */
    public HistoryCsv(String name, Spec spec) {
        this.name = name;
        this.spec = spec;
        this.parser = new ValueParser(spec);
    }

    /** @throws BadInputException naming the line, the value and the rule */
    public void read(InputStream in, Consumer<Cycle> cycles) {
        try {
            CsvTable table = CsvTable.open(name, in, COLUMNS, HistoryCsv::fewOthers);
            checkEpisodeColumns(table);
            betweenEpisodes = spec.hasEpisodes();
            table.read(
                    Long.MAX_VALUE,
                    row -> readRow(column -> row.get(table.names().indexOf(column)), cycles));
        } catch (IOException e) {
            throw new BadInputException(name, e);
        }
    }

    /** A title may be a sentence about these columns, so a header split by spaces has room for few others. */
    private static boolean fewOthers(List<String> names) {
        return names.stream().filter(not(EPISODE_COLUMNS::contains)).count() <= COLUMNS.size() + 2;
    }

    private void checkEpisodeColumns(CsvTable table) {
        List<String> found =
                table.names().stream().filter(EPISODE_COLUMNS::contains).toList();
        String both = "the columns first_observation and ending";
        if (found.containsAll(EPISODE_COLUMNS) != spec.hasEpisodes()) {
            throw table.badHeader(
                    spec.hasEpisodes()
                            ? "the environment has episodes, so the history needs " + both
                            : both + " tell of episodes, but the environment has none");
        }
        if (spec.hasEpisodes() && found.size() > EPISODE_COLUMNS.size()) {
            throw table.badHeader("a column is named twice in " + found);
        }
    }

    /** @param row gives a column's cell */
    private void readRow(UnaryOperator<String> row, Consumer<Cycle> cycles) {
        if (CsvTable.asName(row.apply("action")).equals("action")) {
            return; // The header of a second file, whose other columns may differ.
        }
        int action = parser.action(row.apply("action"));
        long observation = parser.observation(row.apply("observation"));
        double reward = parser.reward(row.apply("reward"));
        spec.check(action, observation, reward);
        cycles.accept(
                spec.hasEpisodes()
                        ? inEpisode(row, action, observation, reward)
                        : new Cycle(OptionalLong.empty(), action, observation, reward, Ending.NONE));
    }

    /** A first observation in mid-episode cuts that one short, as where two logs were joined. */
    private Cycle inEpisode(UnaryOperator<String> row, int action, long observation, double reward) {
        String cell = row.apply(FIRST_OBSERVATION);
        OptionalLong first =
                ValueParser.isBlank(cell) ? OptionalLong.empty() : OptionalLong.of(parser.observation(cell));
        if (betweenEpisodes && first.isEmpty()) {
            throw new IllegalArgumentException("the row begins an episode, so it needs a first_observation");
        }
        Ending ending = ValueParser.ending(row.apply(ENDING));
        betweenEpisodes = ending != Ending.NONE;
        return new Cycle(first, action, observation, reward, ending);
    }
}
