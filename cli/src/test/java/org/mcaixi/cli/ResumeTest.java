package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    private static final String RUN = "run kuhn-poker --simulations 9 --epsilon 0.5 --json ";

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    @Test
    void theLogOfAResumedRunHasNoGapAndNoRepeat() throws IOException {
        JsonNode whole = Invocation.of(RUN + "--cycles 300 --eval-cycles 40 --log {}", file("whole.csv"))
                .json();
        Invocation.of(RUN + "--cycles 120 --eval-cycles 0 --log {} --save {}", file("log.csv"), file("run"))
                .succeeded();
        // As a crash leaves it: rows past the snapshot, the last one cut short.
        Files.writeString(file("log.csv"), "121,0,1,1,learn\n122,1,", StandardOpenOption.APPEND);

        JsonNode resumed = Invocation.of(
                        "run --resume {} --cycles 300 --eval-cycles 40 --log {} --json", file("run"), file("log.csv"))
                .json();
        assertThat(file("log.csv")).hasSameBinaryContentAs(file("whole.csv"));
        for (String field :
                List.of("/model", "/settings", "/learn/mean_reward", "/learn/simulations", "/eval/mean_reward")) {
            assertThat(resumed.at(field)).isEqualTo(whole.at(field));
        }
    }

    @Test
    void aCheckpointingRunGoesOnCheckpointingAndAnotherLeavesItsFileAlone() {
        Invocation.of(RUN + "--cycles 50 --eval-cycles 0 --save {}", file("run"))
                .succeeded();
        Invocation.of("run --resume {} --cycles 60", file("run")).succeeded();
        assertThat(Invocation.of("inspect {} --json", file("run"))
                        .json()
                        .get("age")
                        .asInt())
                .isEqualTo(50);
        Invocation.of("run --resume {} --cycles 70 --checkpoint-every 8", file("run"))
                .succeeded();
        assertThat(Invocation.of("inspect {}", file("run")).succeeded().out())
                .contains("kuhn-poker", "70 cycles", "reward bit 2");
    }

    @Test
    void whatWouldChangeThePastOrLoseAFileIsRefused() throws IOException {
        Path run = file("run");
        Invocation.of(RUN + "--cycles 50 --eval-cycles 0 --save {}", run).succeeded();
        Invocation.of("run --resume {} --depth 3", run).assertRefused("--depth must stay 42");
        Invocation.of("run --resume {} --cycles 10", run).assertRefused("at least its age, 50");
        Invocation.of("run tiger --resume {}", run).assertRefused("a run of kuhn-poker");
        Invocation.of("run --resume {} --log {}", run, run).assertRefused("different files");

        Path notes = Files.writeString(file("notes.csv"), "mine");
        Invocation.of("run --resume {} --log {}", run, notes).assertRefused("not a log that aixi wrote");
        assertThat(notes).hasContent("mine");
        Invocation.of(RUN + "--cycles 20 --eval-cycles 0 --log {}", file("short.csv"))
                .succeeded();
        Invocation.of("run --resume {} --log {}", run, file("short.csv")).assertRefused("ends at cycle 20", "gap");

        Files.write(run, Arrays.copyOf(Files.readAllBytes(run), 500));
        Invocation.of("run --resume {}", run).assertRefused("truncated");
    }
}
