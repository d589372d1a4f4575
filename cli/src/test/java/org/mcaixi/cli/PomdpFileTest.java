package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' models, of the kinds that are easily turned into other problems. */
class PomdpFileTest {
    private static final Path MODELS = Path.of("src/test/resources/models");
    private static final Path RUIN = MODELS.resolve("ruin-is-forgiven.pomdp");
    private static final String AT_RANDOM = "run {} --agent random --cycles 2e4 --json";

    @TempDir
    Path folder;

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "ruin-is-forgiven,paper,19.98",
        "ruin-is-forgiven,auto,19.98",
        "goal-never-sought,paper,-4",
        "goal-never-sought,auto,-4",
        "two-state-ending,paper,1",
        "two-state-ending,auto,1"
    })
    void withEpisodesTheAgentEarnsWhatASolverPrints(String model, String preset, double value) {
        JsonNode json = Invocation.of(
                        "run {} --episodes --eval-cycles 2000 --json --preset " + preset,
                        MODELS.resolve(model + ".pomdp"))
                .json();
        assertThat(json.at("/eval/mean_return").asDouble()).isCloseTo(value, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"fixed-hidden-state,1", "restart-pays,0"})
    void withoutEpisodesARestartAddsNothing(String model, double reward) {
        JsonNode json = Invocation.of("run {} --cycles 2000 --eval-cycles 300 --json", MODELS.resolve(model + ".pomdp"))
                .json();
        assertThat(json.at("/eval/mean_reward").asDouble()).isEqualTo(reward);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ruin-is-forgiven", "two-state-ending"})
    void anEndingWithoutEpisodesGetsANote(String model) {
        assertThat(Invocation.of(AT_RANDOM, MODELS.resolve(model + ".pomdp"))
                        .succeeded()
                        .err())
                .contains("--episodes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "colon-before-probability.pomdp",
                "names-with-brackets.pomdp",
                "rounded-thirds.pomdp",
                "plain.mdp"
            })
    void otherProgramsFilesAreReadPackedOrNot(String name) throws IOException {
        JsonNode json = Invocation.of(AT_RANDOM, MODELS.resolve(name)).json();
        assertThat(json.at("/learn/mean_reward").asDouble()).isCloseTo(1, within(0.03));
        assertThat(json.get("random_score").asDouble()).isCloseTo(1, within(0.01));

        Path packed = folder.resolve(name + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(MODELS.resolve(name), out);
        }
        assertThat(Invocation.of(AT_RANDOM, packed).json().get("learn")).isEqualTo(json.get("learn"));
        for (int length : new int[] {5, 40}) {
            Path cut = Files.write(folder.resolve("cut.pomdp.gz"), Arrays.copyOf(Files.readAllBytes(packed), length));
            Invocation.of(AT_RANDOM, cut).assertRefused("cut.pomdp.gz", "ends too soon");
        }
    }

    @Test
    void whatIsNotReadIsToldSo() {
        Invocation.of("run model.pomdpx").assertRefused(".pomdpx is not read");
        Invocation.of("run {}", MODELS.resolve("composite.conf")).assertRefused("composite", "is not supported");
        Invocation.of("run tiger --episodes").assertRefused("--episodes is for .pomdp files");
    }

    /** Random play waits with chance 1/2, so V = -(1 - 0.95 V) / 2 - 4 / 2. */
    @Test
    void randomPlaysDiscountedReturnStandsBesideTheResult() {
        Path model = MODELS.resolve("goal-never-sought.pomdp");
        assertThat(Invocation.of("run {} --episodes --agent random --cycles 9", model)
                        .succeeded()
                        .out())
                .containsPattern("compare +random play -4\\.7[56]\\d \\(simulated, std. error 0.00");
    }

    @ParameterizedTest
    @CsvSource({
        "--preset paper,0.9",
        "--preset tuned,0.9",
        "--preset auto,0.9",
        "--agent q-learning,0.9",
        "--discount 0.5 --preset auto,0.5"
    })
    void theAgentTakesTheFilesDiscountUnlessAnOptionGivesOne(String options, double discount) {
        JsonNode json = Invocation.of(
                        "run {} --episodes --cycles 0 --eval-cycles 0 --json " + options, MODELS.resolve("plain.mdp"))
                .json();
        assertThat(json.at("/settings/discount").asDouble()).isEqualTo(discount);
    }

    @Test
    void aRunResumedInMidEpisodeHasTheSameReturns() {
        String run = "run {} --episodes --simulations 5 --eval-cycles 0 --json --cycles ";
        Path saved = folder.resolve("run");
        JsonNode whole = Invocation.of(run + 500, RUIN).json();
        Invocation.of(run + "200 --save {}", RUIN, saved).succeeded();
        JsonNode resumed = Invocation.of("run {} --resume {} --cycles 500 --json", RUIN, saved)
                .json();
        assertThat(resumed.at("/learn/episodes").asInt()).isEqualTo(3);
        assertThat(resumed.at("/learn/mean_return")).isEqualTo(whole.at("/learn/mean_return"));
        assertThat(resumed.get("model")).isEqualTo(whole.get("model"));
    }
}
