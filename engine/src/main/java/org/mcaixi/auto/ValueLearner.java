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

    /** The work on the values in one cycle, in the units of {@link GenerationBuilder#EFFORT}. */
    private static final int SWEEPING_EFFORT = 6_000;

    final JournaledPages pages = new JournaledPages();
    final RegisterLayout layout;
    final Memory memory;
    final RewardClasses rewards = new RewardClasses();
    final double discount;

    /** A bit for each action that is not on offer in the present cycle. The cycle's end clears it. */
    final long[] masked;

    private final MemoryBudget budget;
    private final Exploration exploration;
    private final RewardRangeTracker stakes = new RewardRangeTracker();
    private final ReplayBuffer experience;
    private final GenerationBuilder regrowth;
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
            pages.reserve(budget.pageBytes());
        }
        this.memory = new Memory(layout, options.episodes());
        this.masked = new long[Step.maskWords(layout.actions)];
        this.exploration = new Exploration(options.actions(), options.without(), options.seed());
        this.experience = new ReplayBuffer(pages, layout, budget.moments());
        this.regrowth = new GenerationBuilder(pages, layout, experience, rewards, discount, budget.generationWords());
        this.step = new Step(layout);
    }

    Generation generation() {
        return regrowth.current();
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
        experience.read(experience.end() - 2, step);
        generation.count(step, generation);
        int effort = 0;
        for (int left = 2 * generation.sweepLength(); left > 0 && effort < SWEEPING_EFFORT; left--) {
            effort += generation.sweep();
        }
        regrowth.advance();
        age++;
        stakes.see(reward, ends);
        exploration.advance(age, generation().maturity(stakes.cyclesKnown()), isForgetting());
    }

    private void remember(int action, byte[] observation, double reward, boolean ends) {
        if (!recorded) {
            experience.append(memory);
        }
        rewards.see(reward);
        int symbol = rewards.symbol(reward);
        experience.depart(action, masked, reward, symbol, ends);
        memory.advance(action, symbol, observation);
        experience.append(memory);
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
        int row = forest.row(forest.find(memory), memory);
        int cell = row == NONE ? NONE : row + action;
        return (generation().outcomes(cell, percept, reward, ends) + prior) / (forest.cells.count(cell) + 1);
    }

    /** Fills in the present's leaves, and each action's value; minus infinity for a masked one. Safe in any thread. */
    void actionValues(Leaves leaves, double[] values) {
        Generation generation = generation();
        generation.forest.locate(generation.forest.find(memory), memory, leaves);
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
        return exploration.isOptimistic() ? mostHopeful(leaves, random) : NONE;
    }

    private int mostHopeful(Leaves leaves, SplitMix random) {
        Generation generation = generation();
        generation.forest.locate(generation.forest.find(memory), memory, leaves);
        double highest = Double.NEGATIVE_INFINITY;
        int best = NONE;
        int ties = 0;
        for (int action = 0; action < layout.actions; action++) {
            double hope = generation.shrinkage.hope(leaves, action);
            if (hope >= highest && !isMasked(action)) {
                ties = hope > highest ? 1 : ties + 1;
                best = random.nextInt(ties) == 0 ? action : best;
                highest = hope;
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
        return experience.isFull() || regrowth.isCramped();
    }

    long bytes() {
        return (experience.words() + regrowth.words()) * Long.BYTES + budget.fixedBytes();
    }

    /** @throws IllegalArgumentException if it was loaded with a budget that its experience does not fit */
    void checkWithinBudget() {
        if (experience.slots() > budget.moments()) {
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
        stakes.persist(archive);
        exploration.persist(archive);
        experience.persist(archive);
        regrowth.persist(archive);
    }
}
