package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.experiments.report.Figures;

/** The built-in hosts, from the command line. */
@Tag("long")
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

    @ParameterizedTest
    @ValueSource(strings = {"breaker", "router", "limiter"})
    void inShadowModeTheAgentPlaysJustAsTheRuleDoes(String host) {
        JsonNode run = run(host + " --suggest --max-deviation 0 --cycles 600 --eval-cycles 0");
        assertThat(run.get("share_of_rule").asDouble()).isEqualTo(1);
        assertThat(run.at("/stats/deviation_share").asDouble(-1)).isZero();
        assertThat(run.at("/stats/champion").asText()).isEqualTo("suggestion");
        assertThat(run.at("/stats/policies/0/cycles").asInt()).isEqualTo(600);
        assertThat(run.at("/settings_in_use/max_deviation").asDouble(-1)).isZero();
    }

    @Test
    void aResumedRunKeepsItsSuggestionsAndMayRaiseItsCap() {
        Path saved = folder.resolve("run.aixi");
        String words = "router --suggest --max-deviation 0.02 --eval-cycles 0 --cycles ";
        JsonNode whole = run(words + "3000");
        run(words + "1111 --save {}", saved);
        JsonNode resumed = run("--resume {} --cycles 3000", saved);
        assertThat(online(resumed)).isEqualTo(online(whole));
        assertThat(resumed.get("stats")).isEqualTo(whole.get("stats"));

        double capped = whole.at("/stats/deviation_share").asDouble();
        assertThat(capped).isPositive().isLessThan(0.022);
        JsonNode raised = run("--resume {} --cycles 3000 --max-deviation 1", saved);
        assertThat(raised.at("/stats/deviation_share").asDouble()).isGreaterThan(capped);

        run("router --cycles 5 --eval-cycles 0 --save {}", folder.resolve("plain.aixi"));
        Invocation.of("run --resume {} --suggest", folder.resolve("plain.aixi"))
                .assertRefused("--suggest must stay false");
    }

    @Test
    void theSummaryTheReportAndInspectShowWhoGotTheTurns() {
        Path saved = folder.resolve("run.aixi");
        Path report = folder.resolve("report.html");
        JsonNode stats = run("limiter --suggest --cycles 4000 --eval-cycles 0 --save {} --report {}", saved, report)
                .get("stats");
        assertThat(Invocation.of("inspect {} --json", saved).json().get("stats"))
                .isEqualTo(stats);
        String reward = Figures.reward(stats.at("/policies/0/reward").asDouble());
        String left = "The agent overruled "
                + Figures.percent(stats.get("deviation_share").asDouble());
        assertThat(Invocation.of("inspect {}", saved).succeeded().out().replaceAll("\\s+", " "))
                .containsPattern("suggestion [\\d.]+% [\\d,]+ " + reward)
                .contains(left);
        assertThat(report).content().contains("<td>suggestion</td>", "<td>" + reward + "</td>", left);
        assertThat(run("tiger --cycles 5 --eval-cycles 0").get("stats").isNull())
                .isTrue();
    }

    @Test
    void aStudyComparesCapsWithTheRule() {
        String rule = Figures.reward(online(run("limiter --agent rule --cycles 900")));
        List<String> rows = Invocation.of(
                        "experiment --env limiter --suggest --max-deviation 0,1 --at 300,900 --eval-cycles 9 --seeds 1"
                                + " --jobs 1 --out {}",
                        folder)
                .succeeded()
                .out()
                .lines()
                .filter(row -> row.contains(" 900 "))
                .toList();
        assertThat(rows).hasSize(2);
        assertThat(rows.get(0)).contains("max_deviation=0 ", " " + rule + " ");
        assertThat(rows.get(1)).doesNotContain(" " + rule + " ");
    }

    @Test
    void whatCannotPlayIsRefusedBeforeItStarts() {
        Invocation.of("run taxi --agent rule").assertRefused("taxi has no rule", "breaker, router, limiter");
        Invocation.of("run taxi --suggest").assertRefused("taxi has no rule to suggest");
        Invocation.of("run router --preset tuned").assertRefused("the tuned preset cannot play router", "auto");
        Invocation.of("run breaker --agent q-learning").assertRefused("q-learning cannot play breaker");
        Invocation.of("experiment --env limiter --preset auto,paper --out {}", folder)
                .assertRefused("the paper preset cannot play limiter");
        Invocation.of("score log.csv --env router").assertRefused("those of router are fields");
        assertThat(folder).isEmptyDirectory();
    }
}
