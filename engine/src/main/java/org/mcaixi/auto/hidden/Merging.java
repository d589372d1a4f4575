package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Merges the states that the steps do not tell apart. As in Petrov, Barrett, Thibaux and Klein (2006), what a merger
 * would lose is the sum of what it would lose at each step alone, which one pass finds for all pairs at once.
 */
final class Merging implements Persistent {
    private final Counts counts;

    /** In nats. A pair's loss is the sum of its two cells. */
    private final Matrix losses;

    /** Where each old state goes. */
    private final int[] places = new int[Model.MOST_STATES];

    private final float[] ahead = new float[Model.MOST_STATES];
    private final float[] row = new float[Model.MOST_STATES];
    private final boolean[] taken = new boolean[Model.MOST_STATES];
    private final Support support = new Support();
    private int oldStates;

    Merging(Counts counts, RowSupply supply) {
        this.counts = counts;
        this.losses = new Matrix(supply, Model.MOST_STATES);
    }

    void begin() {
        oldStates = counts.states;
        losses.reset(oldStates, oldStates);
    }

    /** Takes the expectation back a step, and adds {@code weight} times that step's losses. Returns the work. */
    int weigh(Model model, Expectation expectation, float weight) {
        int states = model.states;
        int symbol = expectation.symbols[expectation.cursor() - 1];
        float[] before = expectation.beliefs.rows[expectation.cursor() - 1];
        float[] shown = model.shown(symbol);
        model.predict(before, support.of(before, states, Model.NEGLIGIBLE), Alphabet.outcome(symbol), ahead);
        Vectors.scale(ahead, 1 / Vectors.dot(ahead, shown, states), 0, states);
        int work = support.work(states);

        float[] posterior = expectation.findPosterior(states);
        float[] later = expectation.later;
        float[] occupancy = model.occupancy;
        Support likely = expectation.likely();
        Arrays.fill(row, 0, states, weight);
        for (int index = 0; index < likely.size; index++) {
            int state = likely.states[index];
            row[state] = 0; // Each pair is weighed once.
            float[] lost = losses.rows[state];
            for (int other = 0; other < states; other++) {
                float share = occupancy[state] / (occupancy[state] + occupancy[other]);
                float merged = (ahead[state] + ahead[other])
                        * (shown[other] + share * (shown[state] - shown[other]))
                        * (later[other] + share * (later[state] - later[other]));
                float change = Math.min(1e9f, merged - posterior[state] - posterior[other]);
                lost[other] -= row[other] * 2 * change / (2 + change); // About log(1 + change), but bounded.
            }
        }
        work += likely.size * (5 + 2 * states);

        // What follows a state that was not likely matters here, so the way back is through all that could be shown.
        Vectors.multiply(row, 1, shown, later, states);
        expectation.stepBack(model, support.of(row, states, Model.NEGLIGIBLE * row[Vectors.greatest(row, states)]));
        return work + 3 * support.work(states);
    }

    /**
     * Pairs up the states whose merger loses less than their parameters cost, the best pairs first. If there are any,
     * each outcome must then be {@linkplain #advance merged}.
     */
    boolean choose(float[] parameters, float cost) {
        Arrays.setAll(places, state -> state);
        Arrays.fill(taken, false);
        for (int state = 0; state < oldStates; state++) {
            for (int other = 0; other < state; other++) {
                float saved = cost * Math.min(parameters[state], parameters[other]);
                losses.rows[state][other] += losses.rows[other][state] - saved;
            }
        }
        int pairs = 0;
        while (pairBest()) {
            pairs++;
        }
        for (int state = 0, place = 0; state < oldStates; state++) {
            places[state] = places[state] == state ? place++ : places[places[state]];
        }
        counts.states = oldStates - pairs;
        return pairs > 0;
    }

    private boolean pairBest() {
        int first = NONE;
        int second = NONE;
        float least = 0;
        for (int state = 0; state < oldStates; state++) {
            for (int other = 0; other < state && !taken[state]; other++) {
                if (losses.rows[state][other] < least && !taken[other]) {
                    least = losses.rows[state][other];
                    first = other;
                    second = state;
                }
            }
        }
        if (first != NONE) {
            places[second] = first;
            taken[first] = true;
            taken[second] = true;
        }
        return first != NONE;
    }

    /** Merges one outcome's counts, and returns the work. */
    int advance(int outcome) {
        Matrix moves = counts.moves[outcome];
        for (int state = 0; state < oldStates; state++) {
            mergeCells(moves.rows[state]);
        }
        mergeRows(moves, counts.states);
        mergeRows(counts.shows[outcome], counts.observations);
        mergeCells(counts.pays.rows[outcome]);
        if (outcome == counts.outcomes - 1) {
            counts.pays.resize(counts.outcomes, counts.states);
        }
        return 50 + oldStates * (40 + oldStates);
    }

    private void mergeCells(float[] cells) {
        System.arraycopy(cells, 0, row, 0, oldStates);
        Arrays.fill(cells, 0, oldStates, 0);
        for (int state = 0; state < oldStates; state++) {
            cells[places[state]] += row[state];
        }
    }

    /** No state goes to a later place than its own, so each row has been read before it is written. */
    private void mergeRows(Matrix matrix, int width) {
        for (int state = 0; state < oldStates; state++) {
            if (places[state] != state) {
                Vectors.add(matrix.rows[places[state]], 1, matrix.rows[state], width);
                Arrays.fill(matrix.rows[state], 0, width, 0);
            }
        }
        matrix.resize(counts.states, width);
    }

    @Override
    public void persist(Archive archive) {
        losses.persist(archive);
        archive.keep(places);
        oldStates = archive.keep(oldStates);
    }
}
