package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PuzzleTest {
    private static Arguments puzzle(Supplier<Puzzle> puzzle, double leastShare) {
        return arguments(Named.of(puzzle.get().toString(), puzzle), leastShare);
    }

    static Stream<Arguments> puzzles() {
        return Stream.of(
                puzzle(Puzzle.KeyAndDoor::new, 0.95),
                puzzle(Puzzle.Distractors::new, 0.95),
                puzzle(Puzzle.Timing::new, 0.95),
                puzzle(Puzzle.Lock::new, 0.95),
                puzzle(Puzzle.Parity::new, 0.95),
                puzzle(Puzzle.FarFromZero::new, 0.95),
                puzzle(Puzzle.LatePay::new, 0.5),
                puzzle(Puzzle.WanderingArm::new, 0.5));
    }

    @ParameterizedTest
    @MethodSource("puzzles")
    void isSolvedWithNothingSet(Supplier<Puzzle> puzzle, double leastShare) {
        assertThat(LongStream.range(0, 3)
                        .mapToDouble(seed -> puzzle.get().share(10_000, seed))
                        .average()
                        .orElseThrow())
                .isGreaterThan(leastShare);
    }
}
