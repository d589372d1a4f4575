package org.mcaixi.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcaixi.bench.micro.FlameGraphs;
import org.mcaixi.bench.micro.JmhSuite;
import org.mcaixi.bench.micro.Vectorisation;
import org.mcaixi.bench.regression.RegressionCheck;
import org.mcaixi.bench.regression.RegressionReport;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.results.SpeedPage;
import org.mcaixi.bench.workload.TemporaryFolder;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.report.ShellWords;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The entry point of {@code aixi bench}. */
@Command(
        name = "aixi bench",
        description = "Measure the engine's speed. With none of the first nine options: --jmh --scaling --latency.",
        footer = {"", "Run it on a quiet machine. JAVA_HOME chooses the JDK."},
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class BenchCommand implements Callable<Integer> {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;
    private static final String JDK = "-jdk" + Runtime.version().feature();

    @CommandLine.Spec
    private CommandSpec command;

    @Option(names = "--jmh", description = "A decision, a simulation, an update and mark/revert, for each simulator.")
    private boolean jmh;

    @Option(names = "--fitting", description = "A pass of fitting a hidden state, with and without vector loops.")
    private boolean fitting;

    @Option(names = "--scaling", description = "Two threads against one, old models against young, and long horizons.")
    private boolean scaling;

    @Option(
            names = "--latency",
            description = "Deadlines, pauses in long lives, the calls of a live service, and a cold JVM.")
    private boolean latency;

    @Option(
            names = "--race",
            paramLabel = "COMMAND",
            description = "Race a program that speaks the bits protocol. Repeat it to race several.")
    private List<String> peers = List.of();

    @Option(names = "--profile", description = "Write async-profiler flame graphs.")
    private boolean profile;

    @Option(
            names = "--against",
            paramLabel = "REF",
            description = "Race a git revision or a jar. Exit with 1 on a significant slowdown, or on any allocation.")
    private @Nullable String against;

    @Option(names = "--record", description = "Record a baseline: this build's ratios to the reference.")
    private boolean record;

    @Option(names = "--compare", description = "Check against your baseline; with none, the same as --against HEAD.")
    private boolean compare;

    @Option(names = "--baseline", paramLabel = "FILE", description = "For --compare (default: the one in --out).")
    private @Nullable Path baseline;

    @Option(
            names = "--env",
            split = ",",
            paramLabel = "ENV",
            description = "Built-in domains (default: the paper's nine); for the measures of auto, tasks too.")
    private List<String> environments = List.of();

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "Parts of --latency: deadlines, pauses, pauses-auto (of that preset alone), calls, cold.")
    private List<String> parts = List.of();

    @Option(names = "--quick", description = "Only show that it runs; the figures mean little.")
    private boolean quick;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results and speed.html go (default bench-results).")
    private Path out = Path.of("bench-results");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    @ArgGroup(validate = false, heading = "%nFor --against and --compare:%n")
    private RegressionOptions regression = new RegressionOptions();

    public static void main(String[] arguments) {
        Runtime.getRuntime().addShutdownHook(new Thread(BenchCommand::cleanUp));
        System.exit(commandLine().execute(arguments));
    }

    /** A signal may reach this process alone. */
    private static void cleanUp() {
        System.err.close(); // Or the main thread would report its children's ends as failures.
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        try {
            TemporaryFolder.closeAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new BenchCommand())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, typed) -> {
                    e.getCommandLine().getErr().println("aixi: " + e.getMessage() + "; see aixi bench --help");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((e, line, parsed) -> {
                    line.getErr().println("aixi: " + (e instanceof FileSystemException ? e : e.getMessage()));
                    // In the regression check, 1 is a verdict and nothing else.
                    boolean checking = line.<BenchCommand>getCommand().isChecking();
                    return checking || e instanceof IllegalArgumentException ? BAD_INPUT : FAILURE;
                });
    }

    @Override
    public Integer call() throws IOException {
        boolean benchmarks = jmh || fitting || scaling || latency || !peers.isEmpty() || profile || record;
        boolean all = !benchmarks && !isChecking();
        List<String> ids = environmentIds(isChecking() && !benchmarks);
        BenchOptions options = new BenchOptions(
                ids.isEmpty()
                        ? Domain.ofThePaper()
                        : ids.stream().flatMap(id -> Domain.named(id).stream()).toList(),
                quick,
                line -> command.commandLine().getErr().println("aixi: " + line));
        requireConsistent();
        List<LatencyPart> latencyParts = LatencyPart.named(parts);
        RegressionCheck check = regression.check(ids, options, !benchmarks);
        boolean passed = !isChecking() || passes(check);
        if (!peers.isEmpty()) {
            save("race", Race.run(peers.stream().map(ShellWords::split).toList(), options));
        }
        if (record) {
            save("baseline" + JDK, check.record());
        }
        if (jmh || all) {
            save("jmh" + JDK, JmhSuite.run(options.domains(), quick, options.progress()));
        }
        if (fitting) {
            save("fitting" + JDK, Vectorisation.run(quick, options.progress()));
        }
        if (scaling || all) {
            save("scaling", Scaling.run(options));
            save("horizons", Horizons.run(options));
        }
        if (latency || all) {
            for (LatencyPart part : latencyParts) {
                save(part.file, part.run(options));
            }
        }
        if (profile) {
            FlameGraphs.write(options.domains(), quick, out.resolve("flame-graphs"), options.progress())
                    .forEach(command.commandLine().getOut()::println);
        }
        return passed ? 0 : FAILURE;
    }

    private List<String> environmentIds(boolean tasksToo) {
        return environments.stream()
                .map(name -> Domain.named(name)
                        .map(Domain::id)
                        .or(() -> Task.named(name).filter(task -> tasksToo).map(Task::id))
                        .orElseThrow(() -> new IllegalArgumentException("--env must name domains"
                                + (tasksToo ? " or tasks" : "") + " from aixi envs, but had '" + name + "'")))
                .distinct()
                .toList();
    }

    private boolean isChecking() {
        return against != null || compare;
    }

    private void requireConsistent() {
        if (!parts.isEmpty() && !latency) {
            throw new IllegalArgumentException("--only needs --latency");
        }
        if (against != null && baseline != null) {
            throw new IllegalArgumentException("choose one of --against and --baseline");
        }
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (!isChecking() && option.group() != null) {
                throw new IllegalArgumentException(option.longestName() + " needs --against or --compare");
            }
        }
    }

    private boolean passes(RegressionCheck check) throws IOException {
        Path markdown = Files.createDirectories(out).resolve("against.md");
        Path recorded = baseline != null ? baseline : out.resolve("baseline" + JDK + ".json");
        RegressionReport report = against == null && (baseline != null || Files.exists(recorded))
                ? check.againstBaseline(recorded)
                : check.against(against == null ? "HEAD" : against);
        regression.print(report, typed(), command.commandLine().getOut());
        Files.writeString(markdown, report.markdown(typed()));
        write("against", report.results());
        return report.passed();
    }

    private void save(String name, ResultTable results) throws IOException {
        PrintWriter writer = command.commandLine().getOut();
        writer.printf("%n%s%n%s%n%n", results.title(), results.method());
        results.table().print(writer);
        writer.flush();
        write(name, results);
    }

    private void write(String name, ResultTable results) throws IOException {
        results.by(typed()).save(Files.createDirectories(out).resolve(name + ".json"));
        command.commandLine().getErr().println("aixi: wrote " + SpeedPage.write(out));
    }

    private String typed() {
        return "./aixi bench "
                + ShellWords.join(command.commandLine().getParseResult().originalArgs());
    }
}
