package org.mcaixi.experiments.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mcaixi.experiments.report.Figures;

/** The lines of {@code results.csv}. A row is always one line, so one that a crash cut short is easy to tell. */
final class ResultsCsv {
    private static final List<String> COLUMNS = List.of(
            "environment",
            "agent",
            "seed",
            "experience",
            "simulations",
            "mean_reward",
            "standard_error",
            "planner",
            "variant",
            "eval_cycles",
            "online_reward",
            "recent_reward",
            "seconds_per_cycle",
            "model_bytes",
            "job",
            "evaluation",
            "episodes",
            "mean_return",
            "return_standard_error",
            "online_episodes",
            "online_return",
            "learning_seconds");

    /** Files from before there were episodes end here. */
    private static final List<String> FIRST_COLUMNS = COLUMNS.subList(0, COLUMNS.indexOf("episodes"));

    static final String HEADER = String.join(",", COLUMNS) + "\n";

    private ResultsCsv() {}

    static String line(Row row) {
        Result result = row.result();
        Returns returns = result.returns();
        return CSVFormat.DEFAULT.format(
                        text(row.environment()),
                        row.agent().id(),
                        row.plan().settings().seed(),
                        row.experience(),
                        row.simulations(),
                        number(result.meanReward()),
                        number(result.standardError()),
                        row.planner(),
                        text(row.job().variant()),
                        row.plan().evalCycles(),
                        number(result.onlineReward()),
                        number(result.recentReward()),
                        number(result.secondsPerCycle()),
                        result.modelBytes(),
                        result.job(),
                        result.evaluation(),
                        row.hasEpisodes() ? returns.episodes() : "",
                        number(returns.mean()),
                        number(returns.standardError()),
                        row.hasEpisodes() ? returns.onlineEpisodes() : "",
                        number(returns.onlineMean()),
                        number(result.learningSeconds()))
                + "\n";
    }

    /** A spreadsheet would run a cell that starts as a formula does; after an apostrophe it is text. */
    private static String text(String text) {
        String plain = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        return plain.matches("\\s*[=+@-].*") ? "'" + plain : plain;
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Figures.exact(value) : "";
    }

    /** @throws IllegalArgumentException naming the first line that is not one of these jobs' */
    static List<Row> read(String content, List<Job> jobs) {
        List<String> lines = wholeLines(content);
        List<String> columns = lines.isEmpty() ? COLUMNS : List.of(lines.get(0).split(",", -1));
        if (!columns.equals(COLUMNS) && !columns.equals(FIRST_COLUMNS)) {
            throw foreign(1);
        }
        return IntStream.range(1, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .mapToObj(index -> parse(lines.get(index), columns, jobs).orElseThrow(() -> foreign(index + 1)))
                .toList();
    }

    private static List<String> wholeLines(String content) {
        return content.substring(0, content.lastIndexOf('\n') + 1)
                .replace("\ufeff", "")
                .lines()
                .toList();
    }

    /** What tells a job from the others of its study, whatever its number and settings. */
    static List<String> nameOf(Job job) {
        return List.of(
                text(job.plan().blueprint().name()),
                job.plan().playerKind().id(),
                Long.toString(job.plan().settings().seed()),
                text(job.variant()));
    }

    /**
     * The {@linkplain #nameOf names} of the jobs that have rows, by their numbers.
     *
     * @throws IllegalArgumentException naming the first line that is not a row
     */
    static Map<Integer, List<String>> names(String content) {
        List<String> lines = wholeLines(content);
        Map<Integer, List<String>> names = new HashMap<>();
        for (int index = 1; index < lines.size(); index++) {
            try (CSVParser parser = CSVParser.parse(lines.get(index), CSVFormat.DEFAULT)) {
                for (CSVRecord cells : parser) {
                    names.put(
                            Integer.parseInt(cells.get(COLUMNS.indexOf("job"))),
                            Stream.of("environment", "agent", "seed", "variant")
                                    .map(column -> cells.get(COLUMNS.indexOf(column)))
                                    .toList());
                }
            } catch (IOException | UncheckedIOException | NumberFormatException | IndexOutOfBoundsException e) {
                throw foreign(index + 1);
            }
        }
        return names;
    }

    private static Optional<Row> parse(String line, List<String> columns, List<Job> jobs) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.DEFAULT)) {
            CSVRecord cells = parser.getRecords().get(0);
            ToDoubleFunction<String> cell = name -> {
                String text = columns.contains(name) ? cells.get(columns.indexOf(name)) : "";
                return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
            };
            Row row = Row.of(
                    jobs,
                    new Result(
                            (int) cell.applyAsDouble("job"),
                            (int) cell.applyAsDouble("evaluation"),
                            cell.applyAsDouble("mean_reward"),
                            cell.applyAsDouble("standard_error"),
                            cell.applyAsDouble("online_reward"),
                            cell.applyAsDouble("recent_reward"),
                            cell.applyAsDouble("seconds_per_cycle"),
                            (long) cell.applyAsDouble("model_bytes"),
                            new Returns(
                                    (long) cell.applyAsDouble("episodes"),
                                    cell.applyAsDouble("mean_return"),
                                    cell.applyAsDouble("return_standard_error"),
                                    (long) cell.applyAsDouble("online_episodes"),
                                    cell.applyAsDouble("online_return")),
                            cell.applyAsDouble("learning_seconds")));
            boolean belongs = cells.get(1).equals(row.agent().id())
                    && cells.get(2).equals(Long.toString(row.plan().settings().seed()))
                    && cells.get(3).equals(Long.toString(row.experience()));
            return belongs ? Optional.of(row) : Optional.empty();
        } catch (IOException | UncheckedIOException | NumberFormatException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static IllegalArgumentException foreign(int line) {
        return new IllegalArgumentException(
                "line " + line + " of its results.csv is not as this study wrote it; if another"
                        + " program has saved over the file, move it away, and the evaluations will be done again");
    }
}
