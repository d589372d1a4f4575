package org.mcaixi.envs.pomdp;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** A model by the letter of its file, ready to draw from. Immutable; drawing allocates nothing. */
public final class Pomdp {
    final Distribution start;
    final RewardRules rewards;

    private final Axis states;
    private final int observations;
    private final Spec spec;
    private final Distribution[] transitions;
    private final Distribution @Nullable [] emissions;
    private final double discount;
    private final List<String> notes;

    /** @param emissions null if the state is observed */
    Pomdp(
            Axis actions,
            Axis states,
            Axis observations,
            Distribution start,
            Distribution[] transitions,
            Distribution @Nullable [] emissions,
            RewardRules rewards,
            double discount,
            List<String> notes) {
        this.states = states;
        this.observations = observations.size();
        this.spec = Spec.ofRewardTable(actions.size(), bitsFor(observations.size() - 1), rewards.distinctValues());
        this.start = start;
        this.transitions = transitions;
        this.emissions = emissions;
        this.rewards = rewards;
        this.discount = discount;
        this.notes = List.copyOf(notes);
    }

    /** @throws IllegalArgumentException naming the line, or the action and the state, and the rule */
    public static Pomdp parse(String text) {
        return new PomdpReader(text).read();
    }

    static int bitsFor(int largest) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
    }

    private int row(int action, int state) {
        return action * states.size() + state;
    }

    Distribution transitions(int action, int state) {
        return transitions[row(action, state)];
    }

    /** What can be seen on arriving in a state. */
    int[] possibleObservations(int action, int next) {
        return emissions == null ? new int[] {next} : emissions[row(action, next)].outcomes();
    }

    boolean observesState() {
        return emissions == null;
    }

    int observations() {
        return observations;
    }

    /** Without episodes. */
    public Spec spec() {
        return spec;
    }

    public int states() {
        return states.size();
    }

    public String stateName(int state) {
        return states.name(state);
    }

    /** 1 if the file gives none. */
    public double discount() {
        return discount;
    }

    /** Where the reading departs from the letter of the file. */
    public List<String> notes() {
        return notes;
    }

    public int drawStart(SplitMix random) {
        return start.draw(random);
    }

    public int drawNext(int action, int state, SplitMix random) {
        return transitions(action, state).draw(random);
    }

    public int drawObservation(int action, int next, SplitMix random) {
        return emissions == null ? next : emissions[row(action, next)].draw(random);
    }

    public double reward(int action, int state, int next, int observation) {
        return rewards.reward(action, state, next, observation);
    }

    /** What a step pays that leaves the state as it is. */
    public double drawRewardForStaying(int action, int state, SplitMix random) {
        int observation = rewards.dependsOnObservation() ? drawObservation(action, state, random) : 0;
        return reward(action, state, state, observation);
    }
}
