package org.mcaixi.experiments.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Settings;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;

class RunPlanTest {
    private static final RunPlan TAXI = RunPlan.of(Blueprint.of(Task.TAXI));
    private static final RunPlan TIGER = RunPlan.of(Blueprint.of(Domain.TIGER));
    private static final Map<String, Object> CHOICES =
            Map.of("horizon", 12, "depth", 7, "epsilon", 0.25, "simulations", 3);

    @Test
    void aPresetOnATaskIsJustThatPresetOnItsOwnSettings() {
        Settings own = Task.TAXI.settings();
        assertThat(TAXI.cycles()).isEqualTo(50_000);
        assertThat(TAXI.settings()).isEqualTo(own.auto());
        assertThat(TAXI.with("preset", "paper").settings()).isEqualTo(own);
        assertThat(TAXI.with("preset", "tuned").settings()).isEqualTo(own.tuned());
        assertThat(TIGER.settings()).isEqualTo(Domain.TIGER.settings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "tuned", "auto"})
    void choicesOverrideAPresetInEitherOrderAndAfterSaving(String preset) throws IOException {
        for (RunPlan plan : new RunPlan[] {TAXI, TIGER}) {
            RunPlan chosenFirst = plan.withAll(CHOICES).with("preset", preset);
            assertThat(chosenFirst.settings().toString())
                    .contains("horizon=12,", "depth=7,", "epsilon=0.25,", "simulations=3,");
            assertThat(savedAndRead(chosenFirst)
                            .asDefaults()
                            .with("preset", preset)
                            .resolved())
                    .isEqualTo(chosenFirst.resolved());

            assertThat(plan.with("preset", preset).withAll(CHOICES).resolved()).isEqualTo(chosenFirst.resolved());
        }
    }

    private static RunPlan savedAndRead(RunPlan plan) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        plan.write(new DataOutputStream(bytes));
        return RunPlan.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    @Test
    void defaultsGiveWayToAPreset() {
        RunPlan plan = TIGER.withAll(CHOICES).with("seed", 5).asDefaults();
        assertThat(plan.with("preset", "auto").settings())
                .isEqualTo(plan.settings().auto());
    }

    @Test
    void rivalsKeepAnExplorationThatSuitsThem() {
        assertThat(TAXI.with("agent", "u-tree").settings()).isEqualTo(Task.TAXI.settings());
        assertThat(TAXI.with("agent", "q-learning").resolved())
                .containsEntry("epsilon", 0.2)
                .containsEntry("discount", 0.99);
        assertThat(TIGER.with("epsilon", "0.5").with("agent", "q-learning").resolved())
                .containsEntry("epsilon", 0.5)
                .containsEntry("discount", 0.9);
    }

    @ParameterizedTest
    @CsvSource({
        "preset,auto,100000",
        "agent,q-learning,100000",
        "preset,paper,2000",
        "preset,tuned,2000",
        "agent,u-tree,2000"
    })
    void aTasksEvaluationIsLongIfThePlayerIsFast(String name, String value, long cycles) {
        assertThat(TAXI.with(name, value).evalCycles()).isEqualTo(cycles);
        assertThat(TAXI.with("eval_cycles", 7).with(name, value).evalCycles()).isEqualTo(7);
        assertThat(TIGER.with(name, value).evalCycles()).isEqualTo(2_000);
    }
}
