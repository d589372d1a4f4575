package org.mcaixi.auto.turns;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** The turn under way: a span in which every history that needs a member is given the same one. */
final class Turn implements Persistent {
    Member member = Member.LONG;
    int length;

    /** The cycles that have ended during it, whoever's turn they began in, and those that their member chose. */
    int cycles;

    int own;

    /** Whether they were of several actors. It then ends by the count of cycles, and not with its member's score. */
    boolean shared;

    /** Whether it went to the host's rule without a contest. No explorer is owed anything for such a turn. */
    boolean kept;

    private int actor;

    void begin(Member next, int plannedLength, boolean uncontested) {
        kept = uncontested;
        member = next;
        length = plannedLength;
        cycles = 0;
        own = 0;
        shared = false;
    }

    void add(int mover, boolean chosen) {
        shared |= cycles > 0 && mover != actor;
        actor = mover;
        cycles++;
        own += chosen ? 1 : 0;
    }

    boolean isOverruled() {
        return own < Tally.OWN_SHARE * cycles;
    }

    @Override
    public void persist(Archive archive) {
        member = archive.keep(member, Member.ALL);
        length = archive.keep(length);
        cycles = archive.keep(cycles);
        own = archive.keep(own);
        shared = archive.keep(shared);
        kept = archive.keep(kept);
        actor = archive.keep(actor);
    }
}
