package org.mcaixi.bench.micro;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link EngineBenchmark} under JMH. */
public final class JmhSuite {
    private static final Set<Domain> ALSO_OLD = Set.of(Domain.PACMAN, Domain.TICTACTOE);
    private static final int WARM_UPS = 3;
    private static final int ITERATIONS = 5;
    private static final int ITERATION_MILLIS = 200;

    private JmhSuite() {}

    /** Every simulator on a young model, and the fast ones on an old model where age matters most. */
    static List<Workload> workloads(List<Domain> domains, boolean quick) {
        List<Workload> workloads = new ArrayList<>();
        for (Domain domain : domains) {
            for (SimulatorKind simulator : SimulatorKind.values()) {
                workloads.add(Workload.standard(domain, simulator));
                if (!quick && simulator != SimulatorKind.REFERENCE && ALSO_OLD.contains(domain)) {
                    workloads.add(Workload.standard(domain, simulator).at(Workload.OLD));
                }
            }
        }
        return workloads;
    }

    /** @param quick whether to take one short look at each benchmark */
    public static ResultTable run(List<Domain> domains, boolean quick, Consumer<String> progress) throws IOException {
        ResultTable results = ResultTable.of(
                "JMH, on JDK " + Runtime.version().feature(),
                "One fork for each row, with "
                        + (quick ? "one iteration" : WARM_UPS + " warm-ups and " + ITERATIONS + " iterations")
                        + " of at least "
                        + ITERATION_MILLIS
                        + " ms. The error is the standard deviation over the iterations, and the bytes are the"
                        + " median iteration's. markRevert is a mark, a horizon of cycles learnt, and the revert.");
        for (Workload workload : workloads(domains, quick)) {
            progress.accept("JMH on " + name(workload));
            ChainedOptionsBuilder options = options(workload, ".*")
                    .warmupIterations(quick ? 0 : WARM_UPS)
                    .measurementIterations(quick ? 1 : ITERATIONS);
            for (RunResult result : run(options)) {
                results.add(
                        "domain",
                        workload.domain().id(),
                        "simulator",
                        workload.simulator().name().toLowerCase(Locale.ROOT),
                        "age",
                        workload.age(),
                        "operation",
                        result.getPrimaryResult().getLabel(),
                        "us",
                        result.getPrimaryResult().getScore(),
                        "error_us",
                        result.getPrimaryResult().getStatistics().getStandardDeviation(),
                        "bytes",
                        Rounds.median(result.getAggregatedResult().getIterationResults().stream()
                                .mapToDouble(JmhSuite::bytesPerOperation)));
            }
        }
        return results;
    }

    private static double bytesPerOperation(IterationResult iteration) {
        ToDoubleFunction<String> counter =
                name -> Objects.requireNonNull(iteration.getSecondaryResults().get(name))
                        .getScore();
        return counter.applyAsDouble("bytes") / counter.applyAsDouble("operations");
    }

    static String name(Workload workload) {
        return workload.domain().id() + "-" + workload.simulator().name().toLowerCase(Locale.ROOT)
                + (workload.age() == Workload.OLD ? "-old" : "");
    }

    static ChainedOptionsBuilder options(Workload workload, String methods) {
        List<String> flags = new ArrayList<>(Jvm.flags());
        flags.add("--enable-native-access=ALL-UNNAMED"); // For the profiler.
        return new OptionsBuilder()
                .include(EngineBenchmark.class.getName() + "\\." + methods)
                .param("domain", workload.domain().name())
                .param("simulator", workload.simulator().name())
                .param("age", Integer.toString(workload.age()))
                .forks(1)
                .jvmArgs(flags.toArray(String[]::new))
                .warmupTime(TimeValue.milliseconds(ITERATION_MILLIS))
                .measurementTime(TimeValue.milliseconds(ITERATION_MILLIS))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
    }

    static Collection<RunResult> run(ChainedOptionsBuilder options) throws IOException {
        try {
            return new Runner(options.build()).run();
        } catch (RunnerException e) {
            Throwable cause = e.getCause() != null && e.getCause().getSuppressed().length > 0
                    ? e.getCause().getSuppressed()[0]
                    : e;
            throw new IOException("JMH failed: " + cause, e);
        }
    }
}
