package org.mcaixi.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.learn.Choices;
import org.mcaixi.cli.learn.ServiceLog;
import org.mcaixi.cli.output.Backups;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.FullnessNotice;
import org.mcaixi.cli.output.Json;
import org.mcaixi.cli.output.LogView;
import org.mcaixi.cli.output.OutputFiles;
import org.mcaixi.cli.output.ProgressLine;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.ApiSettings;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "learn",
        description = "Teach a new auto agent from a service's log, and save it.",
        footer = {
            "",
            "A row is one decision, and the oldest comes first. Columns to the left of the action are what was",
            "known before it, and those to its right are what followed. Times and identifiers are left out.",
            "",
            "Limits: any number of rows; 65,536 characters in a line; 4,096 columns; 1,024 actions, or words",
            "in a column; 65,535 clients at once, or as many as the budget has room for.",
            "",
            "Example:  aixi learn requests.csv --action backend --client session --save router.aixi"
        })
final class LearnCommand implements Callable<Integer> {
    private static final int ACTIONS_NAMED = 8;

    private final Console console;

    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(paramLabel = "LOG.csv", description = "A log with a header. It may be a .gz file, or a pipe.")
    private Path file;

    @Option(names = "--save", required = true, paramLabel = "FILE", description = "Where to save the agent.")
    private Path save = Path.of("");

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    private LearnCommand(Console console) {
        this.console = console;
    }

    static CommandLine commandLine(Console console) {
        return SettingFlags.addTo(
                new LearnCommand(console),
                SettingFlags.Scope.LEARN,
                Map.of(
                        AgentSettings.MEMORY,
                        "64m",
                        AgentSettings.DISCOUNT,
                        Preset.AUTO
                                .apply(SettingValues.NONE)
                                .get(AgentSettings.DISCOUNT)
                                .toString()));
    }

    @Override
    public Integer call() throws IOException {
        SettingValues given = SettingFlags.given(command);
        Choices choices = columns.choices();
        OutputFiles.checkDistinct("the log", file, "--save", save);
        try (FileLocks locks = new FileLocks()) {
            locks.lockSnapshot("--save", save);
            Path readable = Files.isRegularFile(file) ? file : spool();
            RowCounter counter = new RowCounter("read ", 0);
            ServiceLog log = new ServiceLog(file.toString(), () -> Files.newInputStream(readable), choices, counter);
            counter.progress.erase();
            LogView view = new LogView(log);
            if (!json) {
                view.printLayout(console.out());
            }
            check(log);
            try (Agent agent = build(view, given)) {
                teach(log, agent);
                new Backups().of(save).keep(console);
                Snapshots.save(save, agent::save);
                if (json) {
                    Json.print(console.out(), view.json(agent));
                } else {
                    view.printResult(console.out(), agent);
                }
            }
        }
        return 0;
    }

    /** A pipe can be read only once. */
    private Path spool() {
        try (InputStream in = Files.newInputStream(file)) {
            Path copy = Files.createTempFile("aixi-log", ".csv");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw new BadInputException(file.toString(), e);
        }
    }

    private void check(ServiceLog log) {
        log.layout().backwards().ifPresent(title -> {
            throw new BadInputException(file + ": " + BadInputException.quote(title) + " only falls, but the oldest"
                    + " row must come first; reverse the rows, or --ignore that column");
        });
        RowCounter counter = new RowCounter("check", log.rows());
        long[] counts = log.check(counter);
        counter.progress.erase();
        if (log.layout().isOrderDoubtful()) {
            console.note("the fields to the left of the action are taken as known before it, and the others as"
                    + " following it; if that is wrong, name them with --before and --after");
        }
        List<Integer> unseen = IntStream.range(0, counts.length)
                .filter(action -> counts[action] == 0)
                .boxed()
                .toList();
        if (!unseen.isEmpty()) {
            console.note(
                    "the log says nothing of the actions " + unseen.subList(0, Math.min(ACTIONS_NAMED, unseen.size()))
                            + (unseen.size() > ACTIONS_NAMED ? " and " + (unseen.size() - ACTIONS_NAMED) + " more" : "")
                            + "; --words is for a column whose numbers are only names");
        }
    }

    private static Agent build(LogView view, SettingValues given) {
        try {
            return Agent.builder(view.log().layout().spec().withLabel(view.label()))
                    .settings(
                            ApiSettings.of(Preset.AUTO.apply(SettingValues.NONE).withAll(given)))
                    .build();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    private void teach(ServiceLog log, Agent agent) {
        RowCounter counter = new RowCounter("learn", log.rows());
        FullnessNotice fullness = new FullnessNotice(agent);
        Consumer<String> notes = console::note;
        Runnable eachRow = () -> {
            counter.run();
            fullness.poll().ifPresent(notes);
        };
        log.teach(agent, eachRow)
                .ifPresent(crowding -> console.note("there is room for " + Figures.count(crowding.room())
                        + " clients at once, so the one that had been silent longest was let go "
                        + Figures.count(crowding.displaced()) + " times; any that came back began a new history"));
        if (counter.progress.hasShown()) {
            counter.progress.show("settling");
        }
        agent.settle();
        counter.progress.erase();
    }

    /** Shows the progress of one pass over the log. */
    private final class RowCounter implements Runnable {
        final ProgressLine progress = new ProgressLine(console);

        private final String phase;
        private final long total;
        private final long started = System.nanoTime();
        private long rows;

        /** @param total 0 if it is not known yet */
        RowCounter(String phase, long total) {
            this.phase = phase;
            this.total = total;
        }

        @Override
        public void run() {
            rows++;
            if (progress.secondsIfDue() == 0) {
                return;
            }
            double rate = (double) rows * 1e9 / (double) (System.nanoTime() - started);
            if (total == 0) {
                progress.show(phase + " " + Figures.count(rows) + " rows");
            } else {
                progress.show(phase, rows, total, rate, Figures.count(Math.round(rate)) + " rows/s", true);
            }
        }
    }
}
