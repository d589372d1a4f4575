package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.HashMap;
import java.util.Map;
import org.mcaixi.auto.hidden.HiddenLearner;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.turns.Chooser;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.auto.turns.Turns;
import org.mcaixi.auto.values.Fit;
import org.mcaixi.auto.values.Outlook;
import org.mcaixi.auto.values.ValueLearners;
import org.mcaixi.model.ActionMask;
import org.mcaixi.spec.Percept;

/** Turns each percept into a step, and takes it to every part of an agent. It holds only scratch space. */
public final class Perception {
    private final AutoAgent agent;
    private final Inputs inputs;
    private final StepLog log;
    private final ValueLearners learners;
    private final HiddenLearner hidden;
    private final Turns turns;
    private final Policies policies;
    private final Critic critic;

    /** The latest step of any history, between its contexts. */
    private final Move move;

    private final Step scratch;

    Perception(AutoAgent agent) {
        int actions = agent.spec().actions();
        this.agent = agent;
        this.inputs = agent.inputs;
        this.log = agent.log;
        this.learners = agent.learners;
        this.hidden = agent.hidden;
        this.turns = agent.turns;
        this.policies = agent.policies;
        this.critic = new Critic(learners, actions);
        this.move = new Move(agent.memories, actions);
        this.scratch = new Step(inputs.count(), actions);
    }

    /** Starts a history: an episode's, or that of a life without episodes. */
    public void begin(History history, Percept first) {
        inputs.encode(first.observation, first.values, scratch.observation);
        scratch.kind = agent.spec().hasEpisodes() ? Step.Kind.BEGINNING : Step.Kind.RESUMPTION;
        history.unlogged = scratch.kind;
        history.follow(scratch);
        believe(history, scratch);
        agent.recent.beginEpisode();
        agent.runs.advance(history.run, true);
        turns.cutEpisode(history.seat);
        if (history.inherited != null) {
            history.inherited.beginEpisode(first.observation, first.values);
        }
    }

    /**
     * Hears of a whole cycle.
     *
     * @param chosen whether the action is the one that was proposed, or that the search went on to find
     */
    public void complete(History history, int action, ActionMask mask, Percept next, boolean chosen) {
        boolean inTurn = history.decided || !agent.hasActors(); // Without actors, every cycle is part of a turn.
        Chooser chooser = chosen ? Chooser.MEMBER : inTurn ? Chooser.OTHER : Chooser.HOST;
        Step step = fill(move.step, action, next);
        step.actor = history.actor;
        if (history.inherited != null) {
            history.inherited.advance(action, next.reward, next.observation, next.values);
        }
        if (turns.mayCallOn(Member.RECENT)) {
            agent.recent.see(history.context, action, step.reward, turns.isLearning());
        }
        if (turns.mayCallOn(Member.RUNS)) {
            agent.runs.advance(history.run, false);
        }
        if (turns.isLearning()) {
            mask.copyTo(step.masked);
            learn(history, step, chooser);
        } else {
            believe(history, step);
            history.follow(step);
            history.unlogged = Step.Kind.RESUMPTION;
        }
        turns.advance(history.seat, step, chooser);
    }

    private void believe(History history, Step step) {
        if (turns.mayCallOn(Member.HIDDEN)) {
            hidden.see(history.belief, step, turns.isLearning());
        } else {
            hidden.note(history.belief, step);
        }
    }

    private void learn(History history, Step step, Chooser chooser) {
        move.continues = history.unlogged == Step.Kind.MOVE;
        move.interrupted = log.lastActor() != history.actor;
        if (hidden.goesByClasses() && turns.has(Member.IMMEDIATE)) {
            hidden.compareRewards(history.belief, step, policies.expectedReward(history.context, step.action));
        }
        Fit fit = learners.fit(Outlook.LONG);
        double chance = hidden.see(history.belief, step, true);
        agent.logProbability += hidden.scoreForecasts(chance, fit.logProbability(history.context, step));
        double novelty = fit.uncertainty.novelty(history.context, step.action);
        if (history.suggestion != NONE) {
            critic.judge(history.context, step, history.suggestion, turns.trust());
        }
        if (!move.continues) {
            log.append(unloggedStart(history));
        }
        log.append(step);
        agent.latest.see(step.reward);
        follow(history, step);
        history.unlogged = Step.Kind.MOVE;
        learners.learn(move, policies.leadingOutlook(), policies.outlookOf(history.seat.member()));
        hidden.work(turns.isLosing(Member.HIDDEN), turns.isSearchingBlindly() || learners.isRecovering());
        agent.reportHidden();
        turns.setTabular(learners.fit(Outlook.LONG).uncertainty.isTableMature());
        turns.hearOfNovelty(history.seat, step, chooser, novelty, policies.separateValues());
    }

    /** Takes a history past a step, and leaves its contexts on either side in the {@link #move}. */
    private void follow(History history, Step step) {
        System.arraycopy(history.context, 0, move.from, 0, move.from.length);
        history.follow(step);
        System.arraycopy(history.context, 0, move.to, 0, move.to.length);
    }

    private Step fill(Step step, int action, Percept next) {
        inputs.encode(next.observation, next.values, step.observation);
        step.kind = next.terminal ? Step.Kind.TERMINATION : next.endsEpisode ? Step.Kind.TRUNCATION : Step.Kind.MOVE;
        step.action = action;
        step.reward = next.reward;
        return step;
    }

    /** The start that a history stands at; of kind MOVE if the log leads up to its present. */
    Step unloggedStart(History history) {
        scratch.kind = history.unlogged;
        scratch.actor = history.actor;
        scratch.action = 0;
        scratch.reward = 0;
        for (int input = 0; input < inputs.count(); input++) {
            scratch.observation[input] = history.context[input] == Feature.UNKNOWN ? 0 : history.context[input];
        }
        return scratch;
    }

    /** Derives everything from the log, in an agent that has seen nothing else. Slow. */
    void relearn(Step start) {
        History own = agent.own;
        Map<Integer, History> histories = new HashMap<>();
        Step step = move.step;
        for (long position = log.start(); position < log.end(); ) {
            position = log.read(position, step);
            if (!histories.containsKey(step.actor)) {
                histories.put(step.actor, step.actor == own.actor ? own : new History(step.actor, agent.memories));
                step.kind = step.kind.hasAction() ? Step.Kind.RESUMPTION : step.kind; // Its past is forgotten.
            }
            recall(histories.get(step.actor), step);
        }
        if (start.kind.hasAction() && !histories.containsKey(own.actor)) {
            start.kind = Step.Kind.RESUMPTION;
        }
        own.unlogged = start.kind;
        if (!start.kind.hasAction()) {
            own.follow(start);
            hidden.see(own.belief, start, true);
        }
        agent.settle();
    }

    private void recall(History history, Step step) {
        follow(history, step);
        hidden.see(history.belief, step, true);
        hidden.prepare();
        if (step.kind.hasAction()) {
            agent.recent.see(move.from, step.action, step.reward, true);
            turns.recall(step);
            agent.latest.see(step.reward);
        } else {
            agent.recent.beginEpisode();
        }
    }

    public double probability(History history, int action, Percept next) {
        Step step = fill(scratch, action, next);
        double logOfTrees = learners.fit(Outlook.LONG).logProbability(history.context, step);
        return Math.exp(hidden.logProbability(history.belief, step, logOfTrees));
    }
}
