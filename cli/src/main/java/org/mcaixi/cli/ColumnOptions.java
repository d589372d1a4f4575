package org.mcaixi.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.CsvTable;
import org.mcaixi.cli.learn.Choices;
import org.mcaixi.cli.learn.Layout;
import org.mcaixi.cli.learn.Numeral;
import picocli.CommandLine.Option;

/** The options of {@code learn} that say what a log's columns are. */
@HelpSection.In(HelpSection.COLUMNS)
final class ColumnOptions {
    @Option(names = "--action", paramLabel = "COLUMN", description = "What was done (default: action).")
    private String action = Choices.NONE.action();

    @Option(names = "--reward", paramLabel = "COLUMN", description = "What it earned (default: reward).")
    private String reward = Choices.NONE.reward();

    @Option(
            names = "--client",
            paramLabel = "COLUMN",
            description = "Whose history a row belongs to (default: client or client_id, if there is one).")
    private @Nullable String client;

    @Option(names = "--ignore", split = ",", paramLabel = "COLUMN", description = "Leave these out.")
    private List<String> ignored = List.of();

    @Option(names = "--before", split = ",", paramLabel = "COLUMN", description = "Fields known before the action.")
    private List<String> before = List.of();

    @Option(names = "--after", split = ",", paramLabel = "COLUMN", description = "Fields known only after it.")
    private List<String> after = List.of();

    @Option(names = "--real", split = ",", paramLabel = "COLUMN", description = "Fields that may be any number.")
    private List<String> real = List.of();

    @Option(
            names = "--discrete",
            split = ",",
            paramLabel = "COLUMN",
            description = "Fields from 0 to the largest in the log, however large.")
    private List<String> discrete = List.of();

    @Option(
            names = "--words",
            split = ",",
            paramLabel = "COLUMN",
            description = "Fields or actions that are names, though they look like numbers.")
    private List<String> words = List.of();

    @Option(names = "--actions", paramLabel = "N", description = "How many there are, if the log lacks the last.")
    private @Nullable String actions;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            description = "point or comma, if the log does not show what 1,250 means.")
    private @Nullable String decimalMark;

    Choices choices() {
        if (CsvTable.asName(action).equals(CsvTable.asName(reward))) {
            throw new BadInputException("--action and --reward must name different columns");
        }
        return new Choices(
                action,
                reward,
                Map.of(
                        Choices.Option.CLIENT, client == null ? List.of() : List.of(client),
                        Choices.Option.IGNORE, ignored,
                        Choices.Option.BEFORE, before,
                        Choices.Option.AFTER, after,
                        Choices.Option.REAL, real,
                        Choices.Option.DISCRETE, discrete,
                        Choices.Option.WORDS, words),
                actions == null ? 0 : GridOptions.count("--actions", actions, Layout.MAX_ACTIONS),
                decimalMark == null ? Numeral.NO_MARK : mark(decimalMark));
    }

    private static char mark(String typed) {
        return switch (typed.toLowerCase(Locale.ROOT)) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default ->
                throw new BadInputException(
                        "--decimal-mark must be point or comma, but was " + BadInputException.quote(typed));
        };
    }
}
