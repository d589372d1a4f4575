package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/** Everything that an auto agent knows, and how one cycle changes it. An observation is a byte for each sensor. */
final class ValueLearner implements Persistent {
    /** Values would be infinite without some discount. */
    private static final double HIGHEST_DISCOUNT = 0.999;

    /** The work on the values in one cycle, in the units of {@link GenerationBuilder#WORK_PER_CYCLE}. */
    private static final int SWEEP_WORK_PER_CYCLE = 6_000;

    final JournaledPages pages = new JournaledPages();
    final RegisterLayout layout;
    final Memory memory;
    final RewardClasses rewards = new RewardClasses();
    final double discount;

    /** A bit for each action that is not on offer in the present cycle. The cycle's end clears it. */
    final long[] masked;

    private final MemoryBudget budget;
    private final Exploration exploration;
    private final RewardRangeTracker rewardRange = new RewardRangeTracker();
    private final ReplayBuffer replay;
    private final GenerationBuilder builder;
    private final Step step;

    /** The cycles learnt from. */
    private long age;

    /** Whether the memory is the latest moment of the experience. */
    private boolean recorded;

    ValueLearner(AutoOptions options) {
        this.layout = new RegisterLayout(options.sensors(), options.actions(), options.without());
        this.discount = Math.min(HIGHEST_DISCOUNT, options.discount());
        this.budget = MemoryBudget.of(options.budget(), layout);
        if (options.reserve()) {
            pages.reserve(budget.pageBytes(), budget.generationWords());
        }
        this.memory = new Memory(layout, options.episodes());
        this.masked = new long[Step.maskWords(layout.actions)];
        this.exploration = new Exploration(options.actions(), options.without(), options.seed());
        this.replay = new ReplayBuffer(pages, layout, budget.moments());
        this.builder = new GenerationBuilder(pages, layout, replay, rewards, discount, budget.generationWords());
        this.step = new Step(layout);
    }

    Generation generation() {
        return builder.current();
    }

    void beginEpisode(byte[] observation) {
        memory.begin(observation);
        exploration.beginEpisode();
        Arrays.fill(masked, 0);
        recorded = false;
    }

    /** Moves the memory past a cycle, and learns nothing. */
    void pass(int action, byte[] observation, double reward) {
        memory.advance(action, rewards.symbol(reward), observation);
        Arrays.fill(masked, 0);
        recorded = false;
    }

    void learn(int action, byte[] observation, double reward, boolean ends) {
        remember(action, observation, reward, ends);
        Generation generation = generation();
        replay.read(replay.end() - 2, step);
        generation.count(step, generation);
        int work = 0;
        for (int left = 2 * generation.sweepLength(); left > 0 && work < SWEEP_WORK_PER_CYCLE; left--) {
            work += generation.sweep();
        }
        builder.advance();
        age++;
        rewardRange.see(reward, ends);
        exploration.advance(age, generation().maturity(rewardRange.stableCycles()), isForgetting());
    }

    private void remember(int action, byte[] observation, double reward, boolean ends) {
        if (!recorded) {
            replay.append(memory);
        }
        rewards.see(reward);
        int symbol = rewards.symbol(reward);
        replay.recordStep(action, masked, reward, symbol, ends);
        memory.advance(action, symbol, observation);
        replay.append(memory);
        Arrays.fill(masked, 0);
        recorded = true;
    }

    /**
     * A percept's share of the steps in the action's particular cell, with one more step that could have been any.
     *
     * @param prior the percept's probability before any experience
     */
    double probability(int action, Context percept, double reward, boolean ends, double prior) {
        ValueForest forest = generation().forest;
        int cell = forest.particular(forest.find(memory), memory, action);
        return (generation().outcomes(cell, percept, reward, ends) + prior) / (forest.cells.count(cell) + 1);
    }

    /** Fills in the present's leaves, and each action's value; minus infinity for a masked one. Safe in any thread. */
    void actionValues(Leaves leaves, double[] values) {
        Generation generation = generation();
        generation.forest.locate(memory, leaves);
        for (int action = 0; action < values.length; action++) {
            values[action] = isMasked(action) ? Double.NEGATIVE_INFINITY : generation.shrinkage.value(leaves, action);
        }
    }

    /** The action that exploration wants now, or NONE. */
    int exploratoryAction(Leaves leaves, SplitMix random) {
        int repeated = exploration.randomRun();
        if (repeated != NONE && !isMasked(repeated)) {
            return repeated;
        }
        return exploration.isOptimistic() ? optimisticAction(leaves, random) : NONE;
    }

    private int optimisticAction(Leaves leaves, SplitMix random) {
        Generation generation = generation();
        generation.forest.locate(memory, leaves);
        double highest = Double.NEGATIVE_INFINITY;
        int best = NONE;
        int ties = 0;
        for (int action = 0; action < layout.actions; action++) {
            double optimisticValue = generation.shrinkage.optimisticValue(leaves, action);
            if (optimisticValue >= highest && !isMasked(action)) {
                ties = optimisticValue > highest ? 1 : ties + 1;
                best = random.nextInt(ties) == 0 ? action : best;
                highest = optimisticValue;
            }
        }
        return best;
    }

    private boolean isMasked(int action) {
        return (masked[action / Long.SIZE] >>> action & 1) != 0;
    }

    double temperature() {
        return exploration.temperature(generation().shrinkage.noise());
    }

    boolean isForgetting() {
        return replay.isFull() || builder.lacksRoomForAllMoments();
    }

    long bytes() {
        return (replay.words() + builder.words()) * Long.BYTES + budget.fixedBytes();
    }

    /** @throws IllegalArgumentException if it was loaded with a budget that its experience does not fit */
    void checkWithinBudget() {
        if (replay.slots() > budget.moments()) {
            throw new IllegalArgumentException("memory must not be less than the saved model has already filled");
        }
    }

    @Override
    public void persist(Archive archive) {
        age = archive.keep(age);
        recorded = archive.keep(recorded);
        archive.keep(masked);
        memory.persist(archive);
        rewards.persist(archive);
        rewardRange.persist(archive);
        exploration.persist(archive);
        replay.persist(archive);
        builder.persist(archive);
    }
}
