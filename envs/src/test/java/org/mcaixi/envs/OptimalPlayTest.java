package org.mcaixi.envs;

import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/** Short optimal policies earn the optimum that each domain states. */
class OptimalPlayTest {
    private int memory;

    private static void assertOptimal(Domain domain, ToIntFunction<World> policy) {
        DomainTest.assertEarns(domain.create(3), policy, domain.optimum().orElseThrow(), 1e-4);
    }

    @Test
    void coinFlipGuessesHeads() {
        assertOptimal(Domain.COIN_FLIP, world -> 1);
    }

    @Test
    void theCorridorIsSweptRightRightLeft() {
        assertOptimal(Domain.MAZE_1D, world -> {
            memory = world.reward() == 1 ? 1 : memory + 1;
            return memory <= 2 ? Moves.RIGHT : Moves.LEFT;
        });
    }

    @Test
    void tigerListensUntilOneSideLeadsByTwo() {
        assertOptimal(Domain.TIGER, world -> {
            memory = world.observation() == 0 ? 0 : memory + (world.observation() == 1 ? 1 : -1);
            return Math.abs(memory) < 2 ? Doors.LISTEN : memory > 0 ? Doors.OPEN_RIGHT : Doors.OPEN_LEFT;
        });
    }

    @Test
    void extendedTigerStandsUpOnceOneSideLeadsByTwo() {
        assertOptimal(Domain.EXTENDED_TIGER, world -> {
            if (world.observation() == 4) {
                return memory > 0 ? Doors.OPEN_RIGHT : Doors.OPEN_LEFT;
            }
            memory = world.observation() == 0 ? 0 : memory + (world.observation() == 1 ? 1 : -1);
            return Math.abs(memory) < 2 ? Doors.LISTEN : 3;
        });
    }

    @Test
    void rockPaperScissorsBaitsWithScissors() {
        assertOptimal(Domain.BIASED_RPS, world -> world.observation() == 0 && world.reward() == -1 ? 1 : 2);
    }

    @Test
    void kuhnPokerBetsOnlyAKing() {
        assertOptimal(Domain.KUHN_POKER, world -> (world.observation() & 4) != 0 ? 1 : 0);
    }
}
