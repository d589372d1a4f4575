package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaveAsyncTest {
    @TempDir
    private Path folder;

    private final List<Runnable> queued = new ArrayList<>();

    private static AgentBuilder auto() {
        return Agent.builder(Plays.SPEC).preset(Settings::auto).memory(300_000);
    }

    private Path file(int number) {
        return folder.resolve(number + ".aixi");
    }

    /** The saves wait through refits, marks, forgetting and the agent's closing, and then run backwards. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachFileIsTheAgentAsItStoodAndItsLifeIsTheSame(boolean reserve) {
        Agent agent = auto().reserve(reserve).build();
        Agent undisturbed = auto().reserve(reserve).build();
        List<byte[]> expected = new ArrayList<>();
        for (int round = 0; round < 12; round++) {
            for (Agent each : List.of(agent, undisturbed)) {
                each.mark();
                new Plays(-round).play(each, 20);
                each.revert();
                new Plays(round).play(each, 333);
                each.offer(new boolean[] {true, false, true});
                each.suggest(2);
                each.act();
            }
            expected.add(Plays.snapshot(undisturbed));
            assertThat(agent.saveAsync(file(round), queued::add)).isNotDone();
            agent.policy();
            List.of(agent, undisturbed).forEach(each -> each.observe(1, 1));
        }
        agent.close();
        for (int round = queued.size() - 1; round >= 0; round--) {
            queued.get(round).run();
            assertThat(file(round)).hasBinaryContent(expected.get(round));
        }
        assertThat(agent.isForgetting()).isTrue();
        assertThat(Plays.snapshot(agent)).isEqualTo(Plays.snapshot(undisturbed));
    }

    @Test
    void otherThreadsWriteWhileItLearns() {
        Agent agent = auto().build();
        Plays plays = new Plays(1);
        List<byte[]> expected = new ArrayList<>();
        List<CompletableFuture<Void>> saves = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            for (int round = 0; round < 30; round++) {
                expected.add(Plays.snapshot(agent));
                saves.add(agent.saveAsync(file(round), pool));
                saves.add(agent.saveAsync(file(-1), pool));
                plays.play(agent, 100);
            }
            saves.forEach(CompletableFuture::join);
        } finally {
            pool.shutdown();
        }
        for (int round = 0; round < expected.size(); round++) {
            assertThat(file(round)).hasBinaryContent(expected.get(round));
        }
        assertThat(file(-1)).hasBinaryContent(expected.get(expected.size() - 1));
    }

    @Test
    void aFailureHarmsNeitherTheAgentNorTheEarlierFile() throws IOException {
        Agent agent = Plays.taught(auto(), 300);
        agent.save(file(0));
        byte[] earlier = Files.readAllBytes(file(0));
        new Plays(2).play(agent, 100);
        Agent undisturbed = agent.copy();
        Files.createDirectories(folder.resolve(".0.aixi.draft/in the way"));

        CompletableFuture<Void> blocked = agent.saveAsync(file(0), Runnable::run);
        CompletableFuture<Void> refused = agent.saveAsync(file(0), task -> {
            throw new RejectedExecutionException();
        });

        assertThatThrownBy(blocked::join).hasCauseInstanceOf(IOException.class);
        assertThatThrownBy(refused::join).hasCauseInstanceOf(RejectedExecutionException.class);
        assertThat(file(0)).hasBinaryContent(earlier);
        assertThat(new Plays(3).play(agent, 300)).isEqualTo(new Plays(3).play(undisturbed, 300));
    }

    @Test
    void aPlainSaveIsNotUndoneByOneThatWasAskedForBefore() throws IOException {
        Agent agent = Plays.taught(auto(), 100);
        CompletableFuture<Void> earlier = agent.saveAsync(file(0), queued::add);
        new Plays(2).play(agent, 100);
        agent.save(file(0));
        queued.get(0).run();

        assertThat(earlier).isCompleted();
        assertThat(Agent.load(file(0)).age()).isEqualTo(200);
    }

    @Test
    void otherPresetsSaveAtOnce() {
        Agent agent = Plays.taught(Plays.builder(), 20);

        assertThat(agent.saveAsync(file(0), queued::add)).isCompleted();
        assertThat(file(0)).hasBinaryContent(Plays.snapshot(agent));
        assertThatThrownBy(agent.saveAsync(folder.resolve("no/such"), queued::add)::join)
                .hasCauseInstanceOf(IOException.class);
        assertThat(queued).isEmpty();
    }

    @Test
    void anOpenMarkIsRefused() {
        Agent agent = auto().build();
        agent.mark();

        assertThatIllegalStateException()
                .isThrownBy(() -> agent.saveAsync(file(0), queued::add).join())
                .withMessageContaining("mark");
    }
}
