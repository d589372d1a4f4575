package org.mcaixi.auto.turns;

import java.util.Optional;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** By how much the agent's best policy beats the host's suggestion, for people to read. */
final class Race implements Persistent {
    private static final int BATCHES = 32;

    /** With fewer batches there is no verdict. */
    private static final int FEWEST = 3;

    /** The agent improves, so the earlier half of the race is left out, as far as this many batches remain. */
    private static final int ENOUGH = 8;

    private final Contrast contrast = new Contrast();
    private final BatchMeans slope = new BatchMeans(BATCHES);

    void add(boolean agents, double score) {
        contrast.add(agents, score);
        slope.add(contrast.gain, contrast.weight);
    }

    Optional<Standings.Estimate> lead() {
        int batches = slope.batches();
        return batches < FEWEST
                ? Optional.empty()
                : Optional.of(slope.since(Math.max(0, Math.min(batches / 2, batches - ENOUGH))));
    }

    void clear() {
        slope.clear();
        contrast.clear();
    }

    @Override
    public void persist(Archive archive) {
        slope.persist(archive);
        contrast.persist(archive);
    }
}
