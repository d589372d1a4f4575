package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;

/**
 * One forest, the steps counted under it, and the values that follow from them. Its questions never change: a
 * {@link GenerationBuilder} builds the next generation beside it.
 */
final class Generation implements Persistent {
    /** A young forest lacks cells that it will need, and the smallest ones lack them most. */
    private static final int EXPECTED_NEW_CELLS = 64;

    final ValueForest forest;
    final Shrinkage shrinkage;
    final States states;
    final Transitions transitions;

    /** How often each percept has followed each particular cell. */
    private final RecordTable outcomes;

    private final Cells cells;
    private final int era;
    private final double discount;
    private final int wordLimit;
    private final Leaves leaves;

    private int sweep;
    private long steps;

    /** The steps that fell in cells which the present can reach. */
    private long currentSteps;

    /** The particular cells that have a step. */
    private long triedCells;

    Generation(JournaledPages pages, RegisterLayout layout, RewardClasses rewards, double discount, int wordLimit) {
        this.forest = new ValueForest(pages, layout);
        this.cells = forest.cells;
        this.shrinkage = new Shrinkage(forest, rewards, discount);
        this.states = new States(pages, layout.actions, shrinkage);
        this.transitions = new Transitions(pages, cells, states, discount);
        this.outcomes = new RecordTable(pages, 1);
        this.era = layout.era;
        this.discount = discount;
        this.wordLimit = wordLimit;
        this.leaves = new Leaves(layout.actions);
    }

    /** Forgets everything; false if the heap has no room to start again. */
    boolean reset() {
        shrinkage.clear();
        states.clear();
        transitions.clear();
        outcomes.clear();
        sweep = 0;
        steps = 0;
        currentSteps = 0;
        triedCells = 0;
        return forest.reset();
    }

    int words() {
        return forest.words()
                + states.words()
                + transitions.words()
                + outcomes.words().size();
    }

    boolean hasRoom() {
        return words() < wordLimit;
    }

    /** The number of a context's observation, which is entered if there is room; else NONE. */
    int observation(Context context) {
        return hasRoom() ? forest.enter(context) : forest.find(context);
    }

    /**
     * Counts a step. Without room for a new state or transition the step still counts, with the target that it has now.
     *
     * @param previous whose values a new state starts from; this generation itself once it is in use
     */
    void count(Step step, Generation previous) {
        int observation = observation(step.from);
        int particular = forest.particular(observation, step.from, step.action);
        int general = forest.descend(step.action, step.from);
        step.from.set(era, 0);
        int from = state(observation, step.from, previous);
        double baseline = forest.baseline(leaves);
        if (from != NONE) {
            states.offer(from, step.masked);
        }
        boolean current = leaves.particular(step.action) == particular && leaves.general[step.action] == general;

        double target = step.reward;
        double optimisticValue = step.reward;
        if (!step.ends) {
            int to = state(observation(step.to), step.to, previous);
            if (to != NONE) {
                if (previous == this) {
                    backUp(to);
                }
                transitions.count(particular, general, step.symbol, to, hasRoom());
            }
            target += discount * (to == NONE ? states.bestValue(NONE, leaves) : states.value(to));
            optimisticValue +=
                    discount * (to == NONE ? states.bestOptimisticValue(NONE, leaves) : states.optimisticValue(to));
        }
        shrinkage.test(particular, general, baseline, target);
        triedCells += cells.count(particular) == 0 ? 1 : 0;
        cells.countStep(particular, target, optimisticValue);
        cells.countStep(general, target - baseline, 0);
        countOutcome(outcomeKey(particular, step.to, step.reward, step.ends));
        steps++;
        currentSteps += current ? 1 : 0;
    }

    /** Finds or makes a context's state, and leaves its leaves in {@link #leaves}. */
    private int state(int observation, Context context, Generation previous) {
        forest.locate(observation, context, leaves);
        int state = states.find(leaves);
        if (state == NONE && hasRoom() && observation != NONE) {
            state = states.add(leaves);
            if (state != NONE) {
                int known = previous.locate(context, previous.leaves);
                states.set(
                        state,
                        previous.states.bestValue(known, previous.leaves),
                        previous.states.bestOptimisticValue(known, previous.leaves));
            }
        }
        return state;
    }

    /** Fills in a context's leaves, and returns its state, or NONE. Changes nothing else. */
    int locate(Context context, Leaves into) {
        forest.locate(context, into);
        return states.find(into);
    }

    /** A step's target: its reward, plus the discounted value of where it led. */
    double target(Step step) {
        if (step.ends) {
            return step.reward;
        }
        int state = locate(step.to, leaves);
        return step.reward + discount * (state == NONE ? states.bestValue(NONE, leaves) : states.fittedValue(state));
    }

    /** How much less a step's action is thought to be worth than the best. */
    double regret(Step step) {
        int state = locate(step.from, leaves);
        return shrinkage.knows(leaves, step.action)
                ? Math.max(0, states.bestValue(state, leaves) - shrinkage.value(leaves, step.action))
                : 0;
    }

    /** The states and transitions, each of which {@link #sweep} visits in turn. */
    int sweepLength() {
        return states.count() + transitions.count();
    }

    /**
     * Takes value iteration one state or one transition further, and returns the work in {@link GenerationBuilder}'s
     * units.
     */
    int sweep() {
        int next = sweep < sweepLength() ? sweep : 0;
        sweep = next + 1;
        if (next < states.count()) {
            states.locate(next, leaves);
            backUp(next);
            return 16 + 24 * leaves.general.length;
        }
        if (next < sweepLength()) {
            transitions.refresh(next - states.count());
        }
        return 32;
    }

    private void backUp(int state) {
        states.set(state, states.bestValue(state, leaves), states.bestOptimisticValue(state, leaves));
    }

    private void countOutcome(long key) {
        int outcome = outcomes.find(key);
        outcome = outcome == NONE && hasRoom() ? outcomes.add(key) : outcome;
        if (outcome != NONE) {
            outcomes.words().set(outcomes.at(outcome), outcomes.words().get(outcomes.at(outcome)) + 1);
        }
    }

    /** How often a percept has followed a particular cell. */
    long outcomes(int particular, Context to, double reward, boolean ends) {
        int outcome = particular == NONE ? NONE : outcomes.find(outcomeKey(particular, to, reward, ends));
        return outcome == NONE ? 0 : outcomes.words().get(outcomes.at(outcome));
    }

    private static long outcomeKey(int particular, Context to, double reward, boolean ends) {
        long percept = SplitMix.at(to.observationKey() ^ Double.doubleToRawLongBits(reward), ends ? 1 : 0);
        return SplitMix.at(percept, particular);
    }

    long steps() {
        return steps;
    }

    /** How many of some cycles stand behind each tried cell, leaving out the share that is out of date. */
    double maturity(long cycles) {
        return steps == 0 ? 0 : cycles * ((double) currentSteps / steps) / (triedCells + EXPECTED_NEW_CELLS);
    }

    @Override
    public void persist(Archive archive) {
        forest.persist(archive);
        shrinkage.persist(archive);
        states.persist(archive);
        transitions.persist(archive);
        outcomes.persist(archive);
        sweep = archive.keep(sweep);
        steps = archive.keep(steps);
        currentSteps = archive.keep(currentSteps);
        triedCells = archive.keep(triedCells);
    }
}
