package org.mcaixi.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.search.SearchArena.NONE;
import static org.mcaixi.search.SearchArena.ROOT;

import org.junit.jupiter.api.Test;

class SearchArenaTest {
    /** Nodes this wide use up the epochs several times. */
    @Test
    void truncatingKeepsTheOldestNodesAndNoOthersInEveryEpoch() {
        int nodeWords = 1 << 17;
        SearchArena arena = new SearchArena(nodeWords, TreeSize.of(SearchArena.bytesFor(nodeWords, 3)));
        int kept = arena.add(ROOT, 0, -1, 0xffff_ffffL);
        for (int round = 0; round < 12_000; round++) {
            int dropped = arena.add(kept, 1, round, 0);
            assertThat(arena.child(kept, 1, round, 0)).isEqualTo(dropped).isPositive();
            assertThat(arena.add(kept, 0, round, 0)).isEqualTo(NONE);
            arena.truncate(2);
            assertThat(arena.child(kept, 1, round, 0)).isEqualTo(NONE);
            assertThat(arena.child(ROOT, 0, -1, 0xffff_ffffL)).isEqualTo(kept);
        }
    }
}
