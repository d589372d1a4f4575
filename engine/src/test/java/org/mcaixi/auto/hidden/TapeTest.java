package org.mcaixi.auto.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.store.WordArray.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.JournaledPages;

/** Interleaved chunks in a ring, against a list of each one's steps. */
class TapeTest {
    private static final int CAPACITY = 1024;
    private static final int STEPS = 5000;

    @ParameterizedTest
    @CsvSource({"1, 200", "7, 40", "30, 12", "3, 2"})
    void keepsTheLatestChunksWhole(int histories, int longest) {
        SplitMix random = new SplitMix(histories);
        Tape tape = new Tape(new JournaledPages(), CAPACITY);
        List<List<Integer>> chunks = new ArrayList<>();
        int[] chunkOf = new int[histories];
        long[] last = new long[histories];
        Arrays.fill(last, NONE);
        for (int step = 0; step < STEPS; step++) {
            int history = random.nextInt(histories);
            if (last[history] == NONE || chunks.get(chunkOf[history]).size() == longest) {
                last[history] = NONE;
                chunkOf[history] = chunks.size();
                chunks.add(new ArrayList<>());
            }
            chunks.get(chunkOf[history]).add(step);
            last[history] = tape.append(step % 4096, step, last[history]);
        }

        long unspoilt = chunks.stream()
                .filter(chunk -> chunk.get(0) >= STEPS - CAPACITY)
                .count();
        assertThat(tape.endChunk()).isEqualTo(chunks.size());
        assertThat(tape.endChunk() - tape.firstChunk()).isEqualTo(Math.min(unspoilt, tape.mostChunks()));
        int[] symbols = new int[Tape.LONGEST_CHUNK];
        float[] rewards = new float[Tape.LONGEST_CHUNK];
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            int length = tape.read(chunk, STEPS - 5, symbols, rewards);
            List<Integer> expected = chunk < tape.firstChunk()
                    ? List.of()
                    : chunks.get(chunk).stream()
                            .filter(step -> step < STEPS - 5)
                            .toList();
            assertThat(IntStream.range(0, length).map(index -> (int) rewards[index]))
                    .containsExactlyElementsOf(expected);
            assertThat(IntStream.range(0, length)).allMatch(index -> symbols[index] == (int) rewards[index] % 4096);
        }
    }
}
