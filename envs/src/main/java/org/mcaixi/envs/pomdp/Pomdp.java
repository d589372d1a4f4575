package org.mcaixi.envs.pomdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** A model, ready to draw from. Immutable; drawing allocates nothing. */
public final class Pomdp {
    private static final int MAX_NAMED = 3;

    private final Axis states;
    private final Spec spec;
    private final Distribution start;
    private final Distribution[] moves;
    private final Distribution @Nullable [] sights;
    private final RewardRules rewards;
    private final List<String> notes;

    /** @param sights null if the state is observed */
    Pomdp(
            Axis actions,
            Axis states,
            Axis observations,
            Distribution start,
            Distribution[] moves,
            Distribution @Nullable [] sights,
            RewardRules rewards,
            List<String> notes) {
        int observationBits = Integer.SIZE - Integer.numberOfLeadingZeros(observations.size() - 1);
        this.states = states;
        this.spec = Spec.ofRewardTable(actions.size(), observationBits, rewards.distinctValues());
        this.start = start;
        this.moves = moves;
        this.sights = sights;
        this.rewards = rewards;
        this.notes = new ArrayList<>(notes);
        restartFromDeadEnds(actions);
    }

    /** @throws IllegalArgumentException naming the line, or the action and the state, and the rule */
    public static Pomdp parse(String text) {
        return new PomdpReader(text).read();
    }

    /** The agent lives one endless life, which a state that no action leaves would end. */
    private void restartFromDeadEnds(Axis actions) {
        int[] deadEnds = states.each(Axis.ANY)
                .filter(state ->
                        actions.each(Axis.ANY).allMatch(action -> moves[row(action, state)].isCertainOf(state)))
                .toArray();
        for (int state : deadEnds) {
            actions.each(Axis.ANY).forEach(action -> moves[row(action, state)] = start);
        }
        if (deadEnds.length > 0 && states.size() > 1) {
            notes.add("no action leaves state "
                    + Arrays.stream(deadEnds)
                            .limit(MAX_NAMED)
                            .mapToObj(states::name)
                            .collect(Collectors.joining(", "))
                    + (deadEnds.length > MAX_NAMED ? " and " + (deadEnds.length - MAX_NAMED) + " more" : "")
                    + ", so any action there restarts from the start distribution");
        }
    }

    private int row(int action, int state) {
        return action * states.size() + state;
    }

    public Spec spec() {
        return spec;
    }

    public int states() {
        return states.size();
    }

    public String stateName(int state) {
        return states.name(state);
    }

    /** Where the reading departs from the letter of the file. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public int drawStart(SplitMix random) {
        return start.draw(random);
    }

    public int drawNext(int action, int state, SplitMix random) {
        return moves[row(action, state)].draw(random);
    }

    public int drawObservation(int action, int next, SplitMix random) {
        return sights == null ? next : sights[row(action, next)].draw(random);
    }

    public double reward(int action, int state, int next, int observation) {
        return rewards.reward(action, state, next, observation);
    }
}
