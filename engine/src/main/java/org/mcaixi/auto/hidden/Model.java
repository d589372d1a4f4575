package org.mcaixi.auto.hidden;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * A hidden Markov model with actions. In a state an action has an {@linkplain Alphabet outcome} and leads to a next
 * state, which then shows an observation:
 *
 * <pre>
 *   moves[outcome].rows[state][next]        P(outcome, next | state, the outcome's action)
 *   shows[outcome].rows[observation][next]  P(observation | outcome, next)
 * </pre>
 */
final class Model implements Persistent {
    static final int MOST_STATES = 64;

    /** A state that is believed less than this is not followed. */
    static final float NEGLIGIBLE = 1e-6f;

    final Alphabet alphabet;
    final Matrix[] moves;
    final Matrix[] shows;

    /** For each action, its mean reward in each state. */
    final Matrix pays;

    /** For each action, one over the root of its steps in each state. */
    final Matrix doubts;

    /** The share of the steps that are spent in each state, which is the belief when nothing else is known. */
    final float[] occupancy = new float[MOST_STATES];

    /** 0 until it has been estimated. */
    int states;

    int outcomes;
    int observations;

    Model(Alphabet alphabet, RowSupply supply) {
        this.alphabet = alphabet;
        this.moves = Matrix.several(alphabet.mostOutcomes(), supply, MOST_STATES);
        this.shows = Matrix.several(alphabet.mostOutcomes(), supply, Alphabet.MOST);
        this.pays = new Matrix(supply, alphabet.actions);
        this.doubts = new Matrix(supply, alphabet.actions);
    }

    boolean knows(int symbol) {
        return symbol >= 0 && Alphabet.outcome(symbol) < outcomes && Alphabet.observation(symbol) < observations;
    }

    /** Whether an outcome is one of an action's, and leaves the episode going. */
    boolean goesOn(int outcome, int action) {
        return alphabet.action(outcome) == action && !alphabet.ends(outcome);
    }

    void clear() {
        states = 0;
        outcomes = 0;
        observations = 0;
    }

    float[] shown(int symbol) {
        return shows[Alphabet.outcome(symbol)].rows[Alphabet.observation(symbol)];
    }

    /** Sets {@code ahead} to the chance of an outcome together with each next state. */
    void predict(float[] belief, Support believed, int outcome, float[] ahead) {
        believed.mix(belief, moves[outcome].rows, ahead, states);
    }

    /**
     * Bayes' rule for a step whose symbol it {@linkplain #knows knows}. Returns the symbol's probability.
     *
     * @param scratch is left with the states that were believed
     */
    float filter(float[] belief, int symbol, float[] next, Support scratch) {
        predict(belief, scratch.of(belief, states, NEGLIGIBLE), Alphabet.outcome(symbol), next);
        float chance = Vectors.dot(next, shown(symbol), states);
        Vectors.multiply(next, 1 / chance, next, shown(symbol), states);
        return chance;
    }

    long floats() {
        return (long) outcomes * states * (states + observations) + pays.size() + doubts.size();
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
        doubts.persist(archive);
        archive.keep(occupancy, states);
    }
}
