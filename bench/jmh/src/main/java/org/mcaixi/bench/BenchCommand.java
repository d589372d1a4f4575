package org.mcaixi.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcaixi.bench.micro.FlameGraphs;
import org.mcaixi.bench.micro.JmhSuite;
import org.mcaixi.bench.results.Sheet;
import org.mcaixi.bench.results.SpeedPage;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.report.ShellWords;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The entry point of {@code aixi bench}. */
@Command(
        name = "aixi bench",
        description = "Measure the engine's speed. With none of the first seven options: --jmh --scaling --latency.",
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

    @Option(names = "--scaling", description = "Two threads against one, old models against young, and long horizons.")
    private boolean scaling;

    @Option(names = "--latency", description = "Percentiles of observe and deadline overshoot; pauses in long lives.")
    private boolean latency;

    @Option(names = "--race", paramLabel = "COMMAND", description = "Race a program that speaks the bits protocol.")
    private @Nullable String race;

    @Option(names = "--profile", description = "Write async-profiler flame graphs.")
    private boolean profile;

    @Option(names = "--record", description = "Record the ratios to the reference that --compare checks.")
    private boolean record;

    @Option(names = "--compare", description = "Exit with 1 on a slowdown from the baseline, or on any allocation.")
    private boolean compare;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Default: the one in --out, or else the project's.")
    private @Nullable Path baseline;

    @Option(
            names = "--env",
            split = ",",
            paramLabel = "ENV",
            description = "Built-in domains (default: the paper's nine).")
    private List<String> environments = List.of();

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

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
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
                    return e instanceof IllegalArgumentException ? BAD_INPUT : FAILURE;
                });
    }

    @Override
    public Integer call() throws IOException {
        Scope scope = new Scope(
                domains(), quick, line -> command.commandLine().getErr().println("aixi: " + line));
        boolean all = !(jmh || scaling || latency || race != null || profile || record || compare);
        RegressionCheck check = new RegressionCheck(() -> Pass.measure(scope));
        Sheet recorded = compare ? Sheet.load(baselineFile()) : null;
        if (race != null) {
            save("race", Race.run(ShellWords.split(race), scope));
        }
        if (record) {
            save("baseline" + JDK, check.record(scope.domains()));
        }
        if (jmh || all) {
            save("jmh" + JDK, JmhSuite.run(scope.domains(), quick, scope.progress()));
        }
        if (scaling || all) {
            save("scaling", Scaling.run(scope));
            save("horizons", Horizons.run(scope));
        }
        if (latency || all) {
            save("latency", Latency.run(scope));
            save("pauses", Pauses.run(scope));
        }
        if (profile) {
            FlameGraphs.write(scope.domains(), quick, out.resolve("flame-graphs"), scope.progress())
                    .forEach(command.commandLine().getOut()::println);
        }
        if (recorded == null) {
            return 0;
        }
        Sheet comparison = check.compare(recorded, scope.domains());
        print(comparison);
        return RegressionCheck.passed(comparison) ? 0 : FAILURE;
    }

    private List<Domain> domains() {
        if (environments.isEmpty()) {
            return Domain.ofThePaper();
        }
        return environments.stream()
                .map(id -> Domain.named(id)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "--env must name domains from aixi envs, but had '" + id + "'")))
                .distinct()
                .toList();
    }

    /** The launcher says where the project's own baselines are. A JDK that has none is held to the oldest one's. */
    private Path baselineFile() {
        String name = "baseline" + JDK + ".json";
        Path project = Path.of(System.getProperty("aixi.reports", "perf-reports"));
        List<Path> places = baseline != null
                ? List.of(baseline)
                : List.of(out.resolve(name), project.resolve(name), project.resolve("baseline-jdk17.json"));
        return places.stream()
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no baseline at " + places.get(0) + "; record one with --record"));
    }

    private void save(String name, Sheet sheet) throws IOException {
        print(sheet);
        String typed = "./aixi bench "
                + ShellWords.join(command.commandLine().getParseResult().originalArgs());
        sheet.by(typed).save(Files.createDirectories(out).resolve(name + ".json"));
        command.commandLine().getErr().println("aixi: wrote " + SpeedPage.write(out));
    }

    private void print(Sheet sheet) {
        PrintWriter writer = command.commandLine().getOut();
        writer.printf("%n%s%n%s%n%n", sheet.title(), sheet.method());
        sheet.table().print(writer);
        writer.flush();
    }
}
