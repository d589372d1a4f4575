package org.mcaixi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mcaixi.bench.results.ResultTable;
import picocli.CommandLine.Model.OptionSpec;

/** What each release of {@code aixi bench} took and wrote, which scripts rely on. */
class ReleaseTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/release/options.tsv", delimiter = '\t', numLinesToSkip = 1)
    void anOptionIsStillThere(String name, int values) {
        OptionSpec option =
                BenchCommand.commandLine().getCommandSpec().optionsMap().get(name);
        assertThat(option).as(name).isNotNull();
        assertThat(option.arity().min()).as("values of %s", name).isEqualTo(values);
    }

    @Test
    void aFileOfResultsStillHasItsFields(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("results.json");
        ResultTable.of("A title", "A method").save(file);
        assertThat(new ObjectMapper().readTree(file.toFile()).fieldNames())
                .toIterable()
                .contains("title", "method", "command", "machine", "rows");
    }
}
