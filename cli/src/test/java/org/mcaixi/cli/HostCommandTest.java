package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.experiments.report.Figures;

/** The built-in hosts, from the command line. */
class HostCommandTest {
    @TempDir
    Path folder;

    private static JsonNode run(String words, Object... files) {
        return Invocation.of("run " + words + " --json", files).json();
    }

    private static double online(JsonNode run) {
        return run.at("/learn/mean_reward").asDouble();
    }

    @Test
    void aHostIsLearntByAutoForFiftyThousandCycles() {
        JsonNode settings = run("router --agent rule").get("settings");
        assertThat(settings.get("preset").asText()).isEqualTo("auto");
        assertThat(settings.get("cycles").asInt()).isEqualTo(50_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"breaker", "router", "limiter"})
    void theRuleIsShownAsItScoresOnTheSameSeedAndCycles(String host) {
        String words = host + " --cycles 1500 --eval-cycles 20 --seed 4";
        JsonNode agent = run(words);
        double rule = online(run(words + " --agent rule"));
        assertThat(agent.get("rule_score").asDouble()).isEqualTo(rule);
        assertThat(agent.get("random_score").asDouble()).isEqualTo(online(run(words + " --agent random")));
        assertThat(agent.get("share_of_rule").asDouble()).isCloseTo(online(agent) / rule, within(1e-12));

        String share = Figures.percent(online(agent) / rule);
        Path report = folder.resolve("report.html");
        assertThat(Invocation.of("run " + words + " --report {}", report)
                        .succeeded()
                        .out())
                .contains("the rule " + Figures.reward(rule), "which is " + share + " of the rule's");
        assertThat(report).content().contains(">" + Figures.reward(rule) + "<", ">" + share + "<", ">the rule<");
    }

    @Test
    void thereIsNoShareWithoutARuleOrWithoutCycles() {
        Path report = folder.resolve("report.html");
        for (String words : List.of("tiger --agent random", "router --cycles 0 --eval-cycles 5")) {
            JsonNode run = run(words + " --report {}", report);
            assertThat(List.of(run.get("rule_score"), run.get("share_of_rule"))).allMatch(JsonNode::isNull);
            assertThat(report).content().doesNotContain("NaN");
        }
    }

    @ParameterizedTest
    @CsvSource({"breaker,rule,outcome", "router,rule,success", "limiter,mc-aixi,'latency_ms,queue,limit'"})
    void aResumedRunGoesOnInItsLog(String host, String agent, String columns) throws IOException {
        Path whole = folder.resolve("whole.csv");
        Path log = folder.resolve("log.csv");
        Path saved = folder.resolve("run.aixi");
        String words = host + " --agent " + agent + " --eval-cycles 0";
        JsonNode uninterrupted = run(words + " --cycles 900 --log {}", whole);
        run(words + " --cycles 400 --log {} --save {}", log, saved);
        JsonNode resumed = run("--resume {} --cycles 900 --log {}", saved, log);

        assertThat(log)
                .hasSameBinaryContentAs(whole)
                .content()
                .startsWith("cycle,action," + columns + ",reward,phase\n");
        assertThat(resumed.get("share_of_rule")).isEqualTo(uninterrupted.get("share_of_rule"));

        List<String> rows = Files.readAllLines(log);
        rows.set(100, rows.get(100).replaceFirst("^(\\d+,\\d+),[^,]+", "$1,77"));
        Files.write(log, rows);
        Invocation.of("run --resume {} --log {}", saved, log).assertRefused("the log of another run");
    }

    @ParameterizedTest
    @CsvSource({"breaker,request", "router,backend 3", "limiter,capacity"})
    void itIsListedAndDrawn(String host, String drawn) {
        assertThat(Invocation.of("envs").succeeded().out()).contains("\n" + host + " ");
        assertThat(Invocation.of("run " + host + " --agent rule --cycles 9 --eval-cycles 0 --watch")
                        .succeeded()
                        .err())
                .contains(drawn, "[#");
    }

    @Test
    void anExperimentShowsTheOnlineScore() {
        double rule = online(run("limiter --agent rule --cycles 300"));
        assertThat(Invocation.of(
                                "experiment --env limiter --agent mc-aixi,rule --at 100,300 --eval-cycles 9 --seeds 1"
                                        + " --out {}",
                                folder)
                        .succeeded()
                        .out())
                .contains(" online ", " " + Figures.reward(rule) + " ");
    }

    @Test
    void whatCannotPlayIsRefusedBeforeItStarts() {
        Invocation.of("run taxi --agent rule").assertRefused("taxi has no rule", "breaker, router, limiter");
        Invocation.of("run router --preset tuned").assertRefused("the tuned preset cannot play router", "auto");
        Invocation.of("run breaker --agent q-learning").assertRefused("q-learning cannot play breaker");
        Invocation.of("experiment --env limiter --preset auto,paper --out {}", folder)
                .assertRefused("the paper preset cannot play limiter");
        Invocation.of("score log.csv --env router").assertRefused("those of router are fields");
        assertThat(folder).isEmptyDirectory();
    }
}
