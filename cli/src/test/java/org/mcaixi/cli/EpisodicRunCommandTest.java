package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EpisodicRunCommandTest {
    @TempDir
    Path folder;

    @Test
    void aTaskHasItsOwnCyclesAndShowsItsReturns() {
        JsonNode json = Invocation.of("run cliff-walking --agent q-learning --eval-frozen --json")
                .json();
        assertThat(json.at("/learn/cycles").asInt()).isEqualTo(5_000);
        assertThat(json.at("/eval/cycles").asInt()).isEqualTo(100_000);
        assertThat(json.at("/eval/episodes").asInt()).isBetween(100_000 / 13 - 1, 100_000 / 13);
        assertThat(json.get("eval").toString()).endsWith("\"mean_return\":-13.0,\"return_standard_error\":0.0}");

        Path report = folder.resolve("report.html");
        assertThat(Invocation.of("run cliff-walking --agent q-learning --eval-frozen --report {}", report)
                        .succeeded()
                        .out())
                .containsPattern("eval +7,69\\d +-13.000")
                .containsPattern("over time .* -13.000\n")
                .contains("random play -2079.000, optimum -13.000");
        assertThat(report)
                .content()
                .contains("mean return an episode", "optimum", "-13.000")
                .doesNotContain("NaN");
    }

    @Test
    void aRunTooShortForAnEpisodeHasNoReturn() {
        Path report = folder.resolve("report.html");
        JsonNode json = Invocation.of("run catch --cycles 3 --eval-cycles 0 --json --report {}", report)
                .json();
        assertThat(json.at("/settings/preset").asText()).isEqualTo("auto");
        assertThat(json.get("learn").toString())
                .endsWith("\"episodes\":0,\"mean_return\":null,\"return_standard_error\":null}");
        assertThat(report).content().doesNotContain("NaN", "Infinity");
    }

    @Test
    void theLogMarksEachEpisodesFirstObservationAndItsEnding() throws IOException {
        Path log = folder.resolve("log.csv");
        Invocation.of("run t-maze --agent random --cycles 2000 --eval-cycles 0 --log {}", log)
                .succeeded();
        List<String> rows = Files.readAllLines(log);
        assertThat(rows.get(0)).isEqualTo("cycle,action,observation,reward,phase,first_observation,ending");
        boolean first = true;
        for (String row : rows.subList(1, rows.size())) {
            assertThat(row).matches("([^,]+,){4}learn," + (first ? "[01]" : "") + ",(|terminated|truncated)");
            first = !row.endsWith(",");
        }
        assertThat(rows).anyMatch(row -> row.endsWith("terminated")).anyMatch(row -> row.endsWith("truncated"));
    }

    /** An episode of catch takes 9 cycles. */
    @ParameterizedTest
    @ValueSource(ints = {0, 90, 91, 95})
    void aResumedRunHasTheSameLogAndReturns(int stop) {
        String run = "run catch --horizon 3 --simulations 5 --json --log {} ";
        String rest = "--cycles 200 --eval-cycles 40 --eval-frozen";
        Path log = folder.resolve("log.csv");
        Path snapshot = folder.resolve("run");
        JsonNode whole = Invocation.of(run + rest, folder.resolve("whole.csv")).json();
        Invocation.of(run + "--eval-cycles 0 --save {} --cycles " + stop, log, snapshot)
                .succeeded();
        JsonNode resumed = Invocation.of("run --resume {} --preset auto --json --log {} " + rest, snapshot, log)
                .json();

        assertThat(log).hasSameBinaryContentAs(folder.resolve("whole.csv"));
        for (String field :
                List.of("/model", "/settings", "/learn/episodes", "/learn/mean_return", "/eval/mean_return")) {
            assertThat(resumed.at(field)).isEqualTo(whole.at(field));
        }
    }

    @Test
    void autoReplacesAFilesSettingsButNotTheOptions() throws IOException {
        Path file = Files.writeString(
                folder.resolve("tiger.conf"),
                "environment = tiger\nexploration = 0.123\nmc-simulations = 77\nrandom-seed = 9\n");
        String options = " --horizon 3 --preset auto --depth 11 --cycles 0 --eval-cycles 0 --json";
        JsonNode settings = Invocation.of("run {}" + options, file).json().get("settings");
        assertThat(settings.toString()).contains("\"depth\":11,\"horizon\":3,", "\"seed\":9,");
        assertThat(settings)
                .isEqualTo(Invocation.of("run tiger --seed 9" + options).json().get("settings"));
    }

    @Test
    void watchShowsHowAnEpisodeEnded() {
        assertThat(Invocation.of("run catch --agent random --cycles 18 --eval-cycles 0 --watch")
                        .succeeded()
                        .err())
                .contains("episode ended at step 9", "over 2 episodes; random play -0.600, optimum 1.000");
    }

    @Test
    void inspectCountsEpisodesAndNamesTheTreeOfTheirEnds() {
        Path snapshot = folder.resolve("run");
        Invocation.of("run catch --preset paper --simulations 2 --cycles 40 --eval-cycles 8 --save {}", snapshot)
                .succeeded();
        assertThat(Invocation.of("inspect {}", snapshot).succeeded().out())
                .contains("48 cycles, 5 episodes", "end of the episode:", "reward bit 1:")
                .doesNotContain("reward bit 2");
        assertThat(Invocation.of("inspect {} --json", snapshot)
                        .json()
                        .get("episodes")
                        .asInt())
                .isEqualTo(5);
    }
}
