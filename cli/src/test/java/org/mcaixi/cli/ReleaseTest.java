package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mcaixi.cli.output.Console;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What each release of the command took and printed, which scripts rely on. Lines are only ever added to the lists. */
class ReleaseTest {
    private static final Path RELEASED = Path.of("src/test/resources/release");
    private static final CommandLine AIXI = Main.commandLine(Console.system());
    private static final Map<String, JsonNode> OUTPUTS = new HashMap<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void printEveryKindOfJson() throws IOException {
        Path log = folder.resolve("log.csv");
        Path run = folder.resolve("run");
        Path agent = folder.resolve("agent");
        print("run", "run tiger --cycles 30 --eval-cycles 5 --simulations 5 --log {} --save {}", log, run);
        print("score", "score {} --env tiger --save {}", log, agent);
        print("inspect-run", "inspect {}", run);
        print("inspect-agent", "inspect {}", agent);
        print("run-auto", "run t-maze --eval-cycles 100 --save {}", folder.resolve("auto"));
        print("inspect-auto", "inspect {}", folder.resolve("auto"));

        String requests = Files.readString(RELEASED.resolve("requests.jsonl"));
        List<String> answers = Invocation.withInput(requests, "serve --protocol json")
                .succeeded()
                .out()
                .lines()
                .toList();
        ObjectMapper json = new ObjectMapper();
        OUTPUTS.put("serve-step", json.readTree(answers.get(1)));
        OUTPUTS.put("serve-status", json.readTree(answers.get(2)));
        OUTPUTS.put("serve-inspect", json.readTree(answers.get(5)));
        OUTPUTS.put("serve-error", json.readTree(answers.get(6)));
        assertThat(answers.subList(0, 6)).noneMatch(answer -> answer.startsWith("{\"error\""));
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
        assertThat(Invocation.of("envs").succeeded().out()).startsWith(Files.readString(RELEASED.resolve("envs.txt")));
    }

    @Test
    void theListOfEnvironmentsStillHasTheTasks() throws IOException {
        assertThat(rows(Invocation.of("envs").succeeded().out()))
                .containsSubsequence(rows(Files.readString(RELEASED.resolve("envs-0.2.0.txt"))));
    }

    private static List<String> rows(String table) {
        return table.replaceAll(" +", " ").lines().toList();
    }

    /** Columns may have been added. The last job's rows are left out, as if the study had been interrupted. */
    @Test
    void aStudyOfTheSecondReleaseKeepsItsResultsAndGoesOn(@TempDir Path study) throws IOException {
        Files.copy(RELEASED.resolve("study-0.2.0/study.txt"), study.resolve("study.txt"));
        List<String> whole = Files.readAllLines(RELEASED.resolve("study-0.2.0/results.csv"));
        List<String> kept = whole.subList(0, whole.size() - 2);
        Files.write(study.resolve("results.csv"), kept);

        String grid = "--env t-maze,coin-flip --preset auto --cycles 300 --at 100,300 --eval-cycles 100 --seeds 2";
        Invocation.of("experiment " + grid + " --out {}", study).succeeded();
        List<String> results = Files.readAllLines(study.resolve("results.csv"));
        assertThat(results).hasSameSizeAs(whole);
        assertThat(results.subList(0, kept.size()))
                .zipSatisfy(kept, (now, before) -> assertThat(now).startsWith(before));
        assertThat(study.resolve("report.html")).content(StandardCharsets.UTF_8).contains("t-maze");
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
