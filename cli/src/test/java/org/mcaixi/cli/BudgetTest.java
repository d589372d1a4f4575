package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Agent;

/** A saved agent's budget can be raised. */
class BudgetTest {
    private static final Path FULL = Path.of("src/test/resources/snapshots/v1/full.aixi");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"8m,8388608", "0,0"})
    void aFullRunGrowsAgainWhenResumedWithMore(String memory, long bytes) {
        Path file = folder.resolve("run.aixi");
        JsonNode full =
                Invocation.of("run --resume {} --eval-cycles 50 --json", FULL).json();
        JsonNode grown = Invocation.of(
                        "run --resume {} --eval-cycles 50 --memory {} --save {} --json", FULL, memory, file)
                .json();
        assertThat(full.at("/model/full").asBoolean()).isTrue();
        assertThat(grown.at("/model/full").asBoolean()).isFalse();
        assertThat(grown.at("/model/nodes").asLong())
                .isGreaterThan(full.at("/model/nodes").asLong());
        assertThat(Invocation.of("run --resume {} --json", file).json().get("model"))
                .isEqualTo(grown.get("model"));
        assertThat(Invocation.of("inspect {} --json", file)
                        .json()
                        .findValue("memory")
                        .asLong())
                .isEqualTo(bytes);
    }

    @Test
    void aBudgetThatTheModelDoesNotFitIsRefused() {
        Invocation.of("run --resume {} --memory 1k", FULL).assertRefused("memory must be at least");
        Invocation.of("run --resume {} --memory lots", FULL).assertRefused("--memory");
    }

    @Test
    void aServedAgentTakesANewBudget() throws IOException {
        Path file = folder.resolve("agent.aixi");
        Invocation.of("serve --load {} --memory 8m --save {}", FULL, file).succeeded();
        assertThat(Agent.load(file).settings().memory()).isEqualTo(8 << 20);
        assertThat(Agent.load(file).isFull()).isFalse();
    }
}
