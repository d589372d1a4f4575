package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.frozen.FrozenPolicy;
import org.mcaixi.auto.frozen.Strategy;
import org.mcaixi.auto.hidden.HiddenLearner;
import org.mcaixi.auto.hidden.HiddenStates;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.turns.Chooser;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.auto.turns.Standings;
import org.mcaixi.auto.turns.Turns;
import org.mcaixi.auto.values.Findings;
import org.mcaixi.auto.values.Fit;
import org.mcaixi.auto.values.Outlook;
import org.mcaixi.auto.values.ValueLearners;
import org.mcaixi.auto.values.ValueSpec;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Planner;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.TreeSize;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Archives;
import org.mcaixi.store.Checkpoints;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Loan;
import org.mcaixi.store.Persistent;

/** Everything that an auto agent knows, and how one cycle changes it. */
public final class AutoAgent implements Persistent {
    /** The agent's own history, which is the only one that marks, copies and snapshots keep. */
    public final History own;

    final AutoOptions options;
    final Inputs inputs;
    final MemoryBudget budget;
    final StepLog log;
    final ValueLearners learners;
    final HiddenLearner hidden;
    final Turns turns;
    final Policies policies;

    double logProbability;

    private final JournaledPages pages = new JournaledPages();
    private final Memories memories;
    private final RecentRewards recent;
    private final RandomRuns runs;
    private final LatestRewards latest = new LatestRewards();
    private final Critic critic;
    private final Imitation imitation;
    private final Checkpoints marks;

    /** The latest step of any history, between its contexts. */
    private final Move move;

    private final Step scratch;

    /** The numbers of the open histories. */
    private final BitSet open = new BitSet();

    private final int actorLimit;

    public AutoAgent(AutoOptions options) {
        EnvironmentSpec spec = options.spec();
        int actions = spec.actions();
        RewardRange rewards = new RewardRange();
        this.options = options;
        this.inputs = new Inputs(spec);
        this.memories = new Memories(inputs, actions, spec.hasEpisodes(), rewards, options.without());
        this.budget = MemoryBudget.of(options, inputs, memories.featureCount());
        if (options.reserve()) {
            pages.reserve(budget.pageBytes(), budget.stepWords());
        }
        this.log = new StepLog(pages, inputs, actions, rewards, budget.stepWords());
        ValueSpec valueSpec =
                new ValueSpec(spec, memories, log, options.discount(), options.without(), budget.valueWords());
        this.learners = new ValueLearners(pages, valueSpec, SplitMix.at(options.seed(), 1));
        this.hidden = new HiddenLearner(
                pages,
                inputs,
                actions,
                rewards,
                options.discount(),
                budget.hidden(),
                options.reserve(),
                SplitMix.at(options.seed(), 4));
        this.turns = new Turns(members(options.without()), SplitMix.at(options.seed(), 2));
        this.recent = new RecentRewards(inputs, actions);
        this.runs = new RandomRuns(actions, SplitMix.at(options.seed(), 3));
        this.critic = new Critic(learners, actions);
        this.imitation = new Imitation(valueSpec);
        this.move = new Move(memories, actions);
        this.scratch = new Step(inputs.count(), actions);
        this.policies = new Policies(turns, learners, hidden, recent, imitation, actions);
        this.marks = new Checkpoints(pages, this);
        this.actorLimit = valueSpec.actors();
        this.own = new History(0, memories);
        open.set(own.actor);
        turns.reseat(own.seat);
    }

    private static Set<Member> members(Ingredient without) {
        Set<Member> members = EnumSet.range(Member.LONG, Member.OPTIMISM);
        members.removeAll(
                switch (without) {
                    case OPTIMISM -> Set.of(Member.OPTIMISM);
                    case RANDOM_RUNS -> Set.of(Member.RUNS);
                    case SOFTMAX -> Set.of(Member.SAMPLING);
                    case SHORT_DISCOUNTS -> Set.of(Member.SHORT, Member.IMMEDIATE);
                    case RECALLING -> Set.of(Member.RECALLING);
                    case DRIFT -> Set.of(Member.RECENT);
                    default -> Set.<Member>of();
                });
        return members;
    }

    // Actors

    /** @throws IllegalStateException if as many are open as the budget lets a replay follow */
    public History openHistory() {
        int actor = open.nextClearBit(0);
        if (actor > actorLimit) {
            throw new IllegalStateException("at most " + actorLimit + " actors can be open with this spec and memory;"
                    + " close those that are done" + (actorLimit < Step.LAST_ACTOR ? ", or give more memory" : ""));
        }
        open.set(actor);
        History history = new History(actor, memories);
        history.inherited = own.inherited == null ? null : own.inherited.copy();
        return history;
    }

    /** @param scored whether an episode under way counts, as one that was cut short */
    public void closeHistory(History history, boolean scored) {
        if (scored) {
            turns.cutEpisode(history.seat);
        }
        open.clear(history.actor);
    }

    // Perceiving

    /** Starts a history: an episode's, or that of a life without episodes. */
    public void begin(History history, Percept first) {
        inputs.encode(first.observation, first.values, scratch.observation);
        scratch.kind = options.spec().hasEpisodes() ? Step.Kind.BEGINNING : Step.Kind.RESUMPTION;
        history.unlogged = scratch.kind;
        history.follow(scratch);
        hidden.see(history.belief, scratch, turns.isLearning());
        recent.beginEpisode();
        runs.advance(history.run, true);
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
    public void complete(History history, int action, ActionMask mask, Percept next, boolean chosen, boolean learning) {
        boolean inTurn = history.decided || open.length() == 1; // Without actors, every cycle is part of a turn.
        Chooser chooser = chosen ? Chooser.MEMBER : inTurn ? Chooser.OTHER : Chooser.HOST;
        Step step = fill(move.step, action, next);
        step.actor = history.actor;
        mask.copyTo(step.masked);
        if (history.inherited != null) {
            history.inherited.advance(action, next.reward, next.observation, next.values);
        }
        move.continues = history.unlogged == Step.Kind.MOVE;
        move.interrupted = log.lastActor() != history.actor;
        if (learning && hidden.goesByClasses() && turns.has(Member.IMMEDIATE)) {
            hidden.compareRewards(history.belief, step, policies.expectedReward(history.context, action));
        }
        double chance = hidden.see(history.belief, step, learning);
        double novelty = 0;
        if (learning) {
            Fit fit = learners.fit(Outlook.LONG);
            logProbability += hidden.scoreForecasts(chance, fit.logProbability(history.context, step));
            novelty = fit.uncertainty.novelty(history.context, step.action);
            if (history.suggestion != NONE) {
                critic.judge(history.context, step, history.suggestion, turns.trust());
            }
            if (!move.continues) {
                log.append(unloggedStart(history));
            }
            log.append(step);
            latest.see(step.reward);
        }
        follow(history, step);
        history.unlogged = learning ? Step.Kind.MOVE : Step.Kind.RESUMPTION;
        if (learning) {
            learners.learn(move, policies.leadingOutlook());
            hidden.work(turns.isLosing(Member.HIDDEN));
            reportHidden();
        }
        recent.see(move.from, step.action, step.reward, learning);
        runs.advance(history.run, false);
        turns.setTabular(learners.fit(Outlook.LONG).uncertainty.isTableMature());
        double values = policies.separateValues();
        turns.advance(history.seat, step, chooser, novelty, values);
    }

    private void reportHidden() {
        hidden.refresh(own.belief);
        turns.hearOfHidden(hidden.promise(), hidden.advances());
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
        Map<Integer, History> histories = new HashMap<>();
        Step step = move.step;
        for (long position = log.start(); position < log.end(); ) {
            position = log.read(position, step);
            if (!histories.containsKey(step.actor)) {
                histories.put(step.actor, step.actor == own.actor ? own : new History(step.actor, memories));
                step.kind = step.kind.hasAction() ? Step.Kind.RESUMPTION : step.kind; // Its past is forgotten.
            }
            History history = histories.get(step.actor);
            follow(history, step);
            hidden.see(history.belief, step, true);
            hidden.prepare();
            if (step.kind.hasAction()) {
                recent.see(move.from, step.action, step.reward, true);
                turns.recall(step);
                latest.see(step.reward);
            } else {
                recent.beginEpisode();
            }
        }
        if (start.kind.hasAction() && !histories.containsKey(own.actor)) {
            start.kind = Step.Kind.RESUMPTION;
        }
        own.unlogged = start.kind;
        if (!start.kind.hasAction()) {
            own.follow(start);
            hidden.see(own.belief, start, true);
        }
        settle();
    }

    /** Fits everything to the steps as they stand. Slow. */
    public void settle() {
        learners.settle();
        hidden.settle();
        reportHidden();
        if (turns.knowsOnlyLog() && imitation.learn()) {
            appoint(Member.IMITATION);
        }
    }

    public double probability(History history, int action, Percept next) {
        Step step = fill(scratch, action, next);
        double logOfTrees = learners.fit(Outlook.LONG).logProbability(history.context, step);
        return Math.exp(hidden.logProbability(history.belief, step, logOfTrees));
    }

    // Deciding

    /** Returns whether that has changed whose turn it is. */
    public boolean setMode(boolean exploring, boolean learning) {
        boolean changes = turns.setMode(exploring, learning);
        if (changes) {
            turns.reseat(own.seat);
        }
        return changes;
    }

    public void setMaxDeviation(double share) {
        turns.cap.setShare(share);
    }

    public void reseed(SplitMix seeds) {
        turns.reseed(seeds.nextLong());
        runs.reseed(seeds.nextLong());
    }

    public void suggest(History history, int action) {
        history.suggestion = action;
        turns.hearSuggestion(history.seat);
    }

    /** The suggestion for a history's present cycle, or NONE. */
    public int suggestion(History history) {
        return history.suggestion;
    }

    /**
     * Seeds each action's value, and returns the action of the member in turn; NONE if that is the best by those
     * values, which a search may refine. Changes only {@code random}, and a seat that is out of date.
     */
    public int propose(History history, ActionMask mask, ActionValues seeded, SplitMix random) {
        turns.refresh(history.seat);
        return policies.propose(history, mask, seeded, random);
    }

    /** Closes a decision, and returns the action to play: this one, or the suggestion if the cap is reached. */
    public int decide(History history, int action) {
        history.decided = true;
        boolean admitted = turns.admits(history.seat, history.suggestion != NONE, action != history.suggestion);
        return admitted ? action : history.suggestion;
    }

    /** A planner for one thread, which goes on from the latest {@link #propose}. */
    public Planner newPlanner(ActionMask mask, SearchRules rules, TreeSize size) {
        return policies.newPlanner(mask, rules, size);
    }

    // State

    public EnvironmentSpec spec() {
        return options.spec();
    }

    public Checkpoints marks() {
        return marks;
    }

    public AutoAgent copy() {
        AutoAgent copy = blank(options, own.inherited);
        Archives.copy(this, copy);
        return copy;
    }

    /** An agent that is ready to take the state of one that was built alike. */
    static AutoAgent blank(AutoOptions options, @Nullable InheritedPolicy inherited) {
        AutoAgent blank = new AutoAgent(options);
        if (inherited != null) {
            blank.inherit(inherited.copy());
        }
        return blank;
    }

    /** No mark may be open. */
    public LentAgent lend() {
        return new LentAgent(options, own.inherited, new Loan(pages, this));
    }

    /** No mark may be open. */
    public FrozenPolicy policy(double maxDeviation, long salt) {
        Member advised = turns.bestSuggested();
        boolean follows = advised == Member.SUGGESTION || maxDeviation == 0;
        Strategy alone = policies.frozen(turns.champion(), own);
        return new FrozenPolicy(
                spec(),
                memories,
                RewardRange.fixed(log.rewards.lowest(), log.rewards.highest()),
                follows || advised == turns.champion() ? List.of(alone) : List.of(alone, policies.frozen(advised, own)),
                follows ? 0 : maxDeviation,
                salt);
    }

    /** Runs the code that {@link #policy} needs for other champions than a newborn agent's. */
    public void rehearse() {
        policies.rehearse();
    }

    void inherit(InheritedPolicy policy) {
        own.inherited = policy;
        appoint(Member.INHERITED);
    }

    void appoint(Member member) {
        turns.appoint(member);
        turns.reseat(own.seat);
    }

    /** What the values that it goes by say, for people to read. */
    public Findings findings(int states) {
        return learners.inspect(policies.leadingOutlook(), states);
    }

    /** What the hidden-state learner believes, if it has a model. */
    public Optional<HiddenStates> hiddenStates() {
        return hidden.describe(log, own.belief);
    }

    public Standings standings() {
        return turns.standings();
    }

    public double logProbability() {
        return logProbability;
    }

    public long rememberedSteps() {
        return log.rememberedMoves();
    }

    public double medianReward() {
        return latest.median();
    }

    public boolean isForgetting() {
        return log.isFull();
    }

    public long nodes() {
        return learners.fit(Outlook.LONG).nodeCount();
    }

    public long bytes() {
        long inherited = own.inherited == null ? 0 : own.inherited.bytes();
        return (log.words() + learners.words()) * Long.BYTES + hidden.bytes() + budget.fixedBytes() + inherited;
    }

    @Override
    public void persist(Archive archive) {
        log.persist(archive);
        logProbability = archive.keep(logProbability);
        if (own.inherited != null) {
            own.inherited.persist(archive);
        }
        persistDerived(archive);
    }

    /** All that can be derived again from the log, though not to the bit. */
    void persistDerived(Archive archive) {
        own.persist(archive);
        learners.persist(archive);
        hidden.persist(archive);
        turns.persist(archive);
        recent.persist(archive);
        imitation.persist(archive);
        runs.persist(archive);
        latest.persist(archive);
    }
}
