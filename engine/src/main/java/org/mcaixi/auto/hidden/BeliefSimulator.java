package org.mcaixi.auto.hidden;

import java.util.function.Supplier;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.Evaluator;

/**
 * Draws percepts from the model, starting at the present belief, and values each belief that they lead to by the plan.
 * A reward's code is its outcome. It only reads the theory, so each thread can have one.
 */
final class BeliefSimulator implements Simulator, Evaluator {
    final Coding coding;

    private final Supplier<Theory> theories;
    private final Supplier<Belief> present;
    private final double[] presentValues;
    private final SplitMix random;
    private final Backup backup = new Backup();
    private final Support support = new Support();
    private final float[] belief = new float[Model.MOST_STATES];
    private final float[] ahead = new float[Model.MOST_STATES];

    private Theory theory;
    private boolean atPresent;
    private int outcome;
    private int observation;

    BeliefSimulator(Supplier<Theory> theories, Supplier<Belief> present, double[] presentValues, SplitMix random) {
        int bits = Coding.bitsFor(Alphabet.MOST - 1);
        this.coding =
                Coding.ofRange(presentValues.length, bits, 0, Alphabet.MOST - 1).withEpisodes();
        this.theories = theories;
        this.present = present;
        this.presentValues = presentValues;
        this.random = random;
        this.theory = theories.get();
    }

    @Override
    public void synchronize() {
        theory = theories.get();
    }

    @Override
    public void begin() {
        System.arraycopy(present.get().chances, 0, belief, 0, theory.model.states);
        atPresent = true;
    }

    /** Nothing is known to follow an action that was never taken, so it ends the trajectory as a beginning does. */
    @Override
    public void step(int action) {
        Model model = theory.model;
        atPresent = false;
        support.of(belief, model.states, Model.NEGLIGIBLE);
        outcome = Alphabet.BEGINNING;
        observation = 0;
        double left = random.nextDouble();
        float chance = 0;
        for (int each = 0; each < model.outcomes && left >= 0; each++) {
            if (theory.alphabet.action(each) == action) {
                outcome = each;
                model.predict(belief, support, outcome, ahead);
                chance = Vectors.sum(ahead, model.states);
                left -= chance;
            }
        }
        if (outcome != Alphabet.BEGINNING) {
            show(model, random.nextDouble() * chance);
        }
    }

    private void show(Model model, double draw) {
        float[][] shows = model.shows[outcome].rows;
        float chance = Vectors.dot(ahead, shows[observation], model.states);
        for (double passed = chance; passed <= draw && observation + 1 < model.observations; passed += chance) {
            chance = Vectors.dot(ahead, shows[++observation], model.states);
        }
        Vectors.multiply(belief, 1 / chance, ahead, shows[observation], model.states);
    }

    @Override
    public long observation() {
        return observation;
    }

    @Override
    public long rewardCode() {
        return outcome == Alphabet.BEGINNING || theory.alphabet.ends(outcome) ? coding.ending(outcome) : outcome;
    }

    @Override
    public void end() {}

    @Override
    public double value() {
        return backup.value(theory.model, theory.plan, belief);
    }

    @Override
    public double actionValue(int action) {
        return atPresent ? presentValues[action] : backup.actionValue(theory, belief, action);
    }
}
