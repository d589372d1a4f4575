package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.steps.Step;

/** Takes beliefs through steps by a theory, and reads them. It holds only scratch space, for one thread. */
final class Tracker {
    private final float[] next = new float[Model.MOST_STATES];
    private final float[] forgetful = new float[Model.MOST_STATES];
    private final Support support = new Support();
    private final ValueCache cache;

    Tracker(int actions) {
        this.cache = new ValueCache(actions);
    }

    /** Whether a step has a symbol to {@link #follow}: a move or a beginning. After any other the past is unknown. */
    boolean admit(Theory theory, Belief belief, Step step) {
        boolean hasSymbol = step.kind.hasAction() || step.kind == Step.Kind.BEGINNING;
        if (belief.epoch != theory.alphabet.epoch() || !hasSymbol) {
            belief.clear();
            belief.epoch = theory.alphabet.epoch();
        }
        return hasSymbol;
    }

    /** Takes a belief past a symbol, which may be NONE, and returns the chance that the theory gave it. */
    float follow(Theory theory, Belief belief, int symbol) {
        float chance = theory.model.states == 0 ? 0 : filter(theory.model, chances(theory, belief), symbol);
        belief.remember(symbol);
        return chance;
    }

    /** The chance of a symbol, had the belief only its last one to go by. */
    float chanceWithoutMemory(Theory theory, Belief belief, int symbol) {
        filter(theory.model, forgetful, NONE);
        filter(theory.model, forgetful, belief.recalled() == 0 ? NONE : belief.recall(belief.recalled() - 1));
        return filter(theory.model, forgetful, symbol);
    }

    /** As {@link #follow} would give it, but scaled so that an action's chances sum to 1 in double precision. */
    double chance(Theory theory, Belief belief, int symbol) {
        Model model = theory.model;
        if (!model.knows(symbol)) {
            return 0;
        }
        float[] chances = chances(theory, belief);
        support.of(chances, model.states, Model.NEGLIGIBLE);
        double chance = 0;
        double total = 0;
        for (int outcome = 0; outcome < model.outcomes; outcome++) {
            if (theory.alphabet.action(outcome) == theory.alphabet.action(Alphabet.outcome(symbol))) {
                model.predict(chances, support, outcome, next);
                for (int observation = 0; observation < model.observations; observation++) {
                    int each = Alphabet.symbol(outcome, observation);
                    float joint = Vectors.dot(next, model.shown(each), model.states);
                    chance += each == symbol ? joint : 0;
                    total += joint;
                }
            }
        }
        return chance / total;
    }

    void actionValues(Theory theory, Belief belief, double[] into) {
        cache.actionValues(theory, chances(theory, belief), into);
    }

    /** Drops what it has worked out by any theory. */
    void forget() {
        cache.clear();
    }

    /** The belief's chances, once they are by this theory. */
    float[] chances(Theory theory, Belief belief) {
        if (belief.edition != theory.edition) {
            belief.edition = theory.edition;
            filter(theory.model, belief.chances, NONE);
            for (int index = 0; belief.epoch == theory.alphabet.epoch() && index < belief.recalled(); index++) {
                filter(theory.model, belief.chances, belief.recall(index));
            }
        }
        return belief.chances;
    }

    /** After a symbol that the model has never seen, any state may follow. */
    private float filter(Model model, float[] chances, int symbol) {
        float chance = model.knows(symbol) ? model.filter(chances, symbol, next, support) : 0;
        System.arraycopy(chance > 0 ? next : model.occupancy, 0, chances, 0, model.states);
        return chance;
    }
}
