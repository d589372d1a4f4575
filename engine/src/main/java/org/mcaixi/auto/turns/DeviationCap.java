package org.mcaixi.auto.turns;

import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Keeps the agent near the host's suggestions. It is a token bucket that starts empty and holds one turn: each
 * suggested decision adds the cap's share of a token, and playing something else takes a whole one. Rewards have no say
 * in it.
 */
public final class DeviationCap implements Persistent {
    private double share = 1;
    private double tokens;
    private int capacity = Tuning.LONGEST_TURN;
    private long suggested;
    private long deviated;

    /** What was saved under a higher cap is not spent under a lower one. */
    public void setShare(double cap) {
        tokens = cap < share ? 0 : tokens;
        share = cap;
    }

    boolean isBinding() {
        return share < 1;
    }

    /** Whether another member could play a turn of this length without being overruled. */
    boolean affords(int length) {
        capacity = Math.max(Tuning.LONGEST_TURN, length);
        return tokens >= (1 - share) * length;
    }

    /** Counts a suggested decision, and says whether it may stand. */
    boolean admits(boolean deviates) {
        suggested++;
        tokens = Math.min(capacity, tokens + share);
        if (deviates && tokens >= 1) {
            tokens--;
            deviated++;
            return true;
        }
        return !deviates;
    }

    double deviationShare() {
        return (double) deviated / (double) Math.max(1, suggested);
    }

    @Override
    public void persist(Archive archive) {
        share = archive.keep(share);
        tokens = archive.keep(tokens);
        capacity = archive.keep(capacity);
        suggested = archive.keep(suggested);
        deviated = archive.keep(deviated);
    }
}
