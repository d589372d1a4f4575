package org.mcaixi.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.mcaixi.cli.input.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The benchmarks are a jar of their own, so that this one carries neither JMH nor a profiler. */
@Command(name = "bench", description = "Run the speed benchmarks, profile, or compare with a recorded baseline.")
final class BenchLauncher implements Callable<Integer> {
    @CommandLine.Spec
    private CommandSpec command;

    static CommandLine commandLine() {
        return new CommandLine(new BenchLauncher());
    }

    @Override
    public Integer call() throws IOException, InterruptedException, URISyntaxException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> words = new ArrayList<>(List.of(java, "-jar", benchJar().toString()));
        List<String> typed = command.root().commandLine().getParseResult().originalArgs();
        words.addAll(typed.subList(1, typed.size()));
        return new ProcessBuilder(words).inheritIO().start().waitFor();
    }

    /** Beside this jar, or where the checkout that it was built in puts it. */
    private static Path benchJar() throws URISyntaxException {
        Path own = Path.of(BenchLauncher.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return Stream.of("aixi-bench.jar", "../../bench/jmh/target/aixi-bench.jar")
                .map(place -> own.resolveSibling(place).normalize())
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "bench needs bench/jmh/target/aixi-bench.jar beside this jar; or run ./aixi"
                                + " bench in a checkout"));
    }
}
