package org.mcaixi.auto.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Planner;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.TreeSize;
import org.mcaixi.search.UctPlanner;

/** The plan, the simulator and ρUCT, in the true model of the tiger. */
class PlanningTest {
    private final Bench tiger = Bench.tiger();
    private final Backup backup = new Backup();

    /** After hearing the tiger on the left this many more times than on the right. */
    private static float[] afterHearing(int lead) {
        double odds = Math.pow(0.85 / 0.15, lead);
        return Arrays.copyOf(new float[] {(float) (odds / (1 + odds)), (float) (1 / (1 + odds))}, Model.MOST_STATES);
    }

    private void plan() {
        PointBasedIteration iteration = new PointBasedIteration(tiger.supply);
        iteration.begin(tiger.theory);
        for (int lead = -3; lead <= 3; lead++) {
            iteration.offer(afterHearing(lead), 2);
        }
        while (!iteration.isDone()) {
            iteration.advance(tiger.theory, 1);
        }
    }

    private void planNothing() {
        tiger.theory.plan.clear(2);
        tiger.theory.plan.add(new float[2]);
    }

    private double[] actionValues(float[] belief) {
        double[] values = new double[3];
        Arrays.setAll(values, action -> backup.actionValue(tiger.theory, belief, action));
        return values;
    }

    private BeliefSimulator simulator(float[] chances, SplitMix random) {
        Belief belief = new Belief();
        System.arraycopy(chances, 0, belief.chances, 0, chances.length);
        return new BeliefSimulator(() -> tiger.theory, () -> belief, actionValues(chances), random);
    }

    private double[] search(float[] belief, int horizon, int simulations) {
        SplitMix random = new SplitMix(0);
        BeliefSimulator simulator = simulator(belief, random);
        SearchRules rules = SearchRules.ofThePaper(horizon, 0.75).refining(tiger.theory.discount);
        Planner planner = UctPlanner.refining(
                simulator.coding, new ActionMask(3), rules, simulator, simulator, random, TreeSize.of(1 << 20));
        planner.restart(1);
        for (int done = 0; done < simulations; done++) {
            planner.simulate();
        }
        ActionValues found = new ActionValues(3);
        planner.report(found);
        return new double[] {found.value(0), found.value(1), found.value(2)};
    }

    /** The best return over some cycles, by trying everything. */
    private static double expectimax(int lead, int cycles, int action) {
        double left = afterHearing(lead)[0];
        double reward = action == 0 ? -1 : 10 - 110 * (action == 1 ? left : 1 - left);
        double heardLeft = 0.15 + 0.7 * left;
        if (action > 0) {
            return reward + 0.95 * expectimax(0, cycles - 1);
        }
        return reward
                + 0.95 * heardLeft * expectimax(lead + 1, cycles - 1)
                + 0.95 * (1 - heardLeft) * expectimax(lead - 1, cycles - 1);
    }

    private static double expectimax(int lead, int cycles) {
        double best = cycles == 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (int action = 0; action < 3 && cycles > 0; action++) {
            best = Math.max(best, expectimax(lead, cycles, action));
        }
        return best;
    }

    @Test
    void findsTheKnownValueAndOpensAfterTwoAgreeingSounds() {
        plan();

        assertThat(backup.value(tiger.model, tiger.theory.plan, afterHearing(0)))
                .isCloseTo(19.37f, within(0.005f));
        assertThat(actionValues(afterHearing(1))[0]).isGreaterThan(actionValues(afterHearing(1))[2]);
        assertThat(actionValues(afterHearing(2))[2]).isGreaterThan(actionValues(afterHearing(2))[0]);
    }

    @Test
    void aSearchLeavesASettledPlansValuesAlone() {
        plan();

        assertThat(search(afterHearing(1), 3, 200)).containsExactly(actionValues(afterHearing(1)), within(0.05));
    }

    @Test
    void aSearchFindsWhatAnEmptyPlanMisses() {
        planNothing();

        assertThat(actionValues(afterHearing(0))[0]).isCloseTo(-1, within(1e-4));
        assertThat(search(afterHearing(0), 3, 20_000)[0]).isCloseTo(expectimax(0, 3, 0), within(0.1));
        assertThat(expectimax(0, 3, 0)).isGreaterThan(2);
    }

    @Test
    void theSimulatorDrawsByTheModel() {
        planNothing();
        BeliefSimulator simulator = simulator(afterHearing(1), new SplitMix(1));
        int draws = 40_000;
        int[] counts = new int[4];
        for (int draw = 0; draw < draws; draw++) {
            simulator.begin();
            simulator.step(0);
            long heard = simulator.observation();
            simulator.step(1);
            counts[(int) (2 * heard + (simulator.rewardCode() == 5 ? 0 : 1))]++;
        }

        double[] chances = {0.85 * 0.85, 0.15 * 0.15, 0.85 * 0.15, 0.15 * 0.85};
        double chiSquare = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            chiSquare += Math.pow(counts[cell] - draws * chances[cell], 2) / (draws * chances[cell]);
        }
        assertThat(chiSquare).isLessThan(16.3); // One in a thousand, with three degrees of freedom.
    }
}
