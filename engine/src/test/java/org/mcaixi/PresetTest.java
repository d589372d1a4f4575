package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a preset meets a user's choices. */
class PresetTest {
    private static AgentBuilder builder() {
        return Agent.builder(Plays.SPEC);
    }

    private static Map<String, Object> built(AgentBuilder builder) {
        return builder.build().settings().asMap();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void choicesOverrideAPresetInAnyOrder(boolean auto) {
        UnaryOperator<Settings> recipe = auto ? Settings::auto : Settings::tuned;
        List<Consumer<AgentBuilder>> calls = new ArrayList<>(List.of(
                builder -> builder.preset(recipe),
                builder -> builder.horizon(12),
                builder -> builder.epsilon(0.25),
                builder -> builder.simulations(500), // The default, which is still a choice.
                builder -> builder.seed(3)));
        Settings expected = recipe.apply(Settings.defaults().with("horizon", "12"))
                .with("horizon", "12")
                .with("epsilon", "0.25")
                .with("simulations", "500")
                .with("seed", "3");
        Random random = new Random(1);
        for (int order = 0; order < 30; order++) {
            Collections.shuffle(calls, random);
            AgentBuilder builder = builder();
            calls.forEach(call -> call.accept(builder));
            assertThat(builder.build().settings()).isEqualTo(expected);
        }
    }

    @Test
    void tunedSeesAHorizonThatIsChosenAfterIt() {
        assertThat(built(builder().preset(Settings::tuned).horizon(9))).containsEntry("bellman", true);
        assertThat(built(builder().preset(Settings::tuned).horizon(10))).containsEntry("bellman", false);
    }

    @Test
    void aSecondRecipeIsAppliedToTheFirst() {
        assertThat(built(builder().preset(Settings::tuned).preset(settings -> settings.with("ucb", "2"))))
                .containsEntry("symbols", "percept")
                .containsEntry("ucb", 2.0);
    }

    @Test
    void wholeSettingsReplaceEarlierChoicesAndThePreset() {
        assertThat(built(builder().seed(3).preset(Settings::tuned).settings(Settings.defaults())))
                .isEqualTo(Settings.defaults().asMap());
    }

    /** The rest is how the release behaves, which its programs rely on. */
    @Test
    void tunedOnAValueAppliesAtOnce() {
        assertThat(Settings.defaults().with("epsilon", "0.1").tuned().asMap()).containsEntry("epsilon", 0.7);
        assertThat(Settings.defaults().tuned().with("horizon", "20").asMap()).containsEntry("bellman", true);
        assertThat(built(builder()
                        .epsilon(0.1)
                        .settings(Settings.defaults().tuned())
                        .horizon(20)))
                .containsEntry("epsilon", 0.7)
                .containsEntry("bellman", true);
    }

    @Test
    void ctsTurnsAnEarlierPosteriorSimulatorIntoTheJournalForGood() {
        assertThat(built(builder().simulator(SimulatorKind.POSTERIOR).model(ModelKind.CTS)))
                .containsEntry("simulator", "journal");
        assertThat(built(builder().model(ModelKind.CTS).model(ModelKind.FAC_CTW)))
                .containsEntry("simulator", "journal");
        assertThatIllegalArgumentException()
                .isThrownBy(builder().model(ModelKind.CTS).simulator(SimulatorKind.POSTERIOR)::build)
                .withMessageContaining("model cts needs the journal simulator");
        assertThatIllegalArgumentException()
                .isThrownBy(builder().simulator(SimulatorKind.REFERENCE).model(ModelKind.CTS)::build)
                .withMessageContaining("the paper's alone");
    }
}
