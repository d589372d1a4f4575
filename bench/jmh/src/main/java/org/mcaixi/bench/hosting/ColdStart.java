package org.mcaixi.bench.hosting;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.experiments.report.Figures;

/** The first cycles of an auto agent in a new JVM, whose classes are not loaded and whose code is not compiled. */
public final class ColdStart {
    private static final int JVMS = 7;

    private ColdStart() {}

    public static ResultTable run(boolean quick, Consumer<String> progress) throws IOException {
        int jvms = quick ? 1 : JVMS;
        ResultTable results = ResultTable.of(
                "A cold JVM",
                "Microseconds by the clock to build an auto agent, and for each of its first "
                        + Figures.count(ColdLife.CYCLES) + " cycles: act, the environment's step, and observe. The"
                        + " percentiles and the worst leave out the first cycle, and the total does not. Each figure is"
                        + " the median of " + jvms + " new JVMs.");
        for (String environment : List.of("router", "taxi")) {
            progress.accept("a cold JVM on " + environment);
            List<long[]> lives = new ArrayList<>();
            for (int jvm = 0; jvm < jvms; jvm++) {
                lives.add(live(environment));
            }
            addRow(results, environment, lives);
        }
        return results;
    }

    private static long[] live(String environment) throws IOException {
        List<String> command =
                Jvm.command(List.of(), System.getProperty("java.class.path"), ColdLife.class, List.of(environment));
        Process jvm = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (jvm.onExit().join().exitValue() != 0) {
            throw new IOException("a new JVM failed on " + environment);
        }
        return Arrays.stream(line.split(" ")).mapToLong(Long::parseLong).toArray();
    }

    /** @param lives as {@link ColdLife} prints them */
    static void addRow(ResultTable results, String environment, List<long[]> lives) {
        results.add(
                "domain",
                environment,
                "build",
                medianMicros(lives, life -> life[0]),
                "first_cycle",
                medianMicros(lives, life -> life[1]),
                "p50",
                medianMicros(lives, life -> later(life, 50)),
                "p99",
                medianMicros(lives, life -> later(life, 99)),
                "worst",
                medianMicros(lives, life -> later(life, 100)),
                "total",
                medianMicros(lives, life -> Arrays.stream(life).skip(1).sum()));
    }

    /** The least time that this percentage of the cycles after the first kept to. */
    private static long later(long[] life, int percent) {
        long[] sorted = Arrays.stream(life).skip(2).sorted().toArray();
        return sorted[(sorted.length * percent - 1) / 100];
    }

    private static double medianMicros(List<long[]> lives, ToLongFunction<long[]> figure) {
        return (double) lives.stream().mapToLong(figure).sorted().toArray()[lives.size() / 2] / 1e3;
    }
}
