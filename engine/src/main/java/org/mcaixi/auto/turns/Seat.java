package org.mcaixi.auto.turns;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Which member plays for one history, and what has come of that so far. It changes only between cycles, so a reward is
 * credited to the member that chose the action however late it comes. Only {@link Turns} changes it.
 */
public final class Seat implements Persistent {
    Member member = Member.LONG;

    /** The era of the turns in which it was taken. One from another era earns its member nothing. */
    int era = -1;

    /** When it was taken, by the cycles of all histories. */
    long since;

    /** The cycles since then, and how many it is taken for unless turns are episodes. */
    int cycles;

    int length;

    /** The first cycles after another member's earn what that one sowed, so they are not scored. */
    int handover;

    /** Of those cycles, the ones that the agent was asked about, and the ones whose action the member chose. */
    int decided;

    int own;
    double rewards;
    boolean inEpisode;

    /** Whether it was taken within the episode under way, whose return is then not its member's alone. */
    boolean partial;

    public Member member() {
        return member;
    }

    /** @param sown for how many cycles the member before is taken to have played */
    void take(Member next, int plannedLength, int sown) {
        handover = next == member ? 0 : sown / 4;
        member = next;
        length = plannedLength;
        cycles = 0;
        decided = 0;
        own = 0;
        rewards = 0;
        partial = inEpisode;
    }

    @Override
    public void persist(Archive archive) {
        member = archive.keep(member, Member.ALL);
        era = archive.keep(era);
        since = archive.keep(since);
        cycles = archive.keep(cycles);
        length = archive.keep(length);
        handover = archive.keep(handover);
        decided = archive.keep(decided);
        own = archive.keep(own);
        rewards = archive.keep(rewards);
        inEpisode = archive.keep(inEpisode);
        partial = archive.keep(partial);
    }
}
