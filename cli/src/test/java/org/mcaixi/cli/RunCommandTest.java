package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.experiments.run.RunSettings;

class RunCommandTest {
    @Test
    void theJsonSummaryHasItsDocumentedShape() {
        JsonNode json = Invocation.of("run TIGER --cycles 1e2 --eval-cycles 0 --simulations 1_0 --epsilon 0 --json")
                .json();
        assertThat(json.get("environment").asText()).isEqualTo("tiger");
        assertThat(json.get("settings").toString())
                .contains("\"depth\":96,\"horizon\":5", "\"simulations\":10,", "\"seed\":0");
        assertThat(json.get("learn").fieldNames())
                .toIterable()
                .containsExactly(
                        "cycles",
                        "mean_reward",
                        "standard_error",
                        "simulations",
                        "search_seconds",
                        "episodes",
                        "mean_return",
                        "return_standard_error");
        assertThat(json.get("learn").toString())
                .endsWith("\"episodes\":null,\"mean_return\":null,\"return_standard_error\":null}");
        assertThat(json.at("/learn/simulations").asInt()).isEqualTo(1000);
        assertThat(json.at("/learn/search_seconds").asDouble()).isPositive();
        assertThat(json.get("eval").toString())
                .startsWith("{\"cycles\":0,\"mean_reward\":null,\"standard_error\":null");
        assertThat(json.at("/model/log_probability").asDouble()).isNegative();
        assertThat(json.at("/decision_latency_us/p99").asDouble()).isPositive();
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--planner one-ply",
                "--planner expectimax --eval-cycles 300",
                "--model ctw --depth 16 --cycles 3000",
                "--simulator journal",
                "--softmax 0.2",
                "--threads 2 --idle yield",
                "--memory 1m --reserve",
                "--freeze-at 200",
                "--bootstrapped-playouts --prior 1 --reuse",
                "--depth unbounded --mixture depth=2+model=ctw/depth=3",
                "--model cts --simulations 60",
                "--symbols percept --context learnt --expected-rewards --bellman --discount 0.9",
                "--preset paper"
            })
    void learnsCoinFlipWith(String options) {
        JsonNode json = Invocation.of("run coin-flip --cycles 300 --eval-cycles 600 --json " + options)
                .json();
        assertThat(json.at("/eval/mean_reward").asDouble()).isGreaterThan(0.6);
    }

    @Test
    void aTimeLimitTakesThePlaceOfACount() {
        JsonNode json = Invocation.of("run coin-flip --cycles 0 --eval-cycles 20 --time-per-cycle 2ms --json")
                .json();
        assertThat(json.at("/settings/time_per_cycle_ns").asLong()).isEqualTo(2_000_000);
        assertThat(json.at("/eval/simulations").asLong()).isPositive().isNotEqualTo(20 * 500);
    }

    @Test
    void theRandomAgentHasNoModel() {
        JsonNode json =
                Invocation.of("run tiger --agent random --cycles 1e5 --json").json();
        assertThat(json.at("/learn/mean_reward").asDouble()).isCloseTo(-30.33, within(0.6));
        assertThat(json.get("model").isNull()).isTrue();
    }

    @Test
    void resultsGoToOutAndPicturesToErr() {
        Invocation run = Invocation.of("run cheese-maze --cycles 20 --eval-cycles 2 --watch")
                .succeeded();
        assertThat(run.out())
                .contains("learn", "eval", "optimum 1.558", "decisions  p50")
                .doesNotContain("#");
        assertThat(run.err())
                .contains("# # # # # # #", "M", "eval cycle 22 of 22")
                .doesNotContain("\033");
    }

    @Test
    void saysOnceThatTheModelIsFull() {
        Invocation run = Invocation.of("run pacman --cycles 1000 --eval-cycles 1 --memory 512k --json");
        assertThat(run.err()).containsOnlyOnce("the model is full").contains("makes no more nodes");
        assertThat(run.json().at("/model/bytes").asInt()).isLessThan(512 << 10);
    }

    @ParameterizedTest
    @CsvSource({"--preset tuned", "--model cts"})
    void saysOnceThatAFullModelForgets(String model) {
        Invocation run = Invocation.of(
                "run coin-flip --cycles 9000 --eval-cycles 1 --simulations 2 --depth 30 --memory 260k --json " + model);
        assertThat(run.err()).containsOnlyOnce("the model is full").contains("forgets its oldest experience");
        assertThat(run.json().at("/model/full").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "run|needs an environment",
                "run tigre|did you mean tiger?",
                "rnu tiger|did you mean run?",
                "run tiger --cylces 5|did you mean --cycles?",
                "run tiger --cycles 1.5|--cycles: expected a whole number",
                "run tiger --cycles -1|--cycles: cycles must be from 0",
                "run tiger --cycles 1e999|--cycles: expected a whole number",
                "run tiger --depth 5000|--depth: depth must be from 0 to 4096, but was 5000",
                "run tiger --epsilon NaN|--epsilon: expected a number",
                "run tiger --model x|--model: model must be one of fac-ctw, ctw, cts, but was 'x'",
                "run taxy|did you mean taxi?",
                "run taxi --preset x|--preset: preset must be one of paper, tuned, auto",
                "run taxi --agent q-learning --window 0|--window: window must be from 1 to 64",
                "run tiger --memory lots|--memory: expected a size",
                "run tiger --memory 1k|memory must be at least",
                "run tiger --time-per-cycle 2|with its unit",
                "run tiger --time-per-cycle 2ms --simulations 5|one or the other",
                "run tiger --planner expectimax|shorten the horizon",
                "run tiger --threads 2 --simulator journal|need the posterior simulator",
                "run tiger --checkpoint-every 5|needs --save",
                "run tiger --save no/such/folder/x|no such file or folder",
                "run tiger --log no/such/folder/x|no such file or folder",
                "inspect pom.xml|not an aixi snapshot"
            })
    void badUsageIsOneLineAndStatusTwo(String words, String message) {
        Invocation.of(words).assertRefused(message);
    }

    @Test
    void listsTheEnvironmentsAndExplainsEveryOption() {
        assertThat(Invocation.of("envs").succeeded().out())
                .containsPattern("tiger +3 +2/2/7 +-100..10 +96 +5 .* 1.0838")
                .containsPattern("taxi +6 +3/9/\\d +-10..20 +50000 +return +-771 +7.93")
                .hasLineCount(29);
        assertThat(Invocation.of("run --help").succeeded().out())
                .contains(RunSettings.withAgentSettings().stream()
                        .filter(SettingFlags.Scope.RUN::takes)
                        .map(SettingFlags::flag)
                        .toList());
    }

    @Test
    void optionsOverrideTheTunedPresetAndItKeepsTheDomainsDepth() {
        JsonNode settings = Invocation.of("run tiger --discount 0.5 --preset tuned --cycles 20 --eval-cycles 5 --json")
                .json()
                .get("settings");

        assertThat(settings.get("context").asText()).isEqualTo("learnt");
        assertThat(settings.get("discount").asDouble()).isEqualTo(0.5);
        assertThat(settings.get("depth").asInt()).isEqualTo(96);
    }
}
