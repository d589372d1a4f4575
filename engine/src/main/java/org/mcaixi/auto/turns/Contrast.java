package org.mcaixi.auto.turns;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Compares the agent with the host's rule. They play at different times in a world that drifts, so their plain means
 * would mislead. This regresses how each score differs from those just before it on how its player differs from theirs.
 * So only turns near a change of player count, and the drift drops out.
 */
final class Contrast implements Persistent {
    /** The weight of the latest turn among those just before. */
    private static final double RATE = 0.5;

    /** What the latest turn adds: the agent's lead is the sum of these gains over the sum of these weights. */
    double gain;

    double weight;

    private boolean begun;
    private double recentScore;

    /** The agent's share of the recent turns. */
    private double recentShare;

    void add(boolean agents, double score) {
        if (!begun) {
            begun = true;
            recentScore = score;
            recentShare = agents ? 1 : 0;
        }
        double change = (agents ? 1 : 0) - recentShare;
        gain = change * (score - recentScore);
        weight = change * change;
        recentScore += RATE * (score - recentScore);
        recentShare += RATE * change;
    }

    void clear() {
        begun = false;
    }

    @Override
    public void persist(Archive archive) {
        begun = archive.keep(begun);
        recentScore = archive.keep(recentScore);
        recentShare = archive.keep(recentShare);
    }
}
