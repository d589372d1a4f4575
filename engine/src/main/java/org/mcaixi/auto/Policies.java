package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.List;
import java.util.Objects;
import org.mcaixi.auto.frozen.Champion;
import org.mcaixi.auto.frozen.HiddenChampion;
import org.mcaixi.auto.frozen.InheritedChampion;
import org.mcaixi.auto.frozen.PlainChampion;
import org.mcaixi.auto.frozen.Strategy;
import org.mcaixi.auto.hidden.Belief;
import org.mcaixi.auto.hidden.HiddenLearner;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.auto.turns.Turns;
import org.mcaixi.auto.values.Appraisal;
import org.mcaixi.auto.values.Fit;
import org.mcaixi.auto.values.Lookahead;
import org.mcaixi.auto.values.Outlook;
import org.mcaixi.auto.values.ValueLearners;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.EitherPlanner;
import org.mcaixi.search.Planner;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.TreeSize;

/** What each {@link Member} does in its turn. Deciding changes nothing but scratch space and the given generator. */
final class Policies {
    private final Turns turns;
    private final ValueLearners learners;
    private final HiddenLearner hidden;
    private final RecentRewards recent;
    private final Imitation imitation;
    private final Appraisal present;
    private final Appraisal immediate;
    private final double[] values;
    private final double[] scores;

    /** Who is making the latest decision. */
    private Member deciding = Member.LONG;

    private Belief belief = new Belief();

    Policies(
            Turns turns,
            ValueLearners learners,
            HiddenLearner hidden,
            RecentRewards recent,
            Imitation imitation,
            int actions) {
        this.imitation = imitation;
        this.turns = turns;
        this.learners = learners;
        this.hidden = hidden;
        this.recent = recent;
        this.present = new Appraisal(actions);
        this.immediate = new Appraisal(actions);
        this.values = new double[actions];
        this.scores = new double[actions];
    }

    /** The outlook that has earned most. */
    Outlook leadingOutlook() {
        return outlookOf(turns.bestValued());
    }

    /** By the trees; NaN if nothing that was tried speaks for the action. */
    double expectedReward(int[] context, int action) {
        learners.fit(Outlook.IMMEDIATE).appraise(context, immediate);
        return immediate.values[action];
    }

    /** How many values must be learnt, each from steps of its own. */
    double separateValues() {
        return turns.isHiddenInTheRunning() && hidden.hasModel()
                ? hidden.separateValues()
                : learners.fit(leadingOutlook()).uncertainty.separateValues();
    }

    /** A member that has none of its own goes by the leading one. */
    Outlook outlookOf(Member member) {
        return switch (member) {
            case LONG, OPTIMISM -> Outlook.LONG;
            case RECALLING -> Outlook.RECALLING;
            case SHORT -> Outlook.SHORT;
            case IMMEDIATE -> Outlook.IMMEDIATE;
            default -> leadingOutlook();
        };
    }

    private Fit fitInTurn() {
        return learners.fit(outlookOf(deciding));
    }

    /** The explorers that stay near a policy stay near the better one. The leading outlook stands in for a model. */
    private boolean goesByBelief() {
        return hidden.hasModel()
                && switch (deciding) {
                    case HIDDEN -> true;
                    case SAMPLING -> turns.isHiddenInTheRunning();
                    case RUNS -> turns.champion() == Member.HIDDEN;
                    default -> false;
                };
    }

    /** As {@link AutoAgent#propose}. */
    int propose(History history, ActionMask mask, ActionValues seeded, SplitMix random) {
        int[] context = history.context;
        Member seated = history.seat.member();
        deciding = seated == Member.SUGGESTION && history.suggestion == NONE ? turns.champion() : seated;
        Fit fit = fitInTurn();
        belief = history.belief;
        if (goesByBelief()) {
            hidden.actionValues(belief, values);
        } else {
            if (deciding.explores()) {
                fit.appraise(context, present);
            } else {
                fit.appraiseValues(context, present);
            }
            for (int action = 0; action < values.length; action++) {
                values[action] = fit.bounded(present.values[action]);
            }
        }
        if (history.inherited != null && deciding == Member.INHERITED) {
            history.inherited.actionValues(values);
        }
        for (int action = 0; mask.hidesAny() && action < values.length; action++) {
            values[action] = mask.hides(action) ? Double.NEGATIVE_INFINITY : values[action];
        }
        seeded.seed(values);
        return switch (deciding) {
            case SUGGESTION -> history.suggestion;
            case LONG, RECALLING, SHORT, IMMEDIATE, HIDDEN -> NONE;
            case INHERITED -> mask.best(values, random);
            case IMITATION -> ifOnOffer(imitation.action(context), mask);
            case RECENT -> mask.best(recent.draw(context, random, scores), random);
            case RANDOM -> mask.draw(random);
            case SAMPLING -> mask.best(drawnValues(fit, random), random);
            case RUNS -> ifOnOffer(history.run.action(), mask);
            case OPTIMISM -> mask.best(optimisticValues(fit), random);
        };
    }

    boolean areValuesSettled() {
        return !turns.isLearning() || (goesByBelief() ? hidden.isResting() : learners.isResting(outlookOf(deciding)));
    }

    private static int ifOnOffer(int action, ActionMask mask) {
        return action == NONE || mask.hides(action) ? NONE : action;
    }

    private double[] drawnValues(Fit fit, SplitMix random) {
        double width = Tuning.SAMPLING_WIDTH + Tuning.YOUNG_WIDTH * turns.youth();
        if (goesByBelief()) {
            hidden.standardErrors(belief, scores);
        } else {
            fit.uncertainty.standardErrors(present, scores);
        }
        for (int action = 0; action < scores.length; action++) {
            if (Double.isFinite(scores[action])) { // An action that was never tried comes first.
                scores[action] = values[action] + width * scores[action] * random.nextGaussian();
            }
        }
        return scores;
    }

    private double[] optimisticValues(Fit fit) {
        for (int action = 0; action < scores.length; action++) {
            scores[action] = fit.uncertainty.optimisticValue(present, action);
        }
        return scores;
    }

    /** What {@link #propose} does for a member that may be champion, for good. */
    Strategy frozen(Member member, History own) {
        return switch (member) {
            case LONG, RECALLING, SHORT, IMMEDIATE -> withTrees(PlainChampion.VALUES, member);
            case HIDDEN ->
                hidden.hasModel()
                        ? new Strategy(new HiddenChampion(hidden.frozen()), null)
                        : withTrees(PlainChampion.VALUES, member);
            case INHERITED -> new Strategy(new InheritedChampion(Objects.requireNonNull(own.inherited)), null);
            case IMITATION -> withTrees(imitation.frozen(), member);
            case RECENT -> withTrees(recent.frozen(), member);
            case RANDOM -> withTrees(PlainChampion.RANDOM, member);
            case SUGGESTION, SAMPLING, RUNS, OPTIMISM -> throw new AssertionError(member);
        };
    }

    private Strategy withTrees(Champion champion, Member member) {
        return new Strategy(champion, learners.fit(outlookOf(member)).frozen());
    }

    /** Freezes the champions that have classes of their own, only so that those are loaded. */
    List<Champion> rehearse() {
        return List.of(recent.frozen(), new HiddenChampion(hidden.frozen()));
    }

    Planner newPlanner(ActionMask mask, SearchRules rules, TreeSize size) {
        return new EitherPlanner(
                this::goesByBelief,
                hidden.newPlanner(() -> belief, values, mask, rules, size),
                new Lookahead(this::fitInTurn, present, mask, rules.horizon()));
    }
}
