package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PuzzleTest {
    static Stream<Named<Supplier<Puzzle>>> solved() {
        return named(Stream.of(
                Puzzle.KeyAndDoor::new,
                Puzzle.Distractors::new,
                Puzzle.Timing::new,
                Puzzle.Lock::new,
                Puzzle.Parity::new,
                Puzzle.FarFromZero::new));
    }

    /** The manual lists these among what auto does poorly. */
    static Stream<Named<Supplier<Puzzle>>> partlySolved() {
        return named(Stream.of(Puzzle.LatePay::new, Puzzle.WanderingArm::new));
    }

    private static Stream<Named<Supplier<Puzzle>>> named(Stream<Supplier<Puzzle>> puzzles) {
        return puzzles.map(puzzle -> Named.of(puzzle.get().toString(), puzzle));
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("solved")
    void theMedianLifeIsOptimal(Supplier<Puzzle> puzzle) {
        assertThat(sortedShares(puzzle)[1]).isGreaterThan(0.95);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("partlySolved")
    void theMeanLifeBeatsRandomPlay(Supplier<Puzzle> puzzle) {
        assertThat(Arrays.stream(sortedShares(puzzle)).average().orElseThrow()).isGreaterThan(0.25);
    }

    private static double[] sortedShares(Supplier<Puzzle> puzzle) {
        return LongStream.range(0, 3)
                .mapToDouble(seed -> puzzle.get().share(10_000, seed))
                .sorted()
                .toArray();
    }
}
