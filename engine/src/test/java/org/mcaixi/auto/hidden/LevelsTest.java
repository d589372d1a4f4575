package org.mcaixi.auto.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.store.WordArray.NONE;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelsTest {
    private final Levels levels = new Levels();

    private void see(int count, int lowest, int values) {
        IntStream.range(0, count).forEach(index -> levels.see(lowest + index * 37 % values));
    }

    @Test
    void aFewValuesAreEachAClass() {
        see(1000, 5, Levels.MOST);

        assertThat(levels.isStale()).isFalse();
        assertThat(IntStream.range(5, 5 + Levels.MOST).map(levels::level))
                .doesNotHaveDuplicates()
                .doesNotContain(NONE);
        assertThat(levels.level(5.5f)).isEqualTo(NONE);
    }

    @Test
    void manyValuesAreCutAtTheirQuartilesUntilTheyMove() {
        see(128, 0, 128);
        assertThat(levels.isStale()).isTrue();
        levels.cut();

        assertThat(IntStream.of(-9, 32, 33, 64, 65, 96, 97, 999).map(levels::level))
                .containsExactly(0, 0, 1, 1, 2, 2, 3, 3);
        see(10_000, 0, 128);
        assertThat(levels.isStale()).isFalse();
        see(3000, 500, 128);
        assertThat(levels.isStale()).isTrue();
    }

    @Test
    void aUsualHighestValueIsSetApartFromTheRest() {
        see(16, 0, 16);
        see(112, 100, 1);
        levels.cut();

        assertThat(levels.level(100)).isGreaterThan(levels.level(15));
    }
}
