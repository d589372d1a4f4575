package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command tells of an auto agent: the settings that it uses, its fields, and when it begins to forget. */
class AutoCommandTest {
    private static final String BRIEF = "run tiger --preset auto --cycles 20 --eval-cycles 0";
    private static final List<String> UNUSED = List.of(
            "model", "depth", "planner", "ucb", "bellman", "adaptive_ucb", "expected_rewards", "epsilon", "softmax");

    private static final String SMALL_BUDGET = "2097152";
    private static final int STEPS_TO_FORGET = 150_000;
    private static final Pattern NOTICE =
            Pattern.compile("the model is full at cycle ([\\d,]+); it keeps ([\\d,]+) steps, forgets its oldest");

    @TempDir
    Path folder;

    private static Invocation serveJson(String lines, String options, Object... files) {
        return Invocation.withInput(lines.replace('\'', '"'), "serve --protocol json" + options, files)
                .succeeded();
    }

    @Test
    void onlyTheSettingsInUseAreShown() throws IOException {
        Path saved = folder.resolve("run.aixi");
        Path report = folder.resolve("report.html");
        JsonNode run = Invocation.of(BRIEF + " --json --save {} --report {}", saved, report)
                .json();
        String inspected = Invocation.of("inspect {}", saved).succeeded().out();
        assertThat(inspected).contains("preset=auto", "discount=", "simulations=", "memory=67108864");
        String settingsTable = Files.readString(report).split("<th>setting</th>", 2)[1];
        assertThat(settingsTable).contains("<td>discount</td>");
        for (String name : UNUSED) {
            assertThat(inspected).doesNotContain(name + "=");
            assertThat(settingsTable).doesNotContain("<td>" + name + "</td>");
            assertThat(run.get("settings_in_use").has(name)).as(name).isFalse();
            assertThat(run.get("settings").has(name)).as(name).isTrue();
        }
    }

    @Test
    void explorationThatIsAddedIsShown() {
        JsonNode withEpsilon = Invocation.of(BRIEF + " --json --epsilon 0.25").json();
        assertThat(withEpsilon.get("settings_in_use").fieldNames())
                .toIterable()
                .contains("epsilon", "decay")
                .doesNotContain("softmax");
        assertThat(Invocation.of(BRIEF + " --json --softmax 2")
                        .json()
                        .at("/settings_in_use/softmax")
                        .asDouble())
                .isEqualTo(2);
    }

    @Test
    void thePapersAgentUsesEverySettingAndARuleAlmostNone() {
        JsonNode paper =
                Invocation.of(BRIEF.replace("auto", "paper") + " --json").json();
        JsonNode itsOwn = paper.withObjectProperty("settings").remove(List.of("max_deviation", "suggest"));
        assertThat(paper.get("settings_in_use")).isEqualTo(itsOwn);
        assertThat(Invocation.of("run router --agent rule --cycles 9 --json")
                        .json()
                        .get("settings_in_use")
                        .fieldNames())
                .toIterable()
                .contains("agent", "cycles", "seed")
                .doesNotContain("preset", "depth", "epsilon", "simulations");
    }

    @Test
    void aRealFieldNeedsNoBounds() {
        Path saved = folder.resolve("agent.aixi");
        String fields = "[{'name':'x','real':true},{'name':'y','min':0.0,'max':1.0,'bins':2}]";
        String written = fields.replace('\'', '"');
        assertThat(serveJson(
                                "{'op':'create','actions':2,'fields':" + fields + "}\n"
                                        + "{'op':'step','reset':[-1e20,0],'act':true}",
                                " --save {}",
                                saved)
                        .out())
                .contains("\"fields\":" + written, "{\"action\":");
        assertThat(Invocation.of("inspect {} --json", saved).json().get("fields"))
                .hasToString(written);
        assertThat(Invocation.of("inspect {}", saved).succeeded().out())
                .contains("x (any number)", "preset=auto")
                .doesNotContain("depth=");
    }

    @Test
    void aRealFieldThatCannotBeIsRefused() {
        String create = "{'op':'create','actions':2,";
        assertThat(serveJson(
                                create + "'fields':[{'name':'x','real':false}]}\n"
                                        + create + "'fields':[{'name':'x','real':true,'values':3}]}\n"
                                        + create + "'fields':[{'name':'x','real':true}],'preset':'tuned'}",
                                "")
                        .out()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("real must be true, but was false for field 'x'"),
                        line -> assertThat(line).contains("one of name, real, but was 'fields[0].values'"),
                        line -> assertThat(line).contains("field 'x' needs bounds and bins"));
    }

    private static void assertSaysOnceWhatItKeeps(String text) {
        assertThat(text).containsOnlyOnce("the model is full");
        Matcher notice = NOTICE.matcher(text);
        assertThat(notice.find()).as(text).isTrue();
        assertThat(Long.parseLong(notice.group(2).replace(",", "")))
                .isBetween(100L, Long.parseLong(notice.group(1).replace(",", "")));
    }

    @Tag("long")
    @Test
    void aRunSaysOnceThatItForgetsAndNotAgainWhenResumed() {
        Path saved = folder.resolve("run.aixi");
        assertSaysOnceWhatItKeeps(Invocation.of(
                        "run limiter --eval-cycles 0 --memory " + SMALL_BUDGET + " --cycles " + STEPS_TO_FORGET
                                + " --save {}",
                        saved)
                .succeeded()
                .err());
        assertThat(Invocation.of("run --resume {} --eval-cycles 50", saved)
                        .succeeded()
                        .err())
                .doesNotContain("full");
    }

    @Tag("long")
    @Test
    void theTextProtocolSaysOnceThatItForgets() {
        assertSaysOnceWhatItKeeps(Invocation.withInput(
                        "1 0\n".repeat(STEPS_TO_FORGET),
                        "serve --preset auto --actions 2 --observation-bits 64 --min-reward 0 --max-reward 1 --memory "
                                + SMALL_BUDGET)
                .succeeded()
                .err());
    }

    @Tag("long")
    @Test
    void theJsonProtocolSaysSoInAnAnswerToo() {
        Invocation served = serveJson(
                "{'op':'create','actions':2,'fields':[{'name':'x','real':true}],'episodes':false,"
                        + "'settings':{'memory':" + SMALL_BUDGET + "}}\n"
                        + "{'op':'step','observation':[1],'reward':0,'act':true}\n".repeat(STEPS_TO_FORGET)
                        + "{'op':'status'}",
                "");
        assertSaysOnceWhatItKeeps(served.err());
        assertSaysOnceWhatItKeeps(served.out());
        assertThat(served.out()).containsPattern("\"forgetting\":true,\"remembered_steps\":[1-9]");
    }
}
