package org.mcaixi.auto.turns;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * The turn under way, and its score. Once an episode has truly ended, a turn is whole episodes and its score is their
 * mean return. Until then it is a number of cycles, and its score their mean reward.
 */
final class Turn implements Persistent {
    /** An episode that lasts this long is taken never to end, and turns are numbers of cycles again. */
    private static final int LONGEST = 4096;

    /** A turn counts as its member's if the member chose this share of the actions. */
    private static final double OWN_SHARE = 0.8;

    Member member = Member.LONG;
    int cycles;
    int episodes;

    private int length;

    /** The first cycles after another member's turn earn what that one sowed, so they are not scored. */
    private int handover;

    private int ownCycles;
    private int mostEpisodes;
    private double rewards;
    private boolean episodic;

    /** Whether the score would leave out the start of an episode. */
    private boolean partial;

    private boolean inEpisode;

    /** @param episodeLimit keeps a member whose episodes fail quickly from spoiling more of them than it must */
    void begin(Member next, int plannedLength, int episodeLimit) {
        mostEpisodes = episodeLimit;
        length = plannedLength;
        handover = episodic || next == member ? 0 : length / 4;
        member = next;
        cycles = 0;
        ownCycles = 0;
        episodes = 0;
        rewards = 0;
        partial = episodic && inEpisode;
    }

    /** Hears of a move, and says whether the turn is over. */
    boolean add(Step step, boolean own) {
        cycles++;
        ownCycles += own ? 1 : 0;
        rewards += cycles > handover ? step.reward : 0;
        inEpisode = true;
        if (step.terminates() && !episodic) {
            episodic = true;
            partial = true;
        }
        if (step.kind != Step.Kind.MOVE) {
            return stopEpisode();
        }
        if (episodic && cycles >= LONGEST) {
            episodic = false;
            partial = true;
        }
        return !episodic && cycles >= length;
    }

    /** Hears that any episode under way has stopped, and says whether the turn is over. */
    boolean stopEpisode() {
        if (!inEpisode) {
            return false;
        }
        inEpisode = false;
        episodes++;
        return partial || cycles >= length || (episodic && episodes >= mostEpisodes);
    }

    boolean isEpisodic() {
        return episodic;
    }

    /** Whether its score says what its member earns. */
    boolean isFair() {
        return !partial && ownCycles >= OWN_SHARE * cycles;
    }

    boolean isHosts() {
        return ownCycles < OWN_SHARE * cycles;
    }

    double score() {
        return rewards / (episodic ? episodes : cycles - handover);
    }

    @Override
    public void persist(Archive archive) {
        member = archive.keep(member, Member.ALL);
        cycles = archive.keep(cycles);
        length = archive.keep(length);
        handover = archive.keep(handover);
        ownCycles = archive.keep(ownCycles);
        mostEpisodes = archive.keep(mostEpisodes);
        episodes = archive.keep(episodes);
        rewards = archive.keep(rewards);
        episodic = archive.keep(episodic);
        partial = archive.keep(partial);
        inEpisode = archive.keep(inEpisode);
    }
}
