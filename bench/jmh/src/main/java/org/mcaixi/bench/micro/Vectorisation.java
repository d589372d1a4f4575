package org.mcaixi.bench.micro;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.mcaixi.auto.hidden.FittingBenchmark;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.bench.workload.Rounds;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link FittingBenchmark} with the JIT's vectoriser and without it, in turns. */
public final class Vectorisation {
    private static final int ROUNDS = 5;
    private static final int ITERATIONS = 4;
    private static final TimeValue ITERATION = TimeValue.milliseconds(300);

    private Vectorisation() {}

    public static ResultTable run(boolean quick, Consumer<String> progress) throws IOException {
        progress.accept("JMH on a pass of fitting");
        double[] vectorised = new double[quick ? 1 : ROUNDS];
        double[] scalar = new double[vectorised.length];
        double[] ratios = new double[vectorised.length];
        for (int round = 0; round < ratios.length; round++) {
            vectorised[round] = milliseconds(List.of(), quick);
            scalar[round] = milliseconds(List.of("-XX:-UseSuperWord"), quick);
            ratios[round] = scalar[round] / vectorised[round];
        }
        ResultTable results = ResultTable.of(
                "Fitting a hidden state, on JDK " + Runtime.version().feature(),
                "One pass of Baum-Welch under JMH, with no flag and with -XX:-UseSuperWord. The figures are medians of "
                        + ratios.length + " pairs of forks.");
        results.add(
                "states",
                FittingBenchmark.STATES,
                "observations",
                FittingBenchmark.OBSERVATIONS,
                "steps",
                FittingBenchmark.STEPS,
                "ms",
                Rounds.median(Arrays.stream(vectorised)),
                "scalar_ms",
                Rounds.median(Arrays.stream(scalar)),
                "speedup",
                Rounds.median(Arrays.stream(ratios)));
        return results;
    }

    private static double milliseconds(List<String> moreFlags, boolean quick) throws IOException {
        List<String> flags = new ArrayList<>(Jvm.flags());
        flags.addAll(moreFlags);
        return JmhSuite.run(new OptionsBuilder()
                        .include(FittingBenchmark.class.getName())
                        .forks(1)
                        .jvmArgs(flags.toArray(String[]::new))
                        .warmupIterations(quick ? 1 : ITERATIONS)
                        .measurementIterations(quick ? 1 : ITERATIONS)
                        .warmupTime(ITERATION)
                        .measurementTime(ITERATION)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true))
                .iterator()
                .next()
                .getPrimaryResult()
                .getScore();
    }
}
