package org.mcaixi.envs;

import org.mcaixi.Spec;

/** Repeated games against a random opponent. The agent moves first; each side's marks are a set of 9 bits. */
final class TicTacToe extends World {
    private static final int SQUARES = 9;
    private static final int BOARD = (1 << SQUARES) - 1;
    private static final int[] LINES = {0007, 0070, 0700, 0111, 0222, 0444, 0421, 0124};

    private static final int ILLEGAL = -3;
    private static final int LOSS = -2;
    private static final int DRAW = 1;
    private static final int WIN = 2;

    private int agent;
    private int opponent;

    TicTacToe(long seed) {
        super(Spec.of(SQUARES, 2 * SQUARES, ILLEGAL, WIN), seed);
    }

    @Override
    double play(int action) {
        if (mark(action) != 0) {
            return endGame(ILLEGAL);
        }
        agent |= 1 << action;
        if (hasLine(agent)) {
            return endGame(WIN);
        }
        int free = BOARD & ~(agent | opponent);
        if (free == 0) {
            return endGame(DRAW);
        }
        for (int skipped = random.nextInt(Integer.bitCount(free)); skipped > 0; skipped--) {
            free &= free - 1;
        }
        opponent |= Integer.lowestOneBit(free);
        return hasLine(opponent) ? endGame(LOSS) : 0;
    }

    private int endGame(int reward) {
        agent = 0;
        opponent = 0;
        return reward;
    }

    private static boolean hasLine(int marks) {
        for (int line : LINES) {
            if ((marks & line) == line) {
                return true;
            }
        }
        return false;
    }

    /** 0 for empty, 1 for the agent, 2 for the opponent. */
    private int mark(int square) {
        return (agent >> square & 1) + 2 * (opponent >> square & 1);
    }

    @Override
    long observe() {
        long board = 0;
        for (int square = 0; square < SQUARES; square++) {
            board = board << 2 | mark(square);
        }
        return board;
    }

    @Override
    public String render() {
        return Pictures.grid(3, 3, square -> ".XO".charAt(mark(square)));
    }

    @Override
    int[] state() {
        return new int[] {agent, opponent};
    }

    @Override
    int[] stateBounds() {
        return new int[] {BOARD + 1, BOARD + 1};
    }

    @Override
    void setState(int[] state) {
        agent = state[0];
        opponent = state[1] & ~agent;
    }
}
