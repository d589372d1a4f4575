package org.mcaixi.auto.hidden;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * How often each thing is expected to have happened, from which a {@link Model} follows. Whatever changes all of it
 * goes one outcome at a time.
 *
 * <pre>
 *   moves[outcome].rows[state][next]
 *   shows[outcome].rows[next][observation]
 *   pays.rows[outcome][state]               the sum of the rewards
 * </pre>
 */
final class Counts implements Persistent {
    /** Keeps fading counts from becoming denormal, which is slow. */
    private static final float TRACE = 1e-12f;

    final Matrix[] moves;
    final Matrix[] shows;
    final Matrix pays;

    /** 0 while there are no counts. */
    int states;

    int outcomes;
    int observations;

    Counts(int mostOutcomes, RowSupply supply) {
        this.moves = Matrix.several(mostOutcomes, supply, Model.MOST_STATES);
        this.shows = Matrix.several(mostOutcomes, supply, Model.MOST_STATES);
        this.pays = new Matrix(supply, Alphabet.MOST);
    }

    /** Each outcome must then be {@linkplain #clear cleared} or {@linkplain #copy copied}. */
    void reshape(int newStates, int newOutcomes, int newObservations) {
        for (int outcome = outcomes; outcome < newOutcomes; outcome++) { // Or what a revert left there would be saved.
            moves[outcome].reset(0, 0);
            shows[outcome].reset(0, 0);
        }
        states = newStates;
        outcomes = newOutcomes;
        observations = newObservations;
        pays.reset(outcomes, states);
    }

    /** This and the next two return their work. */
    int clear(int outcome) {
        moves[outcome].reset(states, states);
        shows[outcome].reset(states, observations);
        return work();
    }

    /** From counts of as many states, which may know fewer symbols. */
    int copy(int outcome, Counts source) {
        if (outcome >= source.outcomes) {
            return clear(outcome);
        }
        moves[outcome].copyFrom(source.moves[outcome]);
        shows[outcome].copyFrom(source.shows[outcome]);
        shows[outcome].resize(states, observations);
        System.arraycopy(source.pays.rows[outcome], 0, pays.rows[outcome], 0, states);
        return work();
    }

    int fade(int outcome, float kept) {
        moves[outcome].scale(kept, TRACE);
        shows[outcome].scale(kept, TRACE);
        Vectors.scale(pays.rows[outcome], kept, 0, states);
        return work();
    }

    /** The share of the steps whose state is not the commonest for their observation, where an episode goes on. */
    double hiddenShare(Alphabet alphabet) {
        double all = 0;
        double told = 0;
        for (int observation = 0; observation < observations; observation++) {
            double commonest = 0;
            for (int state = 0; state < states; state++) {
                double steps = 0;
                for (int outcome = 0; outcome < outcomes; outcome++) {
                    steps += alphabet.ends(outcome) ? 0 : shows[outcome].rows[state][observation];
                }
                all += steps;
                commonest = Math.max(commonest, steps);
            }
            told += commonest;
        }
        return all == 0 ? 0 : 1 - told / all;
    }

    private int work() {
        return 20 + states * (16 + (states + observations) / 8);
    }

    long floats() {
        return (long) outcomes * states * (states + observations + 1);
    }

    @Override
    public void persist(Archive archive) {
        states = archive.keep(states);
        outcomes = archive.keep(outcomes);
        observations = archive.keep(observations);
        for (int outcome = 0; outcome < outcomes; outcome++) {
            moves[outcome].persist(archive);
            shows[outcome].persist(archive);
        }
        pays.persist(archive);
    }
}
