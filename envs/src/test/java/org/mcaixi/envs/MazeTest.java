package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MazeTest {
    private static final int LEFT = 0;
    private static final int UP = 1;
    private static final int RIGHT = 2;
    private static final int DOWN = 3;

    /** More rows than columns, and one restart square. */
    private static Map<String, String> tall(String encoding) {
        return new HashMap<>(Map.of(
                "domain",
                "maze",
                "maze-num-rows",
                "3",
                "maze-num-cols",
                "2",
                "maze-layout1",
                "*@",
                "maze-layout2",
                "&&",
                "maze-layout3",
                "&!",
                "maze-rewards1",
                "1,-5",
                "maze-rewards2",
                "2,3",
                "maze-rewards3",
                "4,9",
                "maze-observation-encoding",
                encoding));
    }

    private static List<String> percepts(String encoding, int... actions) {
        World maze = Blueprint.define("tall", tall(encoding)).create(1);
        return Arrays.stream(actions)
                .mapToObj(action -> {
                    maze.step(action);
                    return maze.observation() + " " + (int) maze.reward();
                })
                .toList();
    }

    @Test
    void aSquarePaysForTryingToEnterIt() {
        assertThat(percepts("coordinates", RIGHT, UP, DOWN, RIGHT, LEFT, DOWN, DOWN, RIGHT))
                .containsExactly("0 -5", "0 1", "2 2", "3 3", "2 2", "4 4", "4 4", "0 9");
    }

    @Test
    void wallsAreLeftUpRightDownFromTheLowestBit() {
        assertThat(percepts("walls", LEFT, DOWN, RIGHT)).containsExactly("7 1", "1 2", "6 3");
        assertThat(percepts("uninformative", DOWN)).containsExactly("0 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "maze-layout1|&@|maze-layout1 to maze-layout3 must have a restart square",
                "maze-layout2|&|maze-layout2 must have 2 squares",
                "maze-layout2|&x|maze-layout2 must be made of",
                "maze-rewards3|4|maze-rewards3 must have 2 rewards",
                "maze-rewards3|4,x|maze-rewards3 must hold numbers",
                "maze-layout4|&&|maze-layout4 is not one of the rows 1 to 3",
                "maze-num-rows|4|needs the key maze-layout4",
                "maze-num-cols|1001|maze-num-cols must be from 1 to 1000",
                "maze-observation-encoding|smell|maze-observation-encoding must be"
            })
    void anErrorNamesTheKey(String key, String value, String message) {
        Map<String, String> keys = tall("walls");
        keys.put(key, value);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Blueprint.define("bad", keys))
                .withMessageContaining(message);
    }
}
