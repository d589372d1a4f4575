package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Ending;

class PomdpWorldTest {
    private static final String HEADER = "states: a b c actions: go start: a ";
    private static final String CHAIN = HEADER + "T: go 0 1 0  0 0 1  0 0 1 ";

    private static Blueprint endless(String text) {
        return Blueprint.define("model", Map.of(Blueprint.POMDP, text));
    }

    private static Blueprint episodic(String text) {
        return Blueprint.define("model", Map.of(Blueprint.POMDP, text, Blueprint.EPISODES, "true"));
    }

    @Test
    void aStateThatNoActionLeavesRestartsPaysForStayingAndSaysSo() {
        Blueprint blueprint = endless(CHAIN + "R: go : * : a : * 9 R: go : c : c : c 2");
        World world = blueprint.create(0);
        List<String> steps = new ArrayList<>();
        for (int step = 0; step < 4; step++) {
            world.step(0);
            steps.add(world.render() + " pays " + world.reward());
        }
        assertThat(steps)
                .containsExactly("state b pays 0.0", "state c pays 0.0", "state a pays 2.0", "state b pays 0.0");
        assertThat(blueprint.notes())
                .singleElement()
                .asString()
                .contains("no action leaves state c", "can change the best policy", "--episodes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start: a T: go 0 1 0 0  0 0 1 0  0 0 0 1  0 0 1 0|the states c, d",
                "start: d T: go 0 1 0 0  1 0 0 0  0 1 0 0  0 0 1 0|the states a, b",
                "start: c T: go 0 1 0 0  0 0 1 0  0 0 0 1  0 0 1 0|",
                "start: uniform T: go 0 1 0 0  1 0 0 0  0 0 0 1  0 0 1 0|",
                "start: uniform T: go identity|",
                "start: uniform T: go uniform|"
            })
    void aClosedSetIsAnEndingIfItCanBeEntered(String model, String ending) {
        List<String> notes = endless("states: a b c d actions: go " + model).notes();
        assertThat(notes)
                .hasSize(ending == null ? 0 : 1)
                .allMatch(note -> note.contains(ending + ", so they are an ending"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "discount: 0.95|R: go : c : * : * -1|135|TRUNCATED",
                "discount: 0|R: go : c : * : * -1|1|TRUNCATED",
                "discount: 1|R: go : c : * : * 1|1000|TRUNCATED",
                "''|R: go : * : c : c 1|1000|TRUNCATED",
                "discount: 0.95|R: go : a : * : * 1|1|TERMINATED",
                "discount: 0.95|R: go : b : c : * 1|2|TERMINATED",
                "discount: 0.95|R: go : * : b : * 1 R: go : * : * : a 1|1|TERMINATED",
                "discount: 0.95|''|1|TERMINATED"
            })
    void anEpisodeLastsWhileSomethingCanBeEarned(String discount, String rewards, int steps, Ending ending) {
        World world = episodic(discount + " " + CHAIN + rewards).create(0);
        for (int episode = 0; episode < 2; episode++) {
            assertThat(world.render()).isEqualTo("state a");
            int taken = 0;
            for (; world.ending() == Ending.NONE; taken++) {
                world.step(0);
            }
            assertThat(taken).isEqualTo(steps);
            assertThat(world.ending()).isEqualTo(ending);
            world.beginEpisode();
        }
    }

    @Test
    void theFirstObservationIsTheStateOrNoneOfTheFiles() {
        String model = "states: 2 actions: 1 start: 1 T: 0 identity";
        assertThat(episodic(model).create(0).observation()).isEqualTo(1);
        Blueprint hidden = episodic("observations: 2 " + model + " O: 0 identity");
        assertThat(hidden.create(0).observation()).isEqualTo(2);
        assertThat(hidden.spec().observationBits()).isEqualTo(2);
    }

    @Test
    void onlyEpisodesUseTheDiscount() {
        assertThat(episodic("discount: 0.5 " + CHAIN).discount()).hasValue(0.5);
        assertThat(endless("discount: 95 " + CHAIN).discount()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> episodic("discount: 95 " + CHAIN))
                .withMessageContaining("discount: must be from 0 to 1");
    }
}
