package org.mcaixi.auto;

import java.util.EnumSet;
import java.util.Set;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.memories.Replay;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.turns.Member;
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
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Archives;
import org.mcaixi.store.Checkpoints;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/** Everything that an auto agent knows, and how one cycle changes it. */
public final class AutoAgent implements Persistent {
    final AutoOptions options;
    final Inputs inputs;
    final MemoryBudget budget;
    final StepLog log;
    final ValueLearners learners;
    final Turns turns;
    final Policies policies;

    double logProbability;

    private final Memories memories;
    private final RecentRewards recent;
    private final RandomRuns runs;
    private final Checkpoints marks;

    /** The latest step, and after it the present context. */
    private final Move move;

    private final Step scratch;

    /** What must be logged before the next move: how its history starts. MOVE if that is in the log already. */
    private Step.Kind unlogged = Step.Kind.BIRTH;

    public AutoAgent(AutoOptions options) {
        EnvironmentSpec spec = options.spec();
        int actions = spec.actions();
        JournaledPages pages = new JournaledPages();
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
        this.turns = new Turns(members(options.without()), SplitMix.at(options.seed(), 2));
        this.recent = new RecentRewards(inputs, actions);
        this.runs = new RandomRuns(actions, SplitMix.at(options.seed(), 3));
        this.move = new Move(memories, actions);
        this.scratch = new Step(inputs.count(), actions);
        this.policies = new Policies(turns, learners, recent, runs, actions);
        this.marks = new Checkpoints(pages, this);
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

    // Perceiving

    /** Starts a history: an episode's, or that of a life without episodes. */
    public void begin(Percept first) {
        inputs.encode(first.observation, first.values, move.step.observation);
        unlogged = options.spec().hasEpisodes() ? Step.Kind.BEGINNING : Step.Kind.RESUMPTION;
        move.step.kind = unlogged;
        move.take();
        recent.beginEpisode();
        runs.advance(true);
        turns.beginEpisode();
        if (policies.inherited != null) {
            policies.inherited.beginEpisode(first.observation, first.values);
        }
    }

    /**
     * Hears of a whole cycle.
     *
     * @param own whether the action is the one that this agent chose
     */
    public void complete(int action, ActionMask mask, Percept next, boolean own, boolean learning) {
        Step step = fill(move.step, action, next);
        mask.copyTo(step.masked);
        if (policies.inherited != null) {
            policies.inherited.advance(action, next.reward, next.observation, next.values);
        }
        Fit fit = learners.fit(Outlook.LONG);
        double novelty = 0;
        if (learning) {
            logProbability += fit.logProbability(move.to, step);
            novelty = fit.uncertainty.novelty(move.to, step.action);
            logStart();
            log.append(step);
        }
        move.continues = unlogged == Step.Kind.MOVE;
        move.take();
        unlogged = learning ? Step.Kind.MOVE : Step.Kind.RESUMPTION;
        if (learning) {
            learners.learn(move, policies.leadingOutlook());
        }
        recent.see(move.from, step.action, step.reward, learning);
        runs.advance(false);
        turns.setTabular(learners.fit(Outlook.LONG).uncertainty.isTableMature());
        double values = learners.fit(policies.leadingOutlook()).uncertainty.separateValues();
        turns.advance(step, own, novelty, values);
    }

    private Step fill(Step step, int action, Percept next) {
        inputs.encode(next.observation, next.values, step.observation);
        step.kind = next.terminal ? Step.Kind.TERMINATION : next.endsEpisode ? Step.Kind.TRUNCATION : Step.Kind.MOVE;
        step.action = action;
        step.reward = next.reward;
        return step;
    }

    private void logStart() {
        if (unlogged != Step.Kind.MOVE) {
            log.append(unloggedStart());
        }
    }

    /** The start that the present stands at; of kind MOVE if the log leads up to the present. */
    Step unloggedStart() {
        scratch.kind = unlogged;
        scratch.action = 0;
        scratch.reward = 0;
        for (int input = 0; input < inputs.count(); input++) {
            scratch.observation[input] = move.to[input] == Feature.UNKNOWN ? 0 : move.to[input];
        }
        return scratch;
    }

    /** Derives everything from the log, in an agent that has seen nothing else. Slow. */
    void relearn(Step start) {
        Replay replay = new Replay(log, memories, spec().actions());
        for (replay.rewind(); replay.hasNext(); ) {
            Step step = replay.move.step;
            if (replay.next()) {
                recent.see(replay.move.from, step.action, step.reward, true);
                turns.recall(step);
            } else {
                recent.beginEpisode();
            }
        }
        System.arraycopy(replay.move.to, 0, move.to, 0, move.to.length);
        unlogged = start.kind;
        if (!start.kind.hasAction()) {
            memories.follow(move.to, start);
        }
        learners.settle();
    }

    public double probability(int action, Percept next) {
        return Math.exp(learners.fit(Outlook.LONG).logProbability(move.to, fill(scratch, action, next)));
    }

    // Deciding

    /** Returns whether that has changed whose turn it is. */
    public boolean setMode(boolean exploring, boolean learning) {
        return turns.setMode(exploring, learning);
    }

    /**
     * Seeds each action's value, and returns the action of the member in turn; NONE if that is the best by those
     * values, which a search may refine. Changes only {@code random}.
     */
    public int propose(ActionMask mask, ActionValues seeded, SplitMix random) {
        return policies.propose(move.to, mask, seeded, random);
    }

    /** A planner for one thread, which goes on from the latest {@link #propose}. */
    public Planner newPlanner(ActionMask mask, int horizon) {
        return policies.newPlanner(mask, horizon);
    }

    // State

    public EnvironmentSpec spec() {
        return options.spec();
    }

    public Checkpoints marks() {
        return marks;
    }

    public AutoAgent copy() {
        AutoAgent copy = new AutoAgent(options);
        if (policies.inherited != null) {
            copy.inherit(policies.inherited.copy());
        }
        Archives.copy(this, copy);
        return copy;
    }

    void inherit(InheritedPolicy policy) {
        policies.inherited = policy;
        turns.appoint(Member.INHERITED);
    }

    /** What the values that it goes by say, for people to read. */
    public Findings findings(int states) {
        return learners.inspect(policies.leadingOutlook(), states);
    }

    public double logProbability() {
        return logProbability;
    }

    public long rememberedSteps() {
        return log.rememberedMoves();
    }

    public boolean isForgetting() {
        return log.isFull();
    }

    public long nodes() {
        return learners.fit(Outlook.LONG).nodeCount();
    }

    public long bytes() {
        long inherited = policies.inherited == null ? 0 : policies.inherited.bytes();
        return (log.words() + learners.words()) * Long.BYTES + budget.fixedBytes() + inherited;
    }

    @Override
    public void persist(Archive archive) {
        log.persist(archive);
        logProbability = archive.keep(logProbability);
        if (policies.inherited != null) {
            policies.inherited.persist(archive);
        }
        persistDerived(archive);
    }

    /** All that can be derived again from the log, though not to the bit. */
    @SuppressWarnings("EnumOrdinal") // The order of the kinds is fixed.
    void persistDerived(Archive archive) {
        unlogged = Step.Kind.of(archive.keep(unlogged.ordinal()));
        archive.keep(move.to);
        learners.persist(archive);
        turns.persist(archive);
        recent.persist(archive);
        runs.persist(archive);
    }
}
