package org.mcaixi.auto.frozen;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.values.Appraisal;
import org.mcaixi.auto.values.FrozenFit;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.Percept;

/** One history under a {@link FrozenPolicy}. It writes to nothing but its own fields, and allocates nothing. */
public final class FrozenHistory {
    /** The golden ratio's multiples are spread evenly, so a run of seeds keeps to the cap even in one cycle each. */
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final Memories memories;
    private final Step.Kind start;
    private final Strategy[] strategies;
    private final Champion.Player[] players;
    private final Allowance allowance;
    private final SplitMix random;
    private final int[] context;
    private final Step step;
    private final Appraisal appraisal;

    public FrozenHistory(FrozenPolicy policy, long seed) {
        int actions = policy.spec.actions();
        this.memories = policy.memories;
        this.start = policy.spec.hasEpisodes() ? Step.Kind.BEGINNING : Step.Kind.RESUMPTION;
        this.strategies = policy.strategies.toArray(new Strategy[0]);
        this.players = new Champion.Player[strategies.length];
        Arrays.setAll(players, index -> strategies[index].champion().newPlayer());
        this.allowance = new Allowance(policy.maxDeviation, ((policy.salt + seed * GOLDEN) >>> 11) * 0x1p-53);
        this.random = new SplitMix(SplitMix.at(policy.salt, seed));
        this.context = memories.newContext();
        this.step = new Step(memories.inputs.count(), actions);
        this.appraisal = new Appraisal(actions);
        Arrays.fill(appraisal.values, Double.NaN);
    }

    /** Starts an episode, or a life without episodes. */
    public void begin(Percept first) {
        memories.inputs.encode(first.observation, first.values, step.observation);
        step.kind = start;
        memories.follow(context, step);
        allowance.beginEpisode();
        for (Champion.Player player : players) {
            player.begin(step, first);
        }
    }

    public void complete(int action, Percept next) {
        memories.inputs.encode(next.observation, next.values, step.observation);
        step.kind = next.terminal ? Step.Kind.TERMINATION : next.endsEpisode ? Step.Kind.TRUNCATION : Step.Kind.MOVE;
        step.action = action;
        step.reward = next.reward;
        for (Champion.Player player : players) {
            player.advance(context, step, next);
        }
        memories.follow(context, step);
    }

    /** @param suggestion an action on offer, or NONE */
    public int decide(ActionMask mask, int suggestion) {
        boolean free = suggestion == NONE || allowance.open();
        int strategy = suggestion != NONE && free ? players.length - 1 : 0;
        double[] values = appraisal.values;
        FrozenFit fit = strategies[strategy].fit();
        if (fit != null) {
            fit.appraise(context, appraisal);
        }
        int action = players[strategy].choose(context, values, mask, random);
        for (int each = 0; mask.hidesAny() && each < values.length; each++) {
            values[each] = mask.hides(each) ? Double.NEGATIVE_INFINITY : values[each];
        }
        if (!free) {
            return suggestion;
        }
        if (suggestion != NONE && action != suggestion) {
            allowance.deviate();
        }
        return action;
    }

    /** At the latest decision. */
    public double value(int action) {
        return appraisal.values[action];
    }
}
