package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Agent;

/** Scripts written for the authors' agent. */
class AuthorsProtocolTest {
    private static final String BITS = "serve --protocol bits ";
    private static final String COUNTED = BITS + "--mc-simulations 1 ";

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("agent");
    }

    /** A cycle that explores does not search. */
    private long cyclesThatSearched() throws IOException {
        try (Agent agent = Agent.load(file())) {
            return agent.simulationCount();
        }
    }

    @Test
    void explorationStartsAfreshInEachSession() throws IOException {
        String session = COUNTED + "--exploration 1 --explore-decay 0.99 --agent-save {}";
        Invocation.withInput("01\n".repeat(2000), session, file()).succeeded();
        long first = cyclesThatSearched();
        Invocation.withInput("01\n".repeat(2000), session + " --agent-load {}", file(), file())
                .succeeded();
        assertThat(2000 - first).isBetween(75L, 125L);
        assertThat(2000 - (cyclesThatSearched() - first)).isBetween(75L, 125L);

        Invocation.withInput(":reset\n" + "01\n".repeat(2000), session + " --agent-load {}", file(), file())
                .succeeded();
        assertThat(2000 - cyclesThatSearched()).isBetween(75L, 125L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {":dance", ":", ":save", ":load", ":load no-such-file", ":load pom.xml", ":save no/such/folder"})
    void aBadCommandIsReportedAndTheDialogueGoesOn(String command) {
        Invocation run = Invocation.withInput("01\n" + command + "\n01\n:age\n", COUNTED.strip())
                .succeeded();
        assertThat(run.out()).matches("[01]{2}\n[01]{2}\n1\n");
        assertThat(run.err().lines()).singleElement().asString().endsWith("going on");
    }

    @Test
    void aSaveFileThatFailsToLoadIsKeptAndSoIsTheSession() throws IOException {
        Files.writeString(file(), "another program's agent");
        Invocation.withInput(":load\n01\n01\n", COUNTED + "--agent-save {}", file())
                .succeeded();
        assertThat(folder.resolve("agent.1.bak")).hasContent("another program's agent");
        assertThat(cyclesThatSearched()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcts", "mc", "mc --bootstrapped-playouts"})
    void noTimeAtAllTriesEachActionOnce(String controller) throws IOException {
        Invocation.withInput(
                        "01\n".repeat(5),
                        BITS + "--cycle-length-ms 0 --agent-save {} --controller " + controller,
                        file())
                .succeeded();
        assertThat(cyclesThatSearched()).isEqualTo(5 * 4);
    }

    @Test
    void aLoadedAgentKeepsItsHorizonDepthAndPlayouts() {
        Invocation.withInput("01\n", COUNTED + "--agent-horizon 3 --ct-depth 5 --agent-save {}", file())
                .succeeded();
        Invocation run = Invocation.withInput(
                        "01\n:horizon\n",
                        COUNTED
                                + "--agent-horizon 7 --ct-depth 9 --bootstrapped-playouts"
                                + " --agent-load {} --agent-save {}",
                        file(),
                        file())
                .succeeded();
        assertThat(run.out()).endsWith("\n3\n");
        assertThat(run.err()).contains("keeps its horizon, 3", "keeps its depth, 5", "keeps its rollout, uniform");
        JsonNode saved = Invocation.of("inspect {} --json", file()).json();
        assertThat(saved.at("/settings/depth").asInt()).isEqualTo(5);
    }
}
