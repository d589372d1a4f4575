package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
    private static final Path HISTORIES = Path.of("src/test/resources/histories");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(resources = "/histories/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void matchesTheAuthorsContextTree(String file, String environment, String model, int depth, double expected) {
        for (String simulator : depth > 96 ? List.of("posterior") : List.of("posterior", "reference")) {
            JsonNode result = Invocation.of(
                            "score {} --env {} --model {} --depth {} --simulator {} --json",
                            HISTORIES.resolve(file),
                            environment,
                            model,
                            depth,
                            simulator)
                    .json();
            assertThat(result.at("/model/log_probability").asDouble()).isCloseTo(expected, withinPercentage(1e-7));
            assertThat(result.get("cycles").asInt()).isEqualTo(1000);
        }
    }

    @Test
    void aLogScoresWhatItsRunReported() {
        Path log = folder.resolve("log.csv");
        Path saved = folder.resolve("agent.aixi");
        JsonNode run = Invocation.of("run tictactoe --cycles 300 --eval-cycles 5 --json --log {}", log)
                .json();
        assertThat(Invocation.of("score {} --env tictactoe --json --save {}", log, saved)
                        .json()
                        .get("model"))
                .isEqualTo(run.get("model"));
        assertThat(Invocation.of("inspect {} --json", saved).json().get("model"))
                .isEqualTo(run.get("model"));
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"frozen-lake,paper", "taxi,paper", "blackjack,tuned", "taxi,auto"})
    void aLogOfEpisodesScoresWhatItsRunReported(String task, String preset) {
        Path log = folder.resolve("log.csv");
        JsonNode run = Invocation.of(
                        "run {} --preset {} --cycles 450 --eval-cycles 5 --simulations 5 --json --log {}",
                        task,
                        preset,
                        log)
                .json();
        assertThat(Invocation.of("score {} --env {} --preset {} --json", log, task, preset)
                        .json()
                        .get("model"))
                .isEqualTo(run.get("model"));
    }

    @Test
    void neverSavesOverItsInputOrAfterAnError() throws IOException {
        Path history = Files.writeString(folder.resolve("h.csv"), "action,observation,reward\n0,0,11\n");
        Invocation.of("score {} --env tiger --save {}", history, history).assertRefused("different files");
        Invocation.of("score {} --env tiger --save {}", history, folder.resolve("a"))
                .assertRefused("h.csv:2", "but was 11");
        Invocation.of("score {} --env tiger", folder.resolve("gone.csv")).assertRefused("gone.csv: no such file");
        assertThat(folder.toFile().list()).containsExactly("h.csv");
    }
}
