package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.frozen.FrozenPolicy;
import org.mcaixi.auto.frozen.Strategy;
import org.mcaixi.auto.hidden.HiddenLearner;
import org.mcaixi.auto.hidden.HiddenStates;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.auto.turns.Standings;
import org.mcaixi.auto.turns.Turns;
import org.mcaixi.auto.values.Findings;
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
import org.mcaixi.store.Archive;
import org.mcaixi.store.Archives;
import org.mcaixi.store.Checkpoints;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Loan;
import org.mcaixi.store.Persistent;

/** Joins the parts of an auto agent, and is all that it knows. */
public final class AutoAgent implements Persistent {
    /** The agent's own history, which is the only one that marks, copies and snapshots keep. */
    public final History own;

    public final Perception perception;

    final AutoOptions options;
    final Inputs inputs;
    final MemoryBudget budget;
    final StepLog log;
    final ValueLearners learners;
    final HiddenLearner hidden;
    final Turns turns;
    final Policies policies;
    final Memories memories;
    final RecentRewards recent;
    final RandomRuns runs;
    final LatestRewards latest = new LatestRewards();

    double logProbability;

    private final JournaledPages pages = new JournaledPages();
    private final Imitation imitation;
    private final Checkpoints marks;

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
        this.imitation = new Imitation(valueSpec);
        this.policies = new Policies(turns, learners, hidden, recent, imitation, actions);
        this.marks = new Checkpoints(pages, this);
        this.actorLimit = valueSpec.actors();
        this.own = new History(0, memories);
        this.perception = new Perception(this);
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

    boolean hasActors() {
        return open.length() > 1;
    }

    // Learning

    /** Fits everything to the steps as they stand. Slow. */
    public void settle() {
        learners.settle();
        hidden.settle();
        reportHidden();
        if (turns.knowsOnlyLog() && imitation.learn()) {
            appoint(Member.IMITATION);
        }
    }

    void reportHidden() {
        hidden.refresh(own.belief);
        turns.hearOfHidden(hidden.promise(turns.isSearchingBlindly()), hidden.advances());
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

    /** Whether the values of the latest {@link #propose} have stopped moving, so that a search has nothing to find. */
    public boolean areValuesSettled() {
        return policies.areValuesSettled();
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
