package org.mcaixi.auto.frozen;

import org.mcaixi.auto.tuning.Tuning;

/**
 * Keeps one history of a policy near its suggestions. As in the agent, each suggested cycle adds the cap's share of a
 * token, playing something else takes a whole one, and the policy saves up for whole turns.
 *
 * <p>But a host may have any number of histories, each of a cycle or two, and they share nothing. So one starts with a
 * random part of a token, which on average neither gives nor costs anything, and its turns grow with its age.
 */
final class Allowance {
    /** A turn ends with its episode, or when it is one part in this many of the history. */
    private static final int TURNS = 4;

    private final double share;
    private double tokens;
    private long age;
    private int turnCycles;
    private boolean turnIsOver = true;
    private boolean free;

    /** @param start from 0 to below 1 */
    Allowance(double share, double start) {
        this.share = share;
        this.tokens = start;
    }

    void beginEpisode() {
        turnIsOver = true;
    }

    /** Opens a suggested cycle, and says whether the policy may choose in it. */
    boolean open() {
        if (turnIsOver) {
            free = tokens >= (1 - share) * Math.max(1, turnCycles); // Enough for a turn like the last.
            turnCycles = 0;
        }
        tokens = Math.min(Tuning.LONGEST_TURN, tokens + share);
        turnCycles++;
        turnIsOver = turnCycles >= Math.min(Tuning.LONGEST_TURN, ++age / TURNS);
        return free && tokens >= 1;
    }

    void deviate() {
        tokens--;
    }
}
