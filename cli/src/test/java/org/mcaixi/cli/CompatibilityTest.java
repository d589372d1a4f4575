package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Agent;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/** Snapshots of every format version, which must open for ever. Files are only ever added to that folder. */
class CompatibilityTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/snapshots/v1");

    /** Written by generate.py beside it. The mature auto agents of this version are in {@code VeteranTest}. */
    private static final Path VERSION_2 = Path.of("src/test/resources/snapshots/v2");

    /** Written again whenever the format changes before its release. */
    private static final Path VERSION_3 = Path.of("src/test/resources/snapshots/v3");

    @ParameterizedTest
    @CsvFileSource(resources = "/snapshots/v1/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aRunOpensWholeAndGoesOn(String file, int age, double meanReward, double logProbability) {
        checkOpensWholeAndGoesOn(VERSION_1.resolve(file), age, meanReward, logProbability);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/snapshots/v2/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aRunOfVersion2OpensWholeAndGoesOn(String file, int age, double meanReward, double logProbability) {
        checkOpensWholeAndGoesOn(VERSION_2.resolve(file), age, meanReward, logProbability);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/snapshots/v3/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aRunOfVersion3OpensWholeAndGoesOn(String file, int age, double meanReward, double logProbability) {
        checkOpensWholeAndGoesOn(VERSION_3.resolve(file), age, meanReward, logProbability);
    }

    /** This fails if the work in progress is laid out anew, and its number is not raised. */
    @Test
    void aSolvedAutoAgentOfVersion3PlaysAsItDid() {
        JsonNode run = Invocation.of("run --resume {} --eval-cycles 600 --json", VERSION_3.resolve("solved.aixi"))
                .json();
        assertThat(run.at("/eval/mean_return").asDouble()).isEqualTo(4);
    }

    @Test
    void anAgentOfVersion2OpensBetweenEpisodes() throws IOException {
        Agent agent = Agent.load(VERSION_2.resolve("agent.aixi"));
        assertThat(agent.spec()).isEqualTo(Spec.ofRewardTable(2, 2, 0, 0.5).withEpisodes());
        assertThat(agent.age()).isEqualTo(3);
        assertThat(agent.isInEpisode()).isFalse();
    }

    @Test
    void anAgentWithFieldsOpensWithItsMask() throws IOException {
        Agent agent = Agent.load(VERSION_2.resolve("fields.aixi"));
        List<Field> fields = List.of(Field.discrete("light", 3), Field.real("speed", 0, 9.5, 4));
        assertThat(agent.spec()).isEqualTo(Spec.ofFields(2, fields).withEpisodes());
        assertThat(agent.spec().label()).isEqualTo("car");
        assertThat(agent.age()).isEqualTo(1);
        assertThat(agent.pendingAction()).hasValue(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.replaceAction(0))
                .withMessageContaining("masked");
    }

    private static void checkOpensWholeAndGoesOn(Path file, int age, double meanReward, double logProbability) {
        JsonNode opened = Invocation.of("run --resume {} --json", file).json();
        assertThat(opened.at("/learn/cycles").asInt()
                        + opened.at("/eval/cycles").asInt())
                .isEqualTo(age);
        assertThat(opened.at("/learn/mean_reward").asDouble()).isEqualTo(meanReward);
        assertThat(opened.at("/model/log_probability").asDouble()).isCloseTo(logProbability, withinPercentage(1e-7));
        assertThat(Invocation.of("run --resume {} --eval-cycles 9 --json", file)
                        .json()
                        .at("/eval/cycles")
                        .asInt())
                .isEqualTo(9);
    }

    /**
     * The figures are those of the release that wrote the files. It could use only half of the tuned agent's budget,
     * so that one now has room to grow.
     */
    @ParameterizedTest
    @CsvSource({
        "tuned-grown.aixi, false, 6, 29152, 0.1310893406402219",
        "tuned-full.aixi, false, 6, 132192, 0.1261039004357113",
        "cts-full.aixi, true, 1061, 125736, 0.1462731167202454"
    })
    void anAgentOpensWithTheTreesThatItHadAndLearnsANewRule(
            String file, boolean full, long nodes, long bytes, double probability) throws IOException {
        Agent agent = Agent.load(VERSION_1.resolve(file));
        assertThat(agent.isFull()).isEqualTo(full);
        assertThat(agent.nodes()).isEqualTo(nodes);
        assertThat(agent.bytes()).isEqualTo(bytes);
        assertThat(agent.probability(1, 2, 1)).isCloseTo(probability, withinPercentage(1e-7));
        for (int cycle = 0; cycle < 8000; cycle++) {
            agent.record(1, 2, 1);
        }
        assertThat(agent.probability(1, 2, 1)).isGreaterThan(0.9);
    }

    @Test
    void anAgentOpensWithItsPendingAction() throws IOException {
        Agent agent = Agent.load(VERSION_1.resolve("agent.aixi"));
        assertThat(agent.spec()).isEqualTo(Spec.ofRewardTable(2, 1, 0, 1));
        assertThat(agent.age()).isEqualTo(2);
        assertThat(agent.pendingAction()).isPresent();
    }
}
