package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * Draws percepts from the particular cells, and takes a copy of the memory through them. The values know only which
 * state such a percept led to on average; the memory tells which it leads to from here, and the difference in value is
 * the step's {@link #correction}. Rewards are shaped by the values, so a trajectory may stop anywhere: all that remains
 * of it is then worth 0. That is also how it ends with an episode, or where the general cell speaks for the step.
 */
final class AutoSimulator implements Simulator {
    private final ValueLearner learner;
    private final SplitMix random;
    private final Memory memory;
    private final Context percept;
    private final Leaves leaves;
    private final Leaves presentLeaves;
    private final double[] presentValues;

    private int steps;
    private int state;
    private double value;
    private int transition;
    private double correction;

    /**
     * A decision's first corrections are measured from their mean. What they share, such as the passing of time, would
     * otherwise fall only on the actions that the search has tried.
     */
    private double firstCorrections;

    private int firstSteps;

    AutoSimulator(ValueLearner learner, SplitMix random) {
        this.learner = learner;
        this.random = random;
        this.memory = learner.memory.blank();
        this.percept = new Context(learner.layout);
        this.leaves = new Leaves(learner.layout.actions);
        this.presentLeaves = new Leaves(learner.layout.actions);
        this.presentValues = new double[learner.layout.actions];
    }

    @Override
    public void synchronize() {
        learner.actionValues(presentLeaves, presentValues);
        firstCorrections = 0;
        firstSteps = 0;
    }

    @Override
    public void begin() {
        steps = 0;
    }

    private boolean hasStopped() {
        return steps > 0 && transition == NONE;
    }

    /** At the first step an action's value, and after that its advantage. */
    @Override
    public double expectedReward(int action) {
        if (steps == 0) {
            return presentValues[action];
        }
        if (hasStopped()) {
            return 0;
        }
        Generation generation = learner.generation();
        return generation.states.offers(state, action)
                ? generation.shrinkage.value(leaves, action) - value
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void step(int action) {
        correction = 0;
        if (hasStopped()) {
            return;
        }
        Generation generation = learner.generation();
        int cell = (steps++ == 0 ? presentLeaves : leaves).particular(action);
        transition = generation.transitions.select(cell, random.nextDouble() * generation.shrinkage.evidence(cell));
        if (transition == NONE) {
            return;
        }
        int expected = generation.transitions.state(transition);
        int observation = generation.states.observation(expected);
        generation.forest.recall(observation, percept);
        if (steps == 1) {
            memory.copyFrom(learner.memory);
        }
        memory.advance(action, generation.transitions.symbol(transition), percept.bytes);
        generation.forest.locate(observation, memory, leaves);
        state = generation.states.find(leaves);
        value = generation.states.bestValue(state, leaves);
        correction = state == expected ? 0 : learner.discount * (value - generation.states.value(expected));
        if (steps == 1) {
            firstCorrections += correction;
            correction -= firstCorrections / ++firstSteps;
        }
    }

    @Override
    public double correction() {
        return correction;
    }

    /** Names the whole percept, reward and all, which is as much as a search needs. */
    @Override
    public long observation() {
        return transition == NONE
                ? NONE
                : percept.observationKey() + learner.generation().transitions.symbol(transition);
    }

    @Override
    public long rewardCode() {
        return 0;
    }

    @Override
    public void end() {}
}
