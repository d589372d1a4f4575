package org.mcaixi.experiments.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Task;

class CancelledRunTest {
    @ParameterizedTest
    @CsvSource({"paper,false", "paper,true", "tuned,false", "auto,false"})
    void aRunCancelledAndResumedAtEveryCycleEndsAsOneLeftAlone(String preset, boolean reuse) throws IOException {
        RunPlan plan = RunPlan.of(Blueprint.of(Task.FROZEN_LAKE))
                .withAll(Map.of("preset", preset, "reuse", reuse, "epsilon", 0, "simulations", 20))
                .withAll(Map.of("cycles", 60, "eval_cycles", 20, "eval_simulations", 9));
        Run whole = Run.start(plan);
        Run stopped = Run.start(plan);
        int cancelled = 0;
        while (!whole.isFinished()) {
            long simulations = whole.agent().orElseThrow().simulationCount();
            whole.step();
            stopped.cancel();
            // Even with no ε, auto explores, and such a cycle has no search to end.
            if (whole.agent().orElseThrow().simulationCount() > simulations) {
                assertThatExceptionOfType(CancellationException.class).isThrownBy(stopped::step);
                cancelled++;
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            RunSnapshot.write(stopped, bytes);
            stopped = RunSnapshot.read(new ByteArrayInputStream(bytes.toByteArray()));
            stopped.step();
            assertThat(stateOf(stopped)).isEqualTo(stateOf(whole));
        }
        assertThat(whole.agent().orElseThrow().age()).isEqualTo(80);
        assertThat(cancelled).isGreaterThanOrEqualTo(preset.equals("auto") ? 20 : 80);
    }

    private static List<Object> stateOf(Run run) throws IOException {
        ByteArrayOutputStream agent = new ByteArrayOutputStream();
        run.agent().orElseThrow().save(agent);
        return List.of(run.world().observation(), run.episode().cycles(), ByteBuffer.wrap(agent.toByteArray()));
    }
}
