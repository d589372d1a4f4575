package org.mcaixi.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class RecordTableTest {
    private static final int KEYS = 3000;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void behaveAsAMapThroughNestedMarksAndClearing(long seed) {
        SplitMix random = new SplitMix(seed);
        JournaledPages pages = new JournaledPages();
        RecordTable records = new RecordTable(pages, 1);
        Checkpoints checkpoints = new Checkpoints(pages, records);
        Map<Long, Long> plain = new HashMap<>();
        Deque<Map<Long, Long>> marked = new ArrayDeque<>();
        for (int round = 0; round < 200; round++) {
            int move = random.nextInt(16);
            if (move < 5) {
                checkpoints.mark();
                marked.push(new HashMap<>(plain));
            } else if (move < 8 && !marked.isEmpty()) {
                checkpoints.revert();
                plain = marked.pop();
            } else if (move < 11 && !marked.isEmpty()) {
                checkpoints.commit();
                marked.pop();
            } else if (move == 15) {
                records.clear();
                plain.clear();
            }
            assertThat(contents(records)).isEqualTo(plain);
            for (int write = 0; write < 150; write++) {
                long key = SplitMix.at(0, random.nextInt(KEYS));
                int record = records.find(key) == WordArray.NONE ? records.add(key) : records.find(key);
                plain.put(key, random.nextLong());
                records.words().set(records.at(record), plain.get(key));
            }
        }
    }

    private static Map<Long, Long> contents(RecordTable records) {
        Map<Long, Long> contents = new HashMap<>();
        for (int index = 0; index < KEYS; index++) {
            int record = records.find(SplitMix.at(0, index));
            if (record != WordArray.NONE) {
                contents.put(SplitMix.at(0, index), records.words().get(records.at(record)));
            }
        }
        return contents;
    }
}
