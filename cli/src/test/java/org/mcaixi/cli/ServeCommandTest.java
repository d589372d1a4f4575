package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Agent;
import org.mcaixi.Spec;

class ServeCommandTest {
    private static final String TEXT =
            "serve --actions 2 --observation-bits 1 --min-reward 0 --max-reward 1 --simulations 20";
    private static final String BITS = "serve --protocol bits --mc-simulations 20";

    @TempDir
    Path folder;

    private static int ageOf(Path snapshot) {
        return Invocation.of("inspect {} --json", snapshot).json().get("age").asInt();
    }

    @Test
    void answersEachPerceptAsTheAgentOfTheApiWould() {
        Agent agent = Agent.builder(Spec.of(2, 1, 0, 1))
                .simulations(20)
                .epsilon(0.9)
                .decay(0.995)
                .build();
        StringBuilder percepts = new StringBuilder();
        StringBuilder actions = new StringBuilder();
        int action = 0;
        for (int cycle = 0; cycle < 500; cycle++) {
            percepts.append(cycle % 2 + " " + action + "\r\n\r\n");
            agent.observe(cycle % 2, action);
            action = agent.act();
            actions.append(action + "\n");
        }
        assertThat(Invocation.withInput(percepts.toString(), TEXT).succeeded().out())
                .isEqualTo(actions.toString());
    }

    @Test
    void fortyBitsAndAThousandActionsWorkInBothProtocols() {
        Path text = folder.resolve("text");
        Path bits = folder.resolve("bits");
        String sizes =
                " --observation-bits 40 --depth 8 --horizon 2 --epsilon 0.5 --decay 1 --simulations 50 --save {}";
        long wide = 0x80_0000_0001L;
        List<Integer> fromText = Invocation.withInput(
                        (wide + " 1\n").repeat(40), "serve --actions 1000 --min-reward 0 --max-reward 1" + sizes, text)
                .succeeded()
                .out()
                .lines()
                .map(Integer::valueOf)
                .toList();
        List<String> fromBits = Invocation.withInput(
                        (Long.toBinaryString(wide) + "1\n").repeat(40),
                        "serve --protocol bits --agent-actions 1000" + sizes,
                        bits)
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(fromText).hasSize(40).allMatch(action -> action < 1000).anyMatch(action -> action > 512);
        assertThat(fromBits)
                .allMatch(line -> line.matches("[01]{10}"))
                .map(line -> Integer.parseInt(line, 2))
                .isEqualTo(fromText);
        assertThat(Invocation.of("inspect {} --json", text)
                        .json()
                        .at("/trees/0/leaves/0/ones")
                        .asInt())
                .isEqualTo(39);
    }

    @Test
    void takesTheAuthorsFlags() {
        Invocation run = Invocation.withInput(
                "0111\n".repeat(9),
                BITS + " --agent-actions=3 --reward-bits 3 --reward-encoding bitcount"
                        + " --ct-depth 4 --agent-horizon 2 --controller mc --exploration 0.1"
                        + " --explore-decay 0.9 --memsearch 1"
                        + " --threads 1 --binary-io --terminate-age 5 --agent-save {}",
                folder.resolve("a"));
        assertThat(run.succeeded().out().lines()).hasSize(5).isSubsetOf("00", "01", "10");
        assertThat(ageOf(folder.resolve("a"))).isEqualTo(5);
    }

    @Test
    void obeysCommands() {
        Path file = folder.resolve("my agent");
        String dialogue = "01\n01\n01\n:age\n:horizon\n:save " + file + "\n:reset\n:age\n:load " + file
                + "\n:AGE\n:help\n:quit\n01\n";
        List<String> lines =
                Invocation.withInput(dialogue, BITS).succeeded().out().lines().toList();
        assertThat(lines.subList(3, 7)).containsExactly("2", "16", "0", "2");
        assertThat(lines).hasSize(8).last().asString().contains(":save [FILE]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "text|2 0|the observation must be a whole number from 0 to 1, but was '2'",
                "text|-1 0|the observation must be",
                "text|0 2|the reward must be an integer from 0 to 1, but was 2",
                "text|0 0.5|but was 0.5",
                "text|0|expected OBSERVATION REWARD",
                "text|:dance|expected one of :help",
                "bits|011|expected 1 observation bits and 1 reward bits",
                "bits|0x|as 0 and 1"
            })
    void aMalformedLineIsNamedAndTheAgentIsSaved(String protocol, String line, String message) {
        Path file = folder.resolve("agent");
        boolean text = protocol.equals("text");
        Invocation.withInput((text ? "0 1\n" : "01\n").repeat(3) + line, (text ? TEXT : BITS) + " --save {}", file)
                .assertRefused("line 4", message);
        assertThat(ageOf(file)).isEqualTo(2);
    }

    @Test
    void aLoadedAgentGoesOnAndOneOfAnotherSpecIsRefused() {
        Path file = folder.resolve("agent");
        String whole = Invocation.withInput("0 1\n".repeat(30), TEXT).out();
        String first = Invocation.withInput("0 1\n".repeat(10), TEXT + " --save {}", file)
                .out();
        assertThat(first
                        + Invocation.withInput("0 1\n".repeat(20), "serve --load {}", file)
                                .out())
                .isEqualTo(whole);
        Invocation.of("serve --actions 3 --load {}", file).assertRefused("its agent has 2 actions");
        Invocation.of("serve --actions 3").assertRefused("needs --observation-bits");
    }

    @Test
    void aListedRewardMayComeInSinglePrecision() {
        String serve = "serve --actions 2 --observation-bits 0 --rewards 0,0.1";
        assertThat(Invocation.withInput("0 0\n0 0.10000000149011612\n", serve)
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(2);
        Invocation.withInput("0 0.100001\n", serve).assertRefused("listed values");
    }

    @ParameterizedTest
    @CsvSource({"1000,paper,1", "5,paper,0", "1000,tuned,0", "1000,auto,0"})
    void thePapersSearchWarnsOnceOfARangeFarTooWide(int bound, String preset, int warnings) {
        String serve = "serve --actions 2 --observation-bits 0 --simulations 2 --preset " + preset;
        Invocation run = Invocation.withInput(
                "0 0\n0 1\n".repeat(300), serve + " --min-reward -" + bound + " --max-reward " + bound);
        assertThat(run.succeeded().err().lines()).hasSize(warnings).allMatch(line -> line.contains("only from 0 to 1"));
    }
}
