package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mcaixi.cli.output.Console;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What the released command took and printed, which scripts rely on. Lines are only ever added to those lists. */
class ReleaseTest {
    private static final CommandLine AIXI = Main.commandLine(Console.system());
    private static final Map<String, JsonNode> OUTPUTS = new HashMap<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void printEveryKindOfJson() {
        Path log = folder.resolve("log.csv");
        Path run = folder.resolve("run");
        Path agent = folder.resolve("agent");
        print("run", "run tiger --cycles 30 --eval-cycles 5 --simulations 5 --log {} --save {}", log, run);
        print("score", "score {} --env tiger --save {}", log, agent);
        print("inspect-run", "inspect {}", run);
        print("inspect-agent", "inspect {}", agent);
    }

    private static void print(String output, String words, Object... files) {
        OUTPUTS.put(output, Invocation.of(words + " --json", files).json());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/release/options.tsv", delimiter = '\t', numLinesToSkip = 1)
    void anOptionIsStillThere(String command, String name, int values) {
        CommandLine line = command.equals("aixi") ? AIXI : AIXI.getSubcommands().get(command);
        assertThat(line).as(command).isNotNull();
        OptionSpec option = line.getCommandSpec().optionsMap().get(name);
        assertThat(option).as("%s %s", command, name).isNotNull();
        assertThat(option.arity().min()).as("values of %s %s", command, name).isEqualTo(values);
    }

    /** Its options are checked in its own module. */
    @Test
    void benchStillPassesItsOptionsOn() {
        assertThat(AIXI.getSubcommands().get("bench").isUnmatchedArgumentsAllowed())
                .isTrue();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/release/fields.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aJsonFieldIsStillThere(String output, String field, JsonNodeType type) {
        assertThat(OUTPUTS.get(output).at(field).getNodeType())
                .as("%s of %s", field, output)
                .isEqualTo(type);
    }

    @Test
    void theListOfEnvironmentsStartsAsItDid() throws IOException {
        assertThat(Invocation.of("envs").succeeded().out())
                .startsWith(Files.readString(Path.of("src/test/resources/release/envs.txt")));
    }

    @Test
    void theResultsOfAnExperimentStartWithTheSameColumns() {
        Path study = folder.resolve("study");
        Invocation.of("experiment --env coin-flip --cycles 10 --eval-cycles 5 --seeds 1 --out {}", study)
                .succeeded();
        assertThat(study.resolve("results.csv"))
                .content()
                .startsWith("environment,agent,seed,experience,simulations,mean_reward,standard_error,planner,variant,"
                        + "eval_cycles,online_reward,recent_reward,seconds_per_cycle,model_bytes,job,evaluation");
    }
}
