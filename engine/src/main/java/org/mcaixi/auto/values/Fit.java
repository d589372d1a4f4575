package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Forest.TABLE;
import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/**
 * One forest, the moves counted under it, and the values that follow from them under one discount. Its questions never
 * change: a {@link Refitter} builds the next fit beside it.
 */
public final class Fit implements Persistent {
    public final Uncertainty uncertainty;

    final Forest forest;
    final Averager averager;
    final States states;
    final Transitions transitions;
    final ValueIteration iteration;
    final FeaturePrior prior;
    final Outcomes outcomes;
    final WorkCosts costs;

    private final ValueSpec spec;
    private final Cells cells;
    private final RewardRange rewards;
    private final int actions;
    private final int age;

    /** Scratch, for this fit's leaves and for the previous one's. */
    private final Appraisal own;

    private final Appraisal inherited;

    private Outlook outlook = Outlook.LONG;
    private double discount;
    private long moves;

    /** The state that the last move led to. */
    private int reached = NONE;

    Fit(JournaledPages pages, ValueSpec spec) {
        Memories memories = spec.memories();
        this.spec = spec;
        this.actions = spec.actions();
        this.rewards = spec.log().rewards;
        this.age = memories.age;
        this.forest = new Forest(pages, memories.inputs.count(), actions);
        this.cells = forest.cells;
        this.averager = new Averager(forest);
        this.states = new States(pages, actions);
        this.transitions = new Transitions(pages, forest, states);
        this.prior = new FeaturePrior(memories);
        this.outcomes = new Outcomes(pages, spec);
        this.own = new Appraisal(actions);
        this.inherited = new Appraisal(actions);
        this.iteration = new ValueIteration(this, rewards, actions);
        this.uncertainty = new Uncertainty(this, rewards, actions);
        this.costs = new WorkCosts(this, actions);
    }

    /** Forgets everything and gives up its pages. */
    void clear() {
        forest.clear();
        averager.clear();
        states.clear();
        transitions.clear();
        iteration.clear();
        prior.clear();
        outcomes.clear();
        moves = 0;
        reached = NONE;
    }

    /** Starts again with bare roots; false if the heap has no room for them. */
    boolean reset(Outlook newOutlook, int sharedTrees) {
        clear();
        outlook = newOutlook;
        discount = outlook.discount(spec.discount());
        return forest.reset(sharedTrees);
    }

    // Counting

    /**
     * Counts a move. Without room for a new state or transition it still counts, with the target that it has now.
     *
     * @param moveAge how old the move is, as {@link Memories#age} has it
     * @param previous whose values a new state starts from; this fit itself once it is in use
     * @return whether the latest targets of the move's cell are unlike its earlier ones
     */
    boolean count(Move move, int moveAge, Fit previous) {
        Step step = move.step;
        int from = move.continues && !move.interrupted && reached != NONE ? reached : enter(move.from, previous);
        if (from != NONE) {
            states.offer(from, step.masked);
        }
        if (!move.continues) {
            iteration.startFrom(from);
        }
        int to = destination(move, previous);
        double future = 0;
        double optimisticFuture = 0;
        if (to != NONE) {
            future = states.value(to);
            optimisticFuture = states.optimisticValue(to);
        } else if (discount > 0 && !step.terminates()) {
            future = previous.bestValue(previous.appraise(move.to, inherited), inherited);
            optimisticFuture = uncertainty.bestOptimisticValue(NONE, own);
        }
        from = locateOrigin(move, from, prior.hasAsked(age) ? moveAge : 0, previous);
        if (from != NONE && to != NONE) {
            transitions.count(from, step.action, to, discount, hasRoom());
        }
        double target = step.reward + discount * future;
        boolean surprising = watch(step.action, target, moveAge > 0);
        countInCells(step, target, step.reward + discount * optimisticFuture);
        return surprising;
    }

    /** Hears that a move has gone uncounted. */
    void skip() {
        reached = NONE;
    }

    private boolean watch(int action, double target, boolean past) {
        int leaf = forest.tellingLeafAmong(own.leaves);
        int count = leaf == NONE ? 0 : cells.count(leaf, action);
        if (count == 0) {
            return false;
        }
        double mean = cells.sum(leaf, action) / count;
        double finest = Tuning.SHARED_RESOLUTION * Math.min(rewards.scale(), Math.abs(mean) + Math.abs(target));
        double variance = cells.scatter(leaf, action) / count + finest * finest + Double.MIN_NORMAL;
        long cusum = Cusum.add(cells.drift(leaf, action), (target - mean) / Math.sqrt(variance), past);
        cells.setDrift(leaf, action, cusum);
        return Cusum.isSurprising(cusum);
    }

    /** The state whose value follows a move; NONE if none does, or there is no room for it. */
    private int destination(Move move, Fit previous) {
        reached = NONE;
        if (discount == 0) {
            return NONE;
        }
        if (move.step.terminates()) {
            return outlook == Outlook.LONG ? iteration.enterEnd() : NONE;
        }
        reached = enter(move.to, previous);
        if (reached != NONE && previous == this) {
            iteration.backUp(reached);
        }
        return reached;
    }

    /**
     * Leaves in {@link #own} the leaves that a move counts in, and returns their state. An old move counts in those of
     * its age, though it leads to a state of the present.
     */
    private int locateOrigin(Move move, int present, int moveAge, Fit previous) {
        if (moveAge == 0 && present != NONE) {
            states.locate(present, own.leaves);
            return present;
        }
        if (moveAge == 0 && discount == 0) {
            return NONE; // No other context has been located since.
        }
        move.from[age] = moveAge;
        int state = enter(move.from, previous);
        move.from[age] = 0;
        return state;
    }

    /** Finds or makes a context's state, and leaves its leaves in {@link #own}. NONE if it has no need or no room. */
    private int enter(int[] context, Fit previous) {
        forest.locate(hasRoomForKeys() ? forest.enter(context) : forest.find(context), context, own.leaves);
        if (discount == 0) {
            return NONE;
        }
        int state = states.find(own.leaves);
        if (state == NONE && hasRoom()) {
            state = states.add(own.leaves);
            if (state != NONE) {
                inherit(state, context, previous);
            }
        }
        return state;
    }

    private void inherit(int state, int[] context, Fit previous) {
        int known = previous.locate(context, inherited);
        if (known != NONE && previous != this) {
            states.set(state, previous.states.value(known), previous.states.optimisticValue(known));
            return;
        }
        previous.averager.appraise(inherited);
        states.set(
                state, previous.bestValue(NONE, inherited), previous.uncertainty.bestOptimisticValue(NONE, inherited));
    }

    private void countInCells(Step step, double target, double optimisticTarget) {
        averager.test(own.leaves, step.action, target);
        if (own.leaves[TABLE] != NONE) {
            cells.countStep(own.leaves[TABLE], step.action, target);
            cells.shiftOptimistic(own.leaves[TABLE], step.action, optimisticTarget);
        }
        for (int tree = 1; tree <= forest.sharedTrees(); tree++) {
            cells.countStep(own.leaves[tree], step.action, target);
        }
        int telling = forest.tellingLeafAmong(own.leaves);
        if (outlook == Outlook.LONG && telling != NONE) {
            outcomes.count(telling, step, hasRoom());
        }
        moves++;
        iteration.disturb();
    }

    // Values

    /** Fills in what a context's leaves say, and returns its state, or NONE. Safe in any thread. */
    public int appraise(int[] context, Appraisal into) {
        int state = locate(context, into);
        averager.appraise(into);
        return state;
    }

    /** As {@link #appraise}, but with only the leaves that the values come from. */
    public void appraiseValues(int[] context, Appraisal into) {
        if (isTabular()) {
            averager.appraise(context, into);
        } else {
            forest.locate(forest.find(context), context, into.leaves);
            averager.appraise(into);
        }
    }

    private int locate(int[] context, Appraisal into) {
        forest.locate(forest.find(context), context, into.leaves);
        return states.find(into.leaves);
    }

    /** The best value among the actions that a state, which may be NONE, offers; 0 if none is known. */
    double bestValue(int state, Appraisal appraisal) {
        int best = bestAction(state, appraisal);
        return best == NONE ? 0 : appraisal.values[best];
    }

    int bestAction(int state, Appraisal appraisal) {
        int best = NONE;
        double highest = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            if (appraisal.values[action] > highest && states.offers(state, action)) {
                highest = appraisal.values[action];
                best = action;
            }
        }
        return best;
    }

    /** The nearest return that the rewards so far allow; for NaN, which stands for the unknown, the worst. */
    public double bounded(double value) {
        double worst = Math.min(0, rewards.lowest()) / (1 - discount);
        return value > worst ? Math.min(value, Math.max(0, rewards.highest()) / (1 - discount)) : worst;
    }

    /** A move's target: its reward, plus the discounted value of where it led. */
    double target(Move move) {
        if (discount == 0 || move.step.terminates()) {
            return move.step.reward;
        }
        int state = locate(move.to, own);
        if (state == NONE) {
            averager.appraise(own);
        }
        return move.step.reward + discount * (state == NONE ? bestValue(NONE, own) : states.fittedValue(state));
    }

    /** The natural log of the probability of a step's percept. Only the long outlook counts percepts. */
    public double logProbability(int[] context, Step step) {
        int leaf = forest.tellingLeaf(context);
        return outcomes.logProbability(leaf, step, leaf == NONE ? 0 : cells.count(leaf, step.action));
    }

    /** Its values as they are now, which takes only a copy of its tables of pages. No mark may be open. */
    public FrozenFit frozen() {
        Forest trees = forest.frozen();
        return new FrozenFit(
                trees, new Averager(trees), prior.questions(), bounded(Double.NaN), bounded(Double.POSITIVE_INFINITY));
    }

    Outlook outlook() {
        return outlook;
    }

    double discount() {
        return discount;
    }

    /** Whether its values come from a table. */
    boolean isTabular() {
        return forest.keying.isExact();
    }

    /** Whether any of its trees may ask about more than the present observation. */
    boolean recalls() {
        return outlook != Outlook.LONG || isTabular();
    }

    // Size

    long moves() {
        return moves;
    }

    public int nodeCount() {
        return forest.nodeCount();
    }

    int words() {
        return forest.words() + states.words() + transitions.words() + outcomes.words();
    }

    boolean hasRoom() {
        return words() < spec.fitWords(outlook);
    }

    /** Keys get no more than part of the room, so that a flood of them cannot keep trees and states out. */
    boolean hasRoomForKeys() {
        return hasRoom() && 3L * forest.keyCount() * actions * Cells.WIDTH < spec.fitWords(outlook);
    }

    /** How many more leaves it may grow. The rest of the room is kept for states and transitions, if it has any. */
    int roomForLeaves() {
        int limit = spec.fitWords(outlook);
        return ((discount == 0 ? limit - limit / 8 : limit / 2) - words())
                / (actions * Cells.WIDTH + 2 * Forest.NODE_WORDS);
    }

    @Override
    public void persist(Archive archive) {
        forest.persist(archive);
        averager.persist(archive);
        states.persist(archive);
        transitions.persist(archive);
        iteration.persist(archive);
        prior.persist(archive);
        outcomes.persist(archive);
        outlook = archive.keep(outlook, Outlook.ALL);
        discount = archive.keep(discount);
        moves = archive.keep(moves);
        reached = archive.keep(reached);
    }
}
