package org.mcaixi.auto.hidden;

import java.util.Arrays;

/** Looks one step ahead of a belief, with a plan's values after it. It holds only scratch space, for one thread. */
final class Backup {
    /** An observation that is less likely than this is not worth a choice of its own. */
    private static final float RARE = 1e-3f;

    /** Nor is a state that has less than this share of a belief. */
    private static final float FAINT = 1e-4f;

    /** Of everything since it was last cleared. */
    int work;

    private final float[] ahead = new float[Model.MOST_STATES];
    private final float[] seen = new float[Model.MOST_STATES];
    private final float[] onward = new float[Model.MOST_STATES];
    private final float[] products = new float[Plan.MOST_VECTORS];
    private final Support believed = new Support();
    private final Support support = new Support();

    /** The plan's own value of a belief. */
    float value(Model model, Plan plan, float[] belief) {
        return Vectors.dot(belief, choose(model, plan, belief, 1), model.states);
    }

    /** An action's expected reward, plus the discounted value of the belief that it leads to. */
    float actionValue(Theory theory, float[] belief, int action) {
        Model model = theory.model;
        believed.of(belief, model.states, Model.NEGLIGIBLE);
        float future = 0;
        boolean known = false;
        for (int outcome = 0; outcome < model.outcomes; outcome++) {
            known |= model.alphabet.action(outcome) == action;
            if (model.goesOn(outcome, action)) {
                findOnward(model, theory.plan, belief, outcome);
                future += Vectors.dot(ahead, onward, model.states);
            }
        }
        float pay = Vectors.dot(belief, model.pays.rows[action], model.states);
        // An action that was never taken is given the worst reward, for as long as that is bad.
        return known ? pay + theory.discount * future : Math.min(pay, pay / (1 - theory.discount));
    }

    /** Sets {@code into} to the α-vector of taking an action, and then going on as is best for a belief. */
    void vector(Theory theory, float[] belief, int action, float[] into) {
        Model model = theory.model;
        believed.of(belief, model.states, Model.NEGLIGIBLE);
        System.arraycopy(model.pays.rows[action], 0, into, 0, model.states);
        for (int outcome = 0; outcome < model.outcomes; outcome++) {
            if (model.goesOn(outcome, action)) {
                findOnward(model, theory.plan, belief, outcome);
                for (int state = 0; state < model.states; state++) {
                    into[state] +=
                            theory.discount * Vectors.dot(model.moves[outcome].rows[state], onward, model.states);
                }
                work += model.states * (5 + model.states / 2);
            }
        }
    }

    /** Fills in {@link #ahead}, and {@link #onward}: each next state's value, over all that it may show. */
    private void findOnward(Model model, Plan plan, float[] belief, int outcome) {
        int states = model.states;
        model.predict(belief, believed, outcome, ahead);
        float chance = Vectors.sum(ahead, states);
        float[] usual = choose(model, plan, ahead, chance);
        work += believed.work(states);
        if (chance < RARE) {
            System.arraycopy(usual, 0, onward, 0, states);
            return;
        }
        Arrays.fill(onward, 0, states, 0);
        for (int observation = 0; observation < model.observations; observation++) {
            float[] shown = model.shows[outcome].rows[observation];
            float both = Vectors.dot(ahead, shown, states);
            float[] then = usual;
            if (both >= RARE) {
                Vectors.multiply(seen, 1, ahead, shown, states);
                then = choose(model, plan, seen, both);
            }
            Vectors.addProduct(onward, 1, shown, then, states);
        }
        work += model.observations * (12 + states * 2 / 3);
    }

    private float[] choose(Model model, Plan plan, float[] weights, float total) {
        int best = plan.best(weights, support.of(weights, model.states, FAINT * total), products);
        work += support.work(plan.size()) + model.states;
        return plan.vectors.rows[best];
    }
}
