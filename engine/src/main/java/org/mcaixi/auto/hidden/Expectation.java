package org.mcaixi.auto.hidden;

import static org.mcaixi.auto.hidden.Alphabet.BEGINNING;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Baum-Welch's E step on one chunk, a step at a time: forwards to find each belief, and then backwards to count what
 * must have happened. In Rabiner's terms a belief is the scaled α, {@code later} is β, and {@code posterior} is γ.
 */
final class Expectation implements Persistent {
    /** A state that has less than this chance in hindsight is not counted. */
    private static final float UNLIKELY = 1e-4f;

    final int[] symbols = new int[Tape.LONGEST_CHUNK];
    final float[] rewards = new float[Tape.LONGEST_CHUNK];

    /** Before each step, and after the last. */
    final Matrix beliefs;

    /** The natural log of the probability of the steps that it has gone forwards through, in all chunks. */
    double logLikelihood;

    /** The chance of what came after the cursor, from each state, on a scale where the belief expects 1. */
    final float[] later = new float[Model.MOST_STATES];

    private final float[] posterior = new float[Model.MOST_STATES];
    private final float[] weighted = new float[Model.MOST_STATES];
    private final Support likely = new Support();
    private final Matrix[] arrivals;
    private int length;

    /** The steps that lie before the cursor. */
    private int cursor;

    private boolean forwards;

    Expectation(Matrix[] arrivals, RowSupply supply) {
        this.arrivals = arrivals;
        this.beliefs = new Matrix(supply, Tape.LONGEST_CHUNK + 1);
    }

    /** Starts on the steps that have been put in {@link #symbols} and {@link #rewards}. */
    void begin(Model model, int steps) {
        length = steps;
        cursor = 0;
        forwards = steps > 0;
        beliefs.resize(Math.max(beliefs.height(), steps + 1), model.states);
        System.arraycopy(model.occupancy, 0, beliefs.rows[0], 0, model.states);
        Arrays.fill(later, 1);
    }

    boolean isGoingForwards() {
        return forwards;
    }

    boolean isDone() {
        return !forwards && cursor == 0;
    }

    int cursor() {
        return cursor;
    }

    /** Filters up to {@code steps} steps, few enough for their chances to multiply. Returns the work. */
    int forwards(Model model, int steps) {
        int work = 30;
        double likelihood = 1;
        for (int last = Math.min(length, cursor + steps); cursor < last; cursor++) {
            likelihood *= model.filter(beliefs.rows[cursor], symbols[cursor], beliefs.rows[cursor + 1], likely);
            work += likely.work(model.states) + 15;
        }
        logLikelihood += StrictMath.log(likelihood);
        forwards = cursor < length;
        return work;
    }

    /** Goes back up to {@code steps} steps, and adds {@code weight} times each to the counts. Returns the work. */
    int count(Model model, int steps, Counts counts, float weight) {
        int states = model.states;
        int work = 0;
        findPosterior(states);
        for (int first = Math.max(0, cursor - steps); cursor > first; ) {
            int symbol = symbols[cursor - 1];
            int outcome = Alphabet.outcome(symbol);
            float[][] shows = counts.shows[outcome].rows;
            for (int index = 0; index < likely.size; index++) {
                int next = likely.states[index];
                shows[next][Alphabet.observation(symbol)] += weight * posterior[next];
            }
            float scale = weight * stepBack(model, likely);
            findPosterior(states);
            if (outcome != BEGINNING) {
                countMove(model, outcome, counts, scale, weight * rewards[cursor]);
            }
            work += 2 * likely.work(states) + 4 * likely.size + 20;
        }
        return work;
    }

    private void countMove(Model model, int outcome, Counts counts, float scale, float reward) {
        float[][] moves = model.moves[outcome].rows;
        likely.addProducts(counts.moves[outcome].rows, scale, beliefs.rows[cursor], moves, weighted, model.states);
        Vectors.add(counts.pays.rows[outcome], reward, posterior, model.states);
    }

    /** Finds the chance of each state at the cursor in hindsight, and returns it with its {@link #likely} states. */
    float[] findPosterior(int states) {
        Vectors.multiply(posterior, 1, beliefs.rows[cursor], later, states);
        likely.of(posterior, states, UNLIKELY);
        return posterior;
    }

    Support likely() {
        return likely;
    }

    /** Moves the cursor back by way of some states, and returns the factor by which {@link #later} was scaled. */
    float stepBack(Model model, Support through) {
        int symbol = symbols[--cursor];
        Vectors.multiply(weighted, 1, model.shown(symbol), later, model.states);
        through.mix(weighted, arrivals[Alphabet.outcome(symbol)].rows, later, model.states);
        float scale = 1 / Vectors.dot(beliefs.rows[cursor], later, model.states);
        Vectors.scale(later, scale, 0, model.states);
        return scale;
    }

    /** Gives the chunk up. */
    void stop() {
        length = 0;
        cursor = 0;
        forwards = false;
    }

    @Override
    public void persist(Archive archive) {
        length = archive.keep(length);
        cursor = archive.keep(cursor);
        forwards = archive.keep(forwards);
        logLikelihood = archive.keep(logLikelihood);
        for (int step = 0; step < length; step++) {
            symbols[step] = archive.keep(symbols[step]);
        }
        archive.keep(rewards, length);
        archive.keep(later, later.length);
        beliefs.persist(archive);
    }
}
