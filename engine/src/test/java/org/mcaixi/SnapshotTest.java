package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.SnapshotException.Reason;
import org.mcaixi.io.AtomicFile;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;
import org.mcaixi.random.SplitMix;

class SnapshotTest {
    @TempDir
    Path folder;

    static Stream<Agent> agents() {
        Agent thawed = Plays.builder().build();
        thawed.observe(2, 1);
        for (int round = 0; round < 5; round++) {
            new Plays(round).play(thawed, 1 + 7 * round);
            thawed.setFrozen(round % 2 == 0);
        }
        Agent full = Plays.taught(Plays.builder().depth(60).memory(450 << 10).simulations(2), 3000);
        assertThat(full.isFull()).isTrue();
        return Stream.of(
                Plays.builder().build(),
                Plays.taught(Plays.builder(), 300),
                Plays.taught(Plays.builder().depth(0).model(ModelKind.CTW).simulator(SimulatorKind.JOURNAL), 100),
                Plays.taught(Plays.builder().depth(130).softmax(1).planner(PlannerKind.ONE_PLY), 100),
                Plays.taught(Plays.builder().threads(2), 50),
                Plays.taught(Plays.builder().epsilon(1).decay(1), 100_000),
                thawed,
                full);
    }

    private static Agent load(byte[] bytes) throws IOException {
        return Agent.load(new ByteArrayInputStream(bytes));
    }

    private static Reason refusal(byte[] bytes) {
        return ((SnapshotException) catchThrowable(() -> load(bytes))).reason();
    }

    @ParameterizedTest
    @MethodSource("agents")
    void aLoadedAgentAndACopyGoOnExactlyAsTheOriginalDoes(Agent original) throws IOException {
        Path file = folder.resolve("agent.aixi");
        original.save(file);
        try (Agent loaded = Agent.load(file);
                Agent copy = original.copy()) {
            List<List<Object>> outcomes = new ArrayList<>();
            for (Agent agent : List.of(copy, loaded, original)) {
                assertThat(Plays.snapshot(agent)).isEqualTo(Files.readAllBytes(file));
                agent.setFrozen(false);
                outcomes.add(List.of(
                        new Plays(9).play(agent, 100),
                        agent.logProbability(),
                        agent.bytes(),
                        ByteBuffer.wrap(Plays.snapshot(agent))));
            }
            assertThat(outcomes).containsOnly(outcomes.get(2));
        }
    }

    @Test
    void theReferenceIsRebuiltToWithinRounding() throws IOException {
        Agent original =
                Plays.taught(Plays.builder().simulator(SimulatorKind.REFERENCE).simulations(5), 100);
        for (Agent agent : List.of(load(Plays.snapshot(original)), original.copy())) {
            assertThat(agent.logProbability()).isCloseTo(original.logProbability(), within(1e-9));
            assertThat(agent.nodes()).isEqualTo(original.nodes());
        }
    }

    @Test
    void keepsARewardTableAndAPendingActionAndReadsNoFurtherThanItsEnd() throws IOException {
        Agent agent = Agent.builder(Spec.ofRewardTable(5, 64, 2.5, -1e-3))
                .simulations(3)
                .build();
        agent.record(4, Long.MIN_VALUE, -1e-3);
        int action = agent.act();
        byte[] snapshot = Plays.snapshot(agent);
        InputStream in = new ByteArrayInputStream(Arrays.copyOf(snapshot, snapshot.length + 3));
        Agent loaded = Agent.load(in);
        assertThat(loaded.spec()).isEqualTo(agent.spec());
        assertThat(loaded.pendingAction()).hasValue(action);
        assertThat(in.available()).isEqualTo(3);
    }

    @Test
    void everyTruncationAndEveryFlippedBitIsNamed() {
        byte[] good = Plays.snapshot(Plays.taught(Plays.builder().searchMemory(1), 30));
        for (int index = 0; index < good.length; index++) {
            assertThat(refusal(Arrays.copyOf(good, index))).isEqualTo(Reason.TRUNCATED);
            byte[] altered = good.clone();
            altered[index] ^= (byte) (1 << index % 8);
            assertThat(refusal(altered)).isEqualTo(index < 8 ? Reason.FOREIGN : Reason.CORRUPT);
        }
        assertThat(refusal("action,observation,reward".getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(Reason.FOREIGN);
    }

    @Test
    void aLaterFormatIsTooNew() {
        byte[] bytes = Plays.snapshot(Plays.builder().build());
        CRC32C checksum = new CRC32C();
        bytes[9] = Container.VERSION + 1;
        checksum.update(bytes, 0, 12);
        ByteBuffer.wrap(bytes).putInt(12, (int) checksum.getValue());
        assertThat(refusal(bytes)).isEqualTo(Reason.TOO_NEW);
    }

    /** Damage under a right checksum reaches the parser, which must refuse it cleanly or give a working agent. */
    @Test
    void aPayloadAlteredAtRandomGivesACleanErrorOrAWorkingAgent() throws IOException {
        Agent full = Plays.taught(
                Plays.builder().depth(60).memory(450 << 10).simulations(2).searchMemory(999), 1200);
        SplitMix random = new SplitMix(1);
        int refused = 0;
        for (Agent agent : List.of(Plays.taught(Plays.builder().searchMemory(999), 40), full)) {
            byte[] payload = new ContainerInput(new ByteArrayInputStream(Plays.snapshot(agent))).readAllBytes();
            for (int trial = 0; trial < (agent == full ? 200 : 2000); trial++) {
                byte[] altered = payload.clone();
                altered[random.nextInt(altered.length)] = (byte) random.nextInt(256);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                ContainerOutput container = new ContainerOutput(bytes, Container.AGENT);
                container.write(altered);
                container.finish();
                try (Agent loaded = load(bytes.toByteArray())) {
                    assertThat(loaded.pendingAction().orElseGet(loaded::act))
                            .isBetween(0, loaded.spec().actions() - 1);
                } catch (IOException e) {
                    assertThat(e).hasMessageContaining("snapshot");
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(1000, 2150);
    }

    @Test
    void aFailedSaveLeavesTheLastSnapshotAndNoDraft() throws IOException {
        Path file = folder.resolve("agent.aixi");
        Plays.taught(Plays.builder(), 10).save(file);
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessage("No space left on device");
        assertThat(Agent.load(file).age()).isEqualTo(10);
        assertThat(folder.toFile().list()).containsExactly("agent.aixi");
    }
}
