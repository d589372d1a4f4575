package org.mcaixi.auto.hidden;

import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * The model that is being worked on. Each job is begun by a method, and done in small parts by {@link #advance}. After
 * any of them the model is the one that the counts call for.
 */
final class Fitter implements Persistent {

    /** A seeded state shows its own observation this often. */
    private static final float OWN_SHARE = 0.9f;

    private static final int STEPS_IN_A_PART = 8;

    private enum Stage {
        IDLE,
        SEEDING,
        LOADING,
        SAVING,
        SPLITTING,
        WEIGHING,
        MERGING,
        FADING,
        COUNTING,
        MAXIMISING;

        static final Stage[] ALL = values();
    }

    final Counts counts;

    /** Those of the best model so far. */
    final Counts kept;

    private final Window window;
    private final SplitMix random;
    private final Maximisation maximisation;
    private final Expectation expectation;
    private final Splitting splitting;
    private final Merging merging;

    private Stage stage = Stage.IDLE;

    /** The outcome, the chunk or the part of the M step that is next. */
    private int part;

    private int updatesLeft;

    /** The share of the chunks that a batch takes, and for how many the chunk in hand stands. */
    private double batch;

    private double weight;

    private double mergeCost;

    Fitter(Alphabet alphabet, Window window, RowSupply supply, SplitMix random) {
        this.counts = new Counts(alphabet.mostOutcomes(), supply);
        this.kept = new Counts(alphabet.mostOutcomes(), supply);
        this.window = window;
        this.random = random;
        this.maximisation = new Maximisation(counts, alphabet, supply);
        this.expectation = new Expectation(maximisation.arrivals, supply);
        this.splitting = new Splitting(counts, random);
        this.merging = new Merging(counts, supply);
    }

    /** Starts afresh, with the observations dealt out among some states. */
    void seed(int states) {
        counts.reshape(states, window.outcomes, window.observations);
        enter(Stage.SEEDING);
    }

    void load() {
        counts.reshape(kept.states, window.outcomes, window.observations);
        enter(Stage.LOADING);
    }

    void save() {
        kept.reshape(counts.states, counts.outcomes, counts.observations);
        enter(Stage.SAVING);
    }

    /** See {@link Splitting#begin}. The states with most to explain are split first. */
    void split(int mostStates, float crossing, boolean redeals) {
        splitting.begin(mostStates, maximisation.parameters, crossing, redeals);
        enter(Stage.SPLITTING);
    }

    /** Merges the states that about this many steps do not tell apart, at this price for a parameter. */
    void merge(int steps, double cost) {
        batch = (double) steps / window.steps();
        mergeCost = cost;
        merging.begin();
        enter(Stage.WEIGHING);
    }

    /** Stepwise EM (Cappé and Moulines) on random batches of about this many steps; plain EM if that is all of them. */
    void train(int updates, int steps) {
        updatesLeft = updates;
        batch = (double) steps / window.steps();
        enter(Stage.FADING);
    }

    /** The log likelihood that the last update found, less what the parameters cost. It must have had all steps. */
    double evidence() {
        return expectation.logLikelihood
                - HiddenTuning.PARAMETER_COST * Vectors.sum(maximisation.parameters, counts.states);
    }

    boolean isIdle() {
        return stage == Stage.IDLE;
    }

    /** Gives up the job and the counts. */
    void forget() {
        expectation.stop();
        updatesLeft = 0;
        counts.reshape(0, 0, 0);
        kept.reshape(0, 0, 0);
        enter(Stage.IDLE);
    }

    /** Does a part of the job, and returns its work. */
    int advance(Model model, float worstReward) {
        if (stage == Stage.COUNTING || stage == Stage.WEIGHING) {
            return advanceBatch(model);
        }
        int work = switch (stage) {
            case SEEDING -> seed(part, counts.states);
            case LOADING -> counts.copy(part, kept);
            case SAVING -> kept.copy(part, counts);
            case SPLITTING -> splitting.advance(part, model);
            case MERGING -> merging.advance(part);
            case FADING -> counts.fade(part, 1 - rate());
            default -> maximisation.advance(part, model, worstReward);
        };
        if (++part == (stage == Stage.MAXIMISING ? maximisation.parts() : counts.outcomes)) {
            enter(
                    switch (stage) {
                        case SAVING -> Stage.IDLE;
                        case FADING -> Stage.COUNTING;
                        case MAXIMISING -> updatesLeft > 0 ? Stage.FADING : Stage.IDLE;
                        default -> Stage.MAXIMISING;
                    });
        }
        return work;
    }

    private int seed(int outcome, int states) {
        int work = counts.clear(outcome);
        int observations = counts.observations;
        counts.moves[outcome].scale(0, 1f / states);
        counts.shows[outcome].scale(0, (1 - OWN_SHARE) / observations);
        for (int observation = 0; observation < observations; observation++) {
            counts.shows[outcome].rows[observation % states][observation] += OWN_SHARE;
        }
        return 2 * work;
    }

    private int advanceBatch(Model model) {
        if (expectation.isGoingForwards()) {
            return expectation.forwards(model, STEPS_IN_A_PART);
        }
        if (!expectation.isDone()) {
            return stage == Stage.COUNTING
                    ? expectation.count(model, STEPS_IN_A_PART, counts, (float) (rate() * weight))
                    : merging.weigh(model, expectation, (float) weight);
        }
        if (part < window.chunks()) {
            return offerChunk(model);
        }
        if (stage == Stage.COUNTING) {
            updatesLeft--;
            enter(Stage.MAXIMISING);
            return 0;
        }
        enter(merging.choose(maximisation.parameters, (float) mergeCost) ? Stage.MERGING : Stage.IDLE);
        return model.states * model.states * (2 + model.states - counts.states) / 3;
    }

    /** A chunk is weighted so that the counts stand for the whole window. */
    private int offerChunk(Model model) {
        expectation.logLikelihood = part == 0 ? 0 : expectation.logLikelihood;
        int chunk = part++;
        double inclusion = window.inclusion(chunk, batch);
        if (!random.chance(inclusion)) {
            return 15;
        }
        weight = 1 / inclusion;
        int steps = window.read(chunk, expectation.symbols, expectation.rewards);
        expectation.begin(model, steps);
        return 50 + 4 * steps;
    }

    private float rate() {
        return (float) Math.min(1, HiddenTuning.BATCH_RATE + batch);
    }

    private void enter(Stage next) {
        stage = next;
        part = 0;
    }

    long floats() {
        return 2 * counts.floats() + kept.floats() + expectation.beliefs.size();
    }

    @Override
    public void persist(Archive archive) {
        counts.persist(archive);
        kept.persist(archive);
        maximisation.persist(archive);
        expectation.persist(archive);
        splitting.persist(archive);
        merging.persist(archive);
        stage = archive.keep(stage, Stage.ALL);
        part = archive.keep(part);
        updatesLeft = archive.keep(updatesLeft);
        batch = archive.keep(batch);
        weight = archive.keep(weight);
        mergeCost = archive.keep(mergeCost);
    }
}
