package org.mcaixi.auto.hidden;

import static org.mcaixi.auto.hidden.Alphabet.BEGINNING;

import java.util.Arrays;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Baum-Welch's M step: the model that some counts call for, found in small parts. */
final class Maximisation implements Persistent {

    /** The transpose of each of the model's moves, for going backwards. */
    final Matrix[] arrivals;

    /** How many parameters each state truly has. */
    final float[] parameters = new float[Model.MOST_STATES];

    private final Counts counts;
    private final Alphabet alphabet;
    private final Pooling moves = new Pooling();
    private final Pooling other = new Pooling();
    private final float[] row = new float[RowSupply.WIDEST];

    /** For the state in hand: the steps and the chance of each outcome, and the steps of each action's results. */
    private final float[] steps = new float[Alphabet.MOST];

    private final float[] shares = new float[Alphabet.MOST];
    private final float[][] results;

    /** Each outcome's mean reward, and the chance that an episode begins in each state. */
    private final float[] meanRewards = new float[Alphabet.MOST];

    private final float[] starts = new float[Model.MOST_STATES];
    private int outcomes;

    Maximisation(Counts counts, Alphabet alphabet, RowSupply supply) {
        this.counts = counts;
        this.alphabet = alphabet;
        this.arrivals = Matrix.several(alphabet.mostOutcomes(), supply, Model.MOST_STATES);
        this.results = new float[alphabet.actions][Alphabet.RESULTS];
    }

    int parts() {
        return counts.outcomes + counts.states;
    }

    /**
     * Does one of the {@link #parts}, which must come in order, and returns its work.
     *
     * @param worstReward what an untried action is taken to pay
     */
    int advance(int part, Model model, float worstReward) {
        if (part < counts.outcomes) {
            prepare(part, model, worstReward);
            return 50 + counts.states * (20 + counts.observations / 2);
        }
        int state = part - counts.outcomes;
        parameters[state] = HiddenTuning.STATE_PARAMETERS + poolMoves(state) + poolResults();
        for (int action = 0; action < alphabet.actions; action++) {
            estimateAction(state, action, model, worstReward);
        }
        estimateMoves(state, model);
        parameters[state] += estimateShows(state, model);
        if (state == counts.states - 1) {
            Vectors.scale(model.occupancy, 1 / Vectors.sum(model.occupancy, counts.states), 0, counts.states);
        }
        return 100 + 100 * alphabet.actions + counts.outcomes * (80 + 3 * (counts.states + counts.observations));
    }

    private void prepare(int outcome, Model model, float worstReward) {
        int states = counts.states;
        model.states = states;
        model.observations = counts.observations;
        model.outcomes = outcome + 1;
        outcomes = outcome + 1;
        model.moves[outcome].reset(states, states);
        model.shows[outcome].reset(counts.observations, states);
        arrivals[outcome].reset(states, states);
        for (int next = 0; next < states; next++) {
            row[next] = Vectors.sum(counts.shows[outcome].rows[next], counts.observations) + Model.NEGLIGIBLE;
        }
        float total = Vectors.sum(row, states);
        float paid = Vectors.sum(counts.pays.rows[outcome], states);
        meanRewards[outcome] = (paid + states * Model.NEGLIGIBLE * worstReward) / total;
        if (outcome == BEGINNING) {
            model.pays.reset(alphabet.actions, states);
            model.doubts.reset(alphabet.actions, states);
            Arrays.fill(model.occupancy, 0);
            Arrays.fill(starts, 0);
            Vectors.add(starts, 1 / total, row, states);
        }
        Vectors.add(model.occupancy, 1, row, states);
    }

    /** The beginning has no row among the moves, so an outcome's is the one before its number. */
    private float poolMoves(int state) {
        moves.clear(counts.states);
        for (int outcome = BEGINNING + 1; outcome < counts.outcomes; outcome++) {
            steps[outcome] = moves.add(counts.moves[outcome].rows[state]);
        }
        return moves.pool();
    }

    private float poolResults() {
        for (float[] ofAction : results) {
            Arrays.fill(ofAction, 0);
        }
        for (int outcome = BEGINNING + 1; outcome < counts.outcomes; outcome++) {
            results[alphabet.action(outcome)][alphabet.result(outcome)] = steps[outcome];
        }
        other.clear(Alphabet.RESULTS);
        for (float[] ofAction : results) {
            other.add(ofAction);
        }
        return other.pool();
    }

    /** A result that the action has never had anywhere is left out. */
    private void estimateAction(int state, int action, Model model, float worstReward) {
        other.distribute(action, 1, row);
        float possible = 0;
        for (int outcome = BEGINNING + 1; outcome < counts.outcomes; outcome++) {
            possible += alphabet.action(outcome) == action ? row[alphabet.result(outcome)] : 0;
        }
        float tried = 0;
        float pay = 0;
        for (int outcome = BEGINNING + 1; outcome < counts.outcomes; outcome++) {
            if (alphabet.action(outcome) == action) {
                shares[outcome] = row[alphabet.result(outcome)] / possible;
                tried += steps[outcome];
                pay += shares[outcome]
                        * (counts.pays.rows[outcome][state] + meanRewards[outcome])
                        / (steps[outcome] + 1);
            }
        }
        model.doubts.rows[action][state] = (float) (1 / Math.sqrt(tried + 1));
        model.pays.rows[action][state] =
                (tried * pay + HiddenTuning.CAUTION * worstReward) / (tried + HiddenTuning.CAUTION);
    }

    /** An episode begins in the same way whatever came before. */
    private void estimateMoves(int state, Model model) {
        System.arraycopy(starts, 0, model.moves[BEGINNING].rows[state], 0, counts.states);
        for (int outcome = BEGINNING + 1; outcome < counts.outcomes; outcome++) {
            moves.distribute(outcome - 1, shares[outcome], model.moves[outcome].rows[state]);
        }
        for (int outcome = 0; outcome < counts.outcomes; outcome++) {
            transpose(model.moves[outcome].rows[state], counts.states, arrivals[outcome], state);
        }
    }

    private float estimateShows(int state, Model model) {
        other.clear(counts.observations);
        for (int outcome = 0; outcome < counts.outcomes; outcome++) {
            other.add(counts.shows[outcome].rows[state]);
        }
        float used = other.pool();
        for (int outcome = 0; outcome < counts.outcomes; outcome++) {
            other.distribute(outcome, 1, row);
            transpose(row, counts.observations, model.shows[outcome], state);
        }
        return used;
    }

    private static void transpose(float[] row, int length, Matrix into, int column) {
        for (int cell = 0; cell < length; cell++) {
            into.rows[cell][column] = row[cell];
        }
    }

    @Override
    public void persist(Archive archive) {
        outcomes = archive.keep(outcomes);
        for (int outcome = 0; outcome < outcomes; outcome++) {
            arrivals[outcome].persist(archive);
        }
        archive.keep(parameters, parameters.length);
        archive.keep(meanRewards, outcomes);
        archive.keep(starts, starts.length);
    }
}
