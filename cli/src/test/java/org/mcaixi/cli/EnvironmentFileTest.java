package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvironmentFileTest {
    private static final String COIN = "environment = coin_flip\nmc-simulations = 5\n";

    private static final String TIGER = """
            discount: 0.95
            values: reward
            states: left right
            actions: listen open-left open-right
            observations: hear-left hear-right
            T: * uniform
            T: listen identity
            O: * uniform
            O: listen 0.85 0.15 0.15 0.85
            R: * : * : * : * 10
            R: listen : * : * : * -1
            R: open-left : left : * : * -100
            R: open-right : right : * : * -100
            """;

    @TempDir
    Path folder;

    private Invocation run(String name, String text, Charset charset, String options) throws IOException {
        return Invocation.of(
                ("run {} --json " + options).strip(), Files.write(folder.resolve(name), text.getBytes(charset)));
    }

    private Invocation conf(String text) throws IOException {
        return run("a.conf", text, StandardCharsets.UTF_8, "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "terminate-age = 10|10|0",
                "terminate-age = 1e3|1000|0",
                "terminate-lifetime = 1 0 # blanks mean nothing|10|0",
                "terminate-age = 99/terminate-lifetime = 7|7|0",
                "terminate-age = 30/learning-period = 20|20|10",
                "terminate-age = 30/learning-period = 50|30|0",
                "terminate-age = 30/learning-period = 0|30|0"
            })
    void runsExactlyTheCyclesAskedFor(String lines, int learning, int greedy) throws IOException {
        JsonNode json = conf(COIN + lines.replace('/', '\n')).json();
        assertThat(json.at("/learn/cycles").asInt()).isEqualTo(learning);
        assertThat(json.at("/eval/cycles").asInt()).isEqualTo(greedy);
    }

    @Test
    void theModelIsFrozenAfterTheLearningPeriod() throws IOException {
        assertThat(conf(COIN + "learning-period = 50\nterminate-age = 200")
                        .json()
                        .get("model"))
                .isEqualTo(conf(COIN + "terminate-age = 50").json().get("model"));
    }

    @Test
    void hasThoseProgramsDefaultsAndOptionsOverrideThem() throws IOException {
        JsonNode json = run(
                        "A.CONF", "environment=tiger", StandardCharsets.UTF_8, "--cycles 1 --eval-cycles 0 --horizon 2")
                .json();
        assertThat(json.get("settings").toString())
                .contains("\"depth\":30,\"horizon\":2", "\"simulations\":300", "\"epsilon\":0.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mc-simulation = 1000|a.conf:3: unknown key 'mc-simulation'; did you mean mc-simulations?",
                "ct_depth = 4|did you mean ct-depth?",
                "ct-depth = deep|a.conf:3: ct-depth: expected a whole number",
                "terminate-age = 1.000|could mark thousands or decimals",
                "coin-flip-p = 1.5|coin-flip-p: a chance must be from 0 to 1",
                "environment = tigger|did you mean tiger?",
                "environment = maze|needs the key maze-num-rows",
                "exploration 0.5|a.conf:3: expected key = value"
            })
    void anErrorNamesTheLineAndTheKey(String line, String message) throws IOException {
        conf(COIN + line).assertRefused(message);
    }

    @Test
    void anUnrelatedKeyIsAWarning() throws IOException {
        assertThat(conf(COIN + "colour = red\nterminate-age = 1").succeeded().err())
                .contains("warning", "'colour'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void anUntidyFileReadsAsTheCleanOne(String charset) throws IOException {
        Map<String, String> files = Map.of("a.conf", COIN + "coin-flip-p = 0.25\n", "a.pomdp", TIGER);
        String options = "--cycles 50 --eval-cycles 0 --simulations 5";
        for (Map.Entry<String, String> file : files.entrySet()) {
            String untidy = ("My experiment\n\n# caf\u00e9\n" + file.getValue().toUpperCase(Locale.ROOT))
                    .replace('.', ',')
                    .replace("\n", "\r\n");
            assertThat(run(file.getKey(), untidy, Charset.forName(charset), options)
                            .json()
                            .get("model"))
                    .isEqualTo(run(file.getKey(), file.getValue(), StandardCharsets.UTF_8, options)
                            .json()
                            .get("model"));
        }
    }

    @Test
    void aTigerFromAFileHasOurTigersRandomRewardAndPrintsItsDefaults() throws IOException {
        Invocation run = run("t.pomdp", TIGER, StandardCharsets.UTF_8, "--agent random --cycles 4e5");
        assertThat(run.json().at("/learn/mean_reward").asDouble()).isCloseTo(-30.33, within(0.3));
        assertThat(run.err()).contains("by default depth 40 and horizon 4");
    }

    @Tag("long")
    @Test
    void theAgentLearnsThatTigerWithTheDefaultDepthAndHorizon() throws IOException {
        JsonNode json = run(
                        "t.pomdp",
                        TIGER,
                        StandardCharsets.UTF_8,
                        "--cycles 25e3 --eval-cycles 1500 --eval-simulations 1e4")
                .json();
        assertThat(json.at("/eval/mean_reward").asDouble()).isPositive();
    }

    @Test
    void aSnapshotOutlivesTheFileThatItCameFrom() throws IOException {
        Path saved = folder.resolve("run.aixi");
        String options = "--simulations 5 --eval-cycles 0 --cycles ";
        JsonNode whole =
                run("t.pomdp", TIGER, StandardCharsets.UTF_8, options + 200).json();
        Invocation.of("run {} --save {} " + options + 80, folder.resolve("t.pomdp"), saved)
                .succeeded();
        Files.delete(folder.resolve("t.pomdp"));
        assertThat(Invocation.of("run --resume {} --cycles 200 --json", saved)
                        .json()
                        .get("model"))
                .isEqualTo(whole.get("model"));
    }
}
