package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Console;
import org.mcaixi.experiments.pages.GridReport;
import org.mcaixi.experiments.pages.Sections;
import org.mcaixi.experiments.paper.PaperReport;
import org.mcaixi.experiments.paper.PaperStudy;
import org.mcaixi.experiments.paper.PaperTables;
import org.mcaixi.experiments.report.Drawing;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Cluster;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.LocalJobs;
import org.mcaixi.experiments.study.PendingJobs;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;
import org.mcaixi.experiments.study.StudyFolder;
import org.mcaixi.experiments.suite.SuiteReport;
import org.mcaixi.settings.Setting;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "experiment",
        description = "Run a grid of environments, agents and seeds; write results.csv and report.html.",
        footer = {
            "",
            "A comma-separated list in any option of run adds an axis. Here --eval-cycles is 5000 by default,",
            "and --seed is the first seed. After a crash, the same command does only what is missing. Examples:",
            "  aixi experiment paper --quick --out study",
            "  aixi experiment suite --env taxi,t-maze --only auto,q-learning --out suite",
            "  aixi experiment --env tiger,maze.conf --depth 16,96 --seeds 5 --at 1e3,1e4 --out depths"
        })
final class ExperimentCommand implements Callable<Integer> {
    private static final int MAX_JOBS = 4096;
    private static final int MAX_SCALE = 100;

    private enum Kind {
        GRID,
        PAPER,
        SUITE
    }

    private final Console console;

    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(
            arity = "0..1",
            paramLabel = "STUDY",
            description = "In place of a grid: paper, the paper's study; or suite, auto against its targets.")
    private @Nullable String named;

    @CommandLine.Mixin
    private final GridOptions grid = new GridOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The study's folder (default study).")
    private Path out = Path.of("study");

    @HelpSection.In(HelpSection.STUDIES)
    @Option(names = "--quick", description = "With a STUDY: a version of a few minutes.")
    private boolean quick;

    @HelpSection.In(HelpSection.STUDIES)
    @Option(names = "--scale", paramLabel = "K", description = "With a STUDY: K times as many seeds everywhere.")
    private @Nullable String scale;

    @CommandLine.Mixin
    private SuiteOptions suite = new SuiteOptions();

    @HelpSection.In(HelpSection.RESOURCES)
    @Option(names = "--jobs", paramLabel = "N", description = "Jobs at a time (default: one a core, as memory allows).")
    private @Nullable String atOnce;

    @HelpSection.In(HelpSection.RESOURCES)
    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run the jobs on a Spark cluster, such as spark://host:7077.")
    private @Nullable String master = System.getProperty("spark.master"); // Which spark-submit sets.

    private ExperimentCommand(Console console) {
        this.console = console;
    }

    static CommandLine commandLine(Console console) {
        return SettingFlags.addTo(
                new ExperimentCommand(console),
                SettingFlags.Scope.EXPERIMENT,
                Map.of(RunSettings.EVAL_CYCLES, Integer.toString(Grid.EVAL_CYCLES)));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Kind kind = kind();
        List<Job> jobs = jobs(kind);
        Predicate<Job> part = kind == Kind.SUITE ? suite.part(jobs, grid) : job -> true;
        int limit = atOnce == null ? 0 : GridOptions.count("--jobs", atOnce, MAX_JOBS);
        Cluster cluster = master == null ? null : cluster();
        try (StudyFolder folder = open(kind, jobs)) {
            PendingJobs pending = folder.pending(part);
            if (cluster == null || master == null) {
                LocalJobs.run(pending, limit);
            } else if (!pending.jobs().isEmpty()) {
                cluster.run(pending, master, limit, console::note);
            }
            folder.rewriteResults();
            report(kind, folder);
            console.note("wrote " + folder.results() + " and " + folder.report());
            if (!folder.failures().isEmpty()) {
                console.note(folder.failures().size() + " of " + jobs.size()
                        + " jobs failed; the same command tries them again");
            }
            return folder.failures().isEmpty() ? 0 : 1;
        }
    }

    private Kind kind() {
        if (named == null) {
            return Kind.GRID;
        }
        return switch (named.toLowerCase(Locale.ROOT)) {
            case "paper" -> Kind.PAPER;
            case "suite" -> Kind.SUITE;
            default ->
                throw new BadInputException("the named studies are paper and suite, not "
                        + BadInputException.quote(named) + "; a grid takes --env");
        };
    }

    private List<Job> jobs(Kind kind) {
        Map<Setting<?>, String> given = SettingFlags.typed(command);
        refuseIf(kind != Kind.SUITE && suite.isGiven(), "--only and --samples are for aixi experiment suite");
        return switch (kind) {
            case GRID -> {
                refuseIf(quick || scale != null, "--quick and --scale are for aixi experiment paper and suite");
                yield grid.jobs(given, console::note);
            }
            case PAPER -> {
                refuseIf(
                        !given.isEmpty() || grid.isGiven(),
                        "the paper's study has its own grid; it takes --quick, --scale, --out, --jobs and --spark");
                yield PaperStudy.jobs(scale(), quick);
            }
            case SUITE -> {
                refuseIf(
                        !given.isEmpty() || grid.hasGridOnlyOption(),
                        "the suite has its own grid; it takes --env, --only, --seeds, --samples, --quick, --scale,"
                                + " --out, --jobs and --spark");
                yield suite.jobs(scale(), quick);
            }
        };
    }

    private int scale() {
        return scale == null ? 1 : GridOptions.count("--scale", scale, MAX_SCALE);
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new BadInputException(message);
        }
    }

    private static Cluster cluster() {
        return ServiceLoader.load(Cluster.class)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--spark needs aixi-spark.jar: use ./aixi in a checkout, or give that jar to spark-submit"));
    }

    private StudyFolder open(Kind kind, List<Job> jobs) {
        try {
            return kind == Kind.GRID
                    ? StudyFolder.open(out, jobs, console::note)
                    : StudyFolder.openInParts(out, jobs, console::note);
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException("--out must be a folder, but " + e.getFile() + " is a file");
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("--out " + out, e);
        }
    }

    private void report(Kind kind, StudyFolder folder) throws IOException {
        List<Job> jobs = folder.jobs();
        List<Row> rows = folder.rows();
        String typed = SettingFlags.wholeCommand(command);
        List<Table> headlines = switch (kind) {
            case GRID -> {
                GridReport.of(jobs, rows, folder.failures(), typed).save(folder.report());
                yield List.of(Sections.table(StudyCell.group(rows)));
            }
            case PAPER -> {
                PaperReport report = new PaperReport(rows);
                report.page(jobs, folder.failures(), typed).save(folder.report());
                save(Map.of("cheese-maze.svg", report.emblem()));
                yield List.of(PaperTables.headline(rows));
            }
            case SUITE -> {
                SuiteReport report = new SuiteReport(rows);
                Page page = report.page(jobs, folder.failures(), suite.wholeCommand(scale(), quick));
                page.save(folder.report());
                Files.writeString(out.resolve("report.md"), page.markdown());
                save(report.emblems());
                yield report.headlines();
            }
        };
        for (int index = 0; index < headlines.size(); index++) {
            if (index > 0) {
                console.out().println();
            }
            headlines.get(index).print(console.out());
        }
    }

    private void save(Map<String, Drawing> files) throws IOException {
        for (Map.Entry<String, Drawing> file : files.entrySet()) {
            Files.writeString(out.resolve(file.getKey()), file.getValue().svg() + "\n");
        }
    }
}
