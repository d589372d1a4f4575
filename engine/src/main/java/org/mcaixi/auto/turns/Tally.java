package org.mcaixi.auto.turns;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** What one member has earned, in all histories together, since it was last scored. */
final class Tally implements Persistent {
    /** Some play counts as a member's if the member chose this share of the actions. */
    static final double OWN_SHARE = 0.8;

    int cycles;
    double rewards;

    /** What the rewards are a sum over: whole episodes, or else cycles. */
    int units;

    private int own;

    void add(int played, int chosen, double earned, int scoredUnits) {
        cycles += played;
        own += chosen;
        rewards += earned;
        units += scoredUnits;
    }

    /** Whether its score says what its member earns. */
    boolean isFair() {
        return units > 0 && own >= OWN_SHARE * cycles;
    }

    double score() {
        return rewards / units;
    }

    void clear() {
        cycles = 0;
        own = 0;
        rewards = 0;
        units = 0;
    }

    @Override
    public void persist(Archive archive) {
        cycles = archive.keep(cycles);
        own = archive.keep(own);
        rewards = archive.keep(rewards);
        units = archive.keep(units);
    }
}
