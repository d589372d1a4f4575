package org.mcaixi.bench.micro;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcaixi.bench.workload.TemporaryFolder;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/** Profiles benchmarks with async-profiler, whose native library comes out of its jar. */
public final class FlameGraphs {
    private static final int WARM_UPS = 5;
    private static final int ITERATIONS = 10;

    private FlameGraphs() {}

    /** Writes a flame graph of each fast simulator's search, and of the real update, and returns the files. */
    public static List<Path> write(List<Domain> domains, boolean quick, Path folder, Consumer<String> progress)
            throws IOException {
        Files.createDirectories(folder);
        try (TemporaryFolder temporary = TemporaryFolder.create()) {
            Path scratch = temporary.path();
            Path library = extractLibrary(scratch);
            List<Path> written = new ArrayList<>();
            for (Workload workload : JmhSuite.workloads(domains, quick)) {
                List<String> methods = switch (workload.simulator()) {
                    case POSTERIOR -> List.of("simulation", "update");
                    case JOURNAL -> List.of("simulation");
                    case REFERENCE -> List.of();
                };
                for (String method : methods) {
                    String name = JmhSuite.name(workload) + "-" + method;
                    progress.accept("profiling " + name);
                    JmhSuite.run(JmhSuite.options(workload, method)
                            .warmupIterations(quick ? 1 : WARM_UPS)
                            .measurementIterations(quick ? 1 : ITERATIONS)
                            .addProfiler(
                                    "async",
                                    "libPath=" + library
                                            + ";event=" + event(System.getProperty("os.name")) + ";interval=1000000"
                                            + ";output=flamegraph;direction=forward;simple=true;dir="
                                            + scratch));
                    written.add(Files.move(
                            flameGraphIn(scratch),
                            folder.resolve(name + ".html"),
                            StandardCopyOption.REPLACE_EXISTING));
                }
            }
            return written;
        }
    }

    /** Both sample processor time with no need of perf events. Only Linux has ctimer, which is the more exact. */
    static String event(String system) {
        return system.equals("Linux") ? "ctimer" : "itimer";
    }

    private static Path extractLibrary(Path folder) throws IOException {
        String system = System.getProperty("os.name");
        String architecture = System.getProperty("os.arch");
        String platform = system.startsWith("Mac")
                ? "macos"
                : system.toLowerCase(Locale.ROOT) + (architecture.equals("aarch64") ? "-arm64" : "-x64");
        try (InputStream in = FlameGraphs.class.getResourceAsStream("/" + platform + "/libasyncProfiler.so")) {
            if (in == null) {
                throw new IOException("async-profiler has no library for " + system + " on " + architecture);
            }
            Path library = folder.resolve("libasyncProfiler.so");
            Files.copy(in, library);
            return library;
        }
    }

    private static Path flameGraphIn(Path scratch) throws IOException {
        try (Stream<Path> files = Files.walk(scratch)) {
            return files.filter(file -> file.toString().endsWith(".html"))
                    .findFirst()
                    .orElseThrow(() -> new IOException("the profiler wrote no flame graph"));
        }
    }
}
