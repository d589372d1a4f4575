package org.mcaixi.auto.hidden;

import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Looks for a model with more evidence than the kept one, in <em>attempts</em>. An attempt doubles the states of the
 * kept model or of a fresh one, fits them, and merges those that the steps do not tell apart.
 */
final class ModelSearch implements Persistent {
    private static final int MOST_MERGES = 4;
    private static final int BATCHES_TO_WEIGH = 4;

    private enum Next {
        SQUEEZE,
        SPLIT,
        TRAIN,
        MERGE,
        MEND,
        POLISH,
        JUDGE,
        NOTHING;

        static final Next[] ALL = values();
    }

    private final Fitter fitter;
    private final Window window;
    private final SplitMix random;

    private Next next = Next.NOTHING;
    private int mostStates;
    private double batchScale;
    private int doublings;
    private int merges;
    private int statesBeforeMerging;
    private double keptEvidence;

    /** By how much the last attempt raised the evidence. Infinite after a refit, which has nothing to beat. */
    private double gain;

    ModelSearch(Fitter fitter, Window window, SplitMix random) {
        this.fitter = fitter;
        this.window = window;
        this.random = random;
    }

    /** Begins to fit the kept model, or else a first one, to a window that has just been opened. */
    void refit(int greatestStates) {
        mostStates = greatestStates;
        keptEvidence = Double.NEGATIVE_INFINITY;
        doublings = 0;
        batchScale = 1;
        if (fitter.kept.states == 0 || fitter.kept.states > mostStates) {
            fitter.seed(Math.min(window.observations, mostStates));
            next = Next.TRAIN;
        } else {
            fitter.load();
            next = Next.POLISH;
        }
    }

    /** @param effort multiplies the batches */
    void attempt(double effort) {
        batchScale = effort;
        if (random.chance(HiddenTuning.FRESH_CHANCE)) {
            int states = Math.min(window.observations, mostStates);
            fitter.seed(states);
            int toMatchKept = Integer.numberOfLeadingZeros(states) - Integer.numberOfLeadingZeros(fitter.kept.states);
            doublings = 1 + random.nextInt(1 + Math.max(0, toMatchKept));
            next = Next.TRAIN;
        } else {
            fitter.load();
            doublings = 1;
            next = fitter.kept.states > mostStates * 3 / 4 ? Next.SQUEEZE : Next.SPLIT;
        }
    }

    boolean isIdle() {
        return next == Next.NOTHING && fitter.isIdle();
    }

    /** Positive if the fitter's model is now the kept one. */
    double gain() {
        return gain;
    }

    /** Returns the work. */
    int advance(Model model, float worstReward) {
        if (!window.isSurveyed()) {
            return window.survey();
        }
        if (!fitter.isIdle()) {
            return fitter.advance(model, worstReward);
        }
        int states = fitter.counts.states;
        int usual = Math.max(HiddenTuning.LEAST_BATCH, HiddenTuning.BATCH_FOR_A_STATE * states);
        int batch = (int) Math.min(window.steps(), batchScale * usual);
        next = switch (next) {
            case SQUEEZE -> {
                fitter.merge(BATCHES_TO_WEIGH * batch, HiddenTuning.SQUEEZE * HiddenTuning.PARAMETER_COST);
                yield Next.SPLIT;
            }
            case SPLIT -> {
                doublings--;
                boolean lasting = random.chance(HiddenTuning.LASTING_CHANCE);
                boolean redeals = random.chance(HiddenTuning.REDEAL_CHANCE);
                fitter.split(
                        mostStates, lasting ? HiddenTuning.LASTING_CROSSING : HiddenTuning.PASSING_CROSSING, redeals);
                yield Next.TRAIN;
            }
            case TRAIN -> {
                fitter.train(HiddenTuning.UPDATES, batch);
                merges = 0;
                yield doublings > 0 ? Next.SPLIT : Next.MERGE;
            }
            case MERGE -> {
                statesBeforeMerging = states;
                fitter.merge(BATCHES_TO_WEIGH * batch, HiddenTuning.PARAMETER_COST);
                yield Next.MEND;
            }
            case MEND -> mend(states, batch);
            case POLISH -> {
                fitter.train(2, Integer.MAX_VALUE);
                yield Next.JUDGE;
            }
            default -> judge();
        };
        return 10 * states;
    }

    private Next mend(int states, int batch) {
        if (states == statesBeforeMerging) {
            return Next.POLISH;
        }
        fitter.train(HiddenTuning.UPDATES_AFTER_MERGING, batch);
        return ++merges < MOST_MERGES ? Next.MERGE : Next.POLISH;
    }

    private Next judge() {
        boolean comparable = window.isWhole() || keptEvidence == Double.NEGATIVE_INFINITY;
        gain = comparable ? fitter.evidence() - keptEvidence : 0;
        if (gain > 0) {
            keptEvidence = fitter.evidence();
            fitter.save();
        }
        return Next.NOTHING;
    }

    void forget() {
        fitter.forget();
        next = Next.NOTHING;
    }

    @Override
    public void persist(Archive archive) {
        fitter.persist(archive);
        next = archive.keep(next, Next.ALL);
        mostStates = archive.keep(mostStates);
        batchScale = archive.keep(batchScale);
        doublings = archive.keep(doublings);
        merges = archive.keep(merges);
        statesBeforeMerging = archive.keep(statesBeforeMerging);
        keptEvidence = archive.keep(keptEvidence);
        gain = archive.keep(gain);
    }
}
