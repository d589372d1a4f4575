package org.mcaixi.auto.turns;

import java.util.Optional;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * By how much the agent's best policy beats the host's suggestion. The two play at different times in a world that
 * drifts, so their plain means would mislead. This regresses how each score differs from those just before it on how
 * its player differs from theirs, so only turns near a change of player count, and the drift drops out.
 */
final class Race implements Persistent {
    /** The weight of the latest turn among those just before. */
    private static final double RATE = 0.5;

    /** With fewer batches there is no verdict. */
    private static final int FEWEST = 4;

    /** The agent improves, so the earlier half of the race is left out, as far as this many batches remain. */
    private static final int ENOUGH = 8;

    private final BatchMeans slope = new BatchMeans();
    private boolean begun;
    private double recentScore;

    /** The agent's share of the recent turns. */
    private double recentShare;

    void add(boolean agents, double score) {
        double share = agents ? 1 : 0;
        if (begun) {
            double change = share - recentShare;
            slope.add(change * (score - recentScore), change * change);
        }
        recentScore = begun ? recentScore + RATE * (score - recentScore) : score;
        recentShare = begun ? recentShare + RATE * (share - recentShare) : share;
        begun = true;
    }

    Optional<Standings.Estimate> lead() {
        int batches = slope.batches();
        return batches < FEWEST
                ? Optional.empty()
                : Optional.of(slope.since(Math.max(0, Math.min(batches / 2, batches - ENOUGH))));
    }

    void clear() {
        slope.clear();
        begun = false;
    }

    @Override
    public void persist(Archive archive) {
        slope.persist(archive);
        begun = archive.keep(begun);
        recentScore = archive.keep(recentScore);
        recentShare = archive.keep(recentShare);
    }
}
