package org.mcaixi.envs.pomdp;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.mcaixi.Spec;

/** How a model is played in episodes, whose discounted returns are the values that solvers print. Immutable. */
public final class EpisodeRules {
    private static final double NEGLIGIBLE_WEIGHT = 1e-3;
    private static final int UNDISCOUNTED_STEPS = 1_000;
    private static final int MAX_STEPS = 1_000_000_000;

    /** Past this many lookups of rewards every state is taken to pay, which only lets episodes run on to their cut. */
    private static final int MAX_LOOKUPS = 20_000_000;

    private final Pomdp model;
    private final BitSet canStillPay;
    private int lookups;

    /** @throws IllegalArgumentException if the file's discount is not from 0 to 1 */
    public EpisodeRules(Pomdp model) {
        if (model.discount() < 0 || model.discount() > 1) {
            throw new IllegalArgumentException(
                    "with episodes, discount: must be from 0 to 1, but was " + model.discount());
        }
        this.model = model;
        this.canStillPay =
                new StateGraph(model).before(IntStream.range(0, model.states()).filter(this::canPay));
    }

    private boolean canPay(int state) {
        return IntStream.range(0, model.spec().actions()).anyMatch(action -> canPay(action, state));
    }

    private boolean canPay(int action, int state) {
        boolean byObservation = model.rewards.dependsOnObservation();
        if (!byObservation && !model.rewards.dependsOnNext()) {
            return model.reward(action, state, 0, 0) != 0;
        }
        for (int next : model.transitions(action, state).outcomes()) {
            int[] observations = model.possibleObservations(action, next);
            for (int index = 0; index < (byObservation ? observations.length : 1); index++) {
                if (++lookups > MAX_LOOKUPS || model.reward(action, state, next, observations[index]) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether nothing more can be earned or lost from a state, so that an episode truly ends there. */
    public boolean isSpent(int state) {
        return !canStillPay.get(state);
    }

    /** The steps after which an episode is cut. */
    public int stepLimit() {
        double steps = Math.floor(StrictMath.log(NEGLIGIBLE_WEIGHT) / StrictMath.log(model.discount())) + 1;
        return model.discount() == 1 ? UNDISCOUNTED_STEPS : (int) Math.min(MAX_STEPS, steps);
    }

    /** The state if that is observed. Otherwise a value of its own, since any of the file's would be a false clue. */
    public int firstObservation(int state) {
        return model.observesState() ? state : model.observations();
    }

    /** Wide enough for the first observation. */
    public Spec spec() {
        Spec plain = model.spec();
        int largest = firstObservation(model.states() - 1);
        return Spec.ofRewardTable(plain.actions(), Pomdp.bitsFor(largest), plain.rewardTable())
                .withEpisodes();
    }

    public String describe() {
        return "returns have discount " + model.discount() + ", and an episode is cut after " + stepLimit() + " steps";
    }
}
