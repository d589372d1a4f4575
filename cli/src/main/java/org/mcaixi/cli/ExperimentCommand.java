package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Console;
import org.mcaixi.experiments.pages.GridReport;
import org.mcaixi.experiments.pages.Sections;
import org.mcaixi.experiments.paper.PaperReport;
import org.mcaixi.experiments.paper.PaperStudy;
import org.mcaixi.experiments.paper.PaperTables;
import org.mcaixi.experiments.study.Cell;
import org.mcaixi.experiments.study.Cluster;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.LocalJobs;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyFolder;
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
            "  aixi experiment --env tiger,maze.conf --depth 16,96 --seeds 5 --at 1e3,1e4 --out depths"
        })
final class ExperimentCommand implements Callable<Integer> {
    private static final int MAX_JOBS = 4096;
    private static final int MAX_SCALE = 100;

    private final Console console;

    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(arity = "0..1", paramLabel = "paper", description = "The paper's whole study, in place of a grid.")
    private @Nullable String named;

    @CommandLine.Mixin
    private final GridOptions grid = new GridOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The study's folder (default study).")
    private Path out = Path.of("study");

    @Option(names = "--quick", description = "With paper: a version of a few minutes.")
    private boolean quick;

    @Option(names = "--scale", paramLabel = "K", description = "With paper: K times as many seeds everywhere.")
    private @Nullable String scale;

    @Option(names = "--jobs", paramLabel = "N", description = "Jobs at a time (default: one a core, as memory allows).")
    private @Nullable String atOnce;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run the jobs on a Spark cluster, such as spark://host:7077.")
    private @Nullable String master = System.getProperty("spark.master"); // Which spark-submit sets.

    private ExperimentCommand(Console console) {
        this.console = console;
    }

    static CommandLine commandLine(Console console) {
        return PlanOption.addTo(new ExperimentCommand(console), PlanOption.OF_EXPERIMENT);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Job> jobs = jobs();
        int limit = atOnce == null ? 0 : GridOptions.count("--jobs", atOnce, MAX_JOBS);
        Cluster cluster = master == null ? null : cluster();
        try (StudyFolder folder = open(jobs)) {
            if (cluster == null || master == null) {
                LocalJobs.run(folder, limit);
            } else if (!folder.jobs().isEmpty()) {
                cluster.run(folder, master, limit);
            }
            folder.rewriteResults();
            report(jobs, folder);
            console.note("wrote " + folder.results() + " and " + folder.report());
            if (!folder.failures().isEmpty()) {
                console.note(folder.failures().size() + " of " + jobs.size()
                        + " jobs failed; the same command tries them again");
            }
            return folder.failures().isEmpty() ? 0 : 1;
        }
    }

    private List<Job> jobs() {
        Map<PlanOption, String> given = PlanOption.given(command);
        if (named == null) {
            if (quick || scale != null) {
                throw new BadInputException("--quick and --scale are for aixi experiment paper");
            }
            return grid.jobs(given, console::note);
        }
        if (!named.equalsIgnoreCase("paper")) {
            throw new BadInputException(
                    "the one named study is paper, not " + BadInputException.quote(named) + "; a grid takes --env");
        }
        if (!given.isEmpty() || grid.isGiven()) {
            throw new BadInputException(
                    "the paper's study has its own grid; it takes --quick, --scale, --out, --jobs and --spark");
        }
        return PaperStudy.jobs(scale == null ? 1 : GridOptions.count("--scale", scale, MAX_SCALE), quick);
    }

    private static Cluster cluster() {
        return ServiceLoader.load(Cluster.class)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--spark needs aixi-spark.jar: use ./aixi in a checkout, or give that jar to spark-submit"));
    }

    private StudyFolder open(List<Job> jobs) {
        try {
            return StudyFolder.open(out, jobs, console::note);
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException("--out must be a folder, but " + e.getFile() + " is a file");
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("--out " + out, e);
        }
    }

    private void report(List<Job> jobs, StudyFolder folder) throws IOException {
        List<Row> rows = folder.rows();
        if (named == null) {
            GridReport.of(jobs, rows, folder.failures(), PlanOption.typed(command))
                    .save(folder.report());
            Sections.table(Cell.group(rows)).print(console.out());
        } else {
            PaperReport report = new PaperReport(rows);
            report.page(jobs, folder.failures(), PlanOption.typed(command)).save(folder.report());
            Files.writeString(out.resolve("cheese-maze.svg"), report.emblem().svg() + "\n");
            PaperTables.headline(rows).print(console.out());
        }
    }
}
