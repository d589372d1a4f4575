package org.mcaixi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --against @missing.jar                   | there is no jar at
            --against @text.jar                      | text.jar is not a build of aixi
            --against @other.jar                     | it has no class org.mcaixi.Agent
            --against no-such-revision               | no-such-revision
            --against HEAD --threshold -1            | --threshold must be a percentage
            --against HEAD --threshold NaN           | --threshold must be a percentage
            --against HEAD --forks 1                 | --forks must be at least 2
            --against HEAD --measure update,speed    | but had 'speed'
            --against HEAD --json --markdown         | choose one of --json and --markdown
            --against HEAD --baseline @text.jar      | choose one of --against and --baseline
            --against HEAD --out @text.jar           | text.jar
            --against HEAD --json --latency          | --json cannot be combined with
            --compare --baseline @missing.json       | there is no baseline at
            --compare --baseline @text.jar           | not a file that aixi bench wrote
            --record --forks 3                       | --forks needs --against
            --against HEAD --env tiger,router        | must name domains or tasks
            --jmh --env taxi                         | must name domains from
            --jmh --threshold 3                      | --threshold needs --against
            --jmh --only calls                       | --only needs --latency
            --latency --only calls,warm              | but had 'warm'
            """)
    void badInputIsNamedAndIsNotMistakenForASlowdown(String typed, String message, @TempDir Path folder)
            throws IOException {
        Files.writeString(folder.resolve("text.jar"), "text");
        new JarOutputStream(Files.newOutputStream(folder.resolve("other.jar")), new Manifest()).close();
        String[] words = Stream.of((typed.contains("--out") ? typed : typed + " --out @results").split(" ", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        StringWriter errors = new StringWriter();

        assertThat(BenchCommand.commandLine().setErr(new PrintWriter(errors)).execute(words))
                .isEqualTo(2);
        assertThat(errors.toString()).startsWith("aixi: ").contains(message);
    }
}
