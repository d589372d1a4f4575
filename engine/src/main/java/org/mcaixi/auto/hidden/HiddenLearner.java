package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Optional;
import java.util.function.Supplier;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.auto.turns.Promise;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.Planner;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.TreeSize;
import org.mcaixi.search.UctPlanner;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/** The learner of a hidden state. It hears every step, does a counted amount of work in a cycle, and has no thread. */
public final class HiddenLearner implements Persistent {
    private static final int FEWEST_STEPS = 256;

    /** It gives up while more than one step in this many has a percept that there is no room to number. */
    private static final int STEPS_FOR_A_STRANGER = 20;

    private static final int PATIENCE_TO_SETTLE = 4;
    private static final int MOST_ATTEMPTS_TO_SETTLE = 16;

    private final RewardRange rewards;
    private final Room room;
    private final Alphabet alphabet;
    private final Tape tape;
    private final Refiner refiner;
    private final Tracker tracker;
    private final Forecasts forecasts = new Forecasts();
    private final Lead rewardLead = new Lead();

    /** Of the belief over one that knows only the last step. States that were fitted to luck have none on new steps. */
    private final Lead memoryLead = new Lead();

    /** Whether that lead has ever been proved. */
    private boolean remembers;

    /** Since the alphabet was begun: the steps on the tape, and those that had no symbol. */
    private long taped;

    private long strangers;

    /** @param reserve whether to allocate all of its room now */
    public HiddenLearner(
            JournaledPages pages,
            Inputs inputs,
            int actions,
            RewardRange rewards,
            double discount,
            Room room,
            boolean reserve,
            long seed) {
        RowSupply supply = new RowSupply(reserve ? room.rows() : 0);
        this.rewards = rewards;
        this.room = room;
        this.alphabet = new Alphabet(inputs, actions);
        this.tracker = new Tracker(room.tapeSteps() == 0 ? 0 : actions);
        this.tape = new Tape(pages, room.tapeSteps());
        float planned = (float) Math.min(discount, HiddenTuning.DISCOUNT);
        this.refiner = new Refiner(alphabet, new Window(tape, pages), rewards, room, supply, planned, seed);
    }

    // Learning

    /** Takes a belief past a step of any kind, and returns the chance that the model gave the step. */
    public double see(Belief belief, Step step, boolean learning) {
        if (isOverwhelmed() || !tracker.admit(refiner.theory(), belief, step)) {
            return 0;
        }
        int symbol = learning ? alphabet.see(step) : alphabet.find(step);
        if (learning && symbol != NONE) {
            record(belief, symbol, step);
        } else {
            belief.taped = NONE;
            strangers += learning ? 1 : 0;
        }
        boolean testsMemory = learning && !remembers && step.kind.hasAction() && seesHiddenState();
        float withoutMemory = testsMemory ? tracker.chanceWithoutMemory(refiner.theory(), belief, symbol) : 0;
        float chance = tracker.follow(refiner.theory(), belief, symbol);
        if (withoutMemory > 0 && chance > 0) {
            memoryLead.see(Forecasts.gain(StrictMath.log(chance / withoutMemory)));
            remembers = memoryLead.exceeds(HiddenTuning.MEMORY_PROOF);
        }
        return chance;
    }

    /** As {@link #see} for a step that is not learnt from, but leaves the belief to be worked out if it is needed. */
    public void note(Belief belief, Step step) {
        if (!isOverwhelmed() && tracker.admit(refiner.theory(), belief, step)) {
            belief.remember(alphabet.find(step));
            belief.taped = NONE;
            belief.edition = NONE;
        }
    }

    /** A chunk is cut between episodes if it can be. */
    private void record(Belief belief, int symbol, Step step) {
        boolean moves = step.kind.hasAction();
        boolean cuts = belief.taped == NONE || belief.chunkLength >= Tape.LONGEST_CHUNK / (moves ? 1 : 2);
        belief.taped = tape.append(symbol, moves ? Alphabet.reward(step) : 0, cuts ? NONE : belief.taped);
        belief.chunkLength = cuts ? 1 : belief.chunkLength + 1;
        taped += belief.taped == NONE ? 0 : 1;
    }

    /** Whether the percepts are too many for it. It then does nothing more. */
    private boolean isOverwhelmed() {
        return room.tapeSteps() == 0
                || (strangers > FEWEST_STEPS && strangers * STEPS_FOR_A_STRANGER > taped && alphabet.isFull());
    }

    /**
     * Does one cycle's work.
     *
     * @param losing whether another policy is known to earn more, in which case it rests longer
     * @param needed whether no policy has found what pays, or the world has changed; it then rests less
     */
    public void work(boolean losing, boolean needed) {
        if (prepare()) {
            refiner.work(losing || (goesByClasses() && !rewardLead.exceeds(-HiddenTuning.PREDICTION_PROOF)), needed);
        }
    }

    /** Looks for the best model of the steps as they stand, however long it takes. */
    public void settle() {
        if (prepare()) {
            refiner.settle(PATIENCE_TO_SETTLE, MOST_ATTEMPTS_TO_SETTLE);
        }
    }

    /** Begins again if the classes no longer fit the values, and says whether there is anything to fit. */
    public boolean prepare() {
        if (isOverwhelmed()) {
            return false;
        }
        if (alphabet.isStale()) {
            alphabet.restart();
            tape.restart();
            refiner.forget();
            taped = 0;
            strangers = 0;
        }
        return taped >= FEWEST_STEPS && strangers * STEPS_FOR_A_STRANGER <= taped;
    }

    /** Brings a belief up to date with the model at once, so that reading it will change nothing. */
    public void refresh(Belief belief) {
        if (hasModel()) {
            tracker.chances(refiner.theory(), belief);
        }
    }

    // Predicting

    /**
     * The natural log of a percept's probability, by the model as far as it predicts better than the trees.
     *
     * @param chance as {@link #see} gave it for a move that is learnt from
     */
    public double scoreForecasts(double chance, double logOfTrees) {
        return predictsPercepts() ? forecasts.see(chance, logOfTrees) : logOfTrees;
    }

    /** As {@link #scoreForecasts}, for a move that may yet come. */
    public double logProbability(Belief belief, Step move, double logOfTrees) {
        return predictsPercepts()
                ? forecasts.mix(tracker.chance(refiner.theory(), belief, alphabet.find(move)), logOfTrees)
                : logOfTrees;
    }

    private boolean predictsPercepts() {
        return hasModel() && alphabet.isExact();
    }

    /** Whether its model knows real values only by their classes, so that only its mean rewards can be judged. */
    public boolean goesByClasses() {
        return hasModel() && !alphabet.isExact();
    }

    /** Comes before {@link #see}, with the mean reward that the trees gave the move. */
    public void compareRewards(Belief belief, Step move, double ofTrees) {
        Theory theory = refiner.theory();
        double ofModel =
                Vectors.dot(tracker.chances(theory, belief), theory.model.pays.rows[move.action], theory.model.states);
        if (!Double.isNaN(ofTrees)) {
            rewardLead.see((ofModel - ofTrees) * (2 * move.reward - ofModel - ofTrees)); // In squared error.
        }
    }

    /**
     * Classes hide much that trees can see, so a model of them must show that it knows more.
     *
     * @param needed whether no policy has found what pays, so that its states get a hearing before they are borne out
     */
    public Promise promise(boolean needed) {
        if (!hasModel() || (goesByClasses() && !(seesHiddenState() && rewardLead.exceeds(1)))) {
            return Promise.NONE;
        }
        if (!seesHiddenState() || !(remembers || needed || goesByClasses())) {
            return Promise.POSSIBLE;
        }
        boolean best = (goesByClasses() ? rewardLead : forecasts.lead).exceeds(HiddenTuning.PREDICTION_PROOF);
        return best ? Promise.BEST : Promise.FOUND;
    }

    // Deciding

    public boolean hasModel() {
        return refiner.theory().model.states > 0 && !isOverwhelmed();
    }

    /** Whether its attempts have stopped finding anything that matters. */
    public boolean isResting() {
        return refiner.isPatient();
    }

    /** Whether its states are more than the observations. If not, the table knows all that it does. */
    private boolean seesHiddenState() {
        return hasModel() && refiner.theory().hiddenShare > HiddenTuning.HIDDEN_SHARE;
    }

    /** How many values must each be learnt from steps of their own. */
    public double separateValues() {
        int states = refiner.theory().model.states;
        return HiddenTuning.VALUES_FOR_A_STATE * states * states * alphabet.actions;
    }

    /** Goes up whenever it has found a better model, of which its past earnings say little. */
    public int advances() {
        return refiner.advances();
    }

    /** It must {@linkplain #hasModel have a model}. */
    public void actionValues(Belief belief, double[] into) {
        tracker.actionValues(refiner.theory(), belief, into);
    }

    /** A copy of what those values come from. */
    public FrozenTheory frozen() {
        return new FrozenTheory(refiner.theory());
    }

    /** About how far each of those values may be wrong. */
    public void standardErrors(Belief belief, double[] into) {
        Theory theory = refiner.theory();
        float[] chances = tracker.chances(theory, belief);
        for (int action = 0; action < into.length; action++) {
            float doubt = Vectors.dot(chances, theory.model.doubts.rows[action], theory.model.states);
            into[action] = HiddenTuning.DOUBT * rewards.scale() * doubt;
        }
    }

    /**
     * ρUCT in the model, for one thread.
     *
     * @param present the belief that a decision starts from
     * @param presentValues which {@link #actionValues} has filled in for that belief
     */
    public Planner newPlanner(
            Supplier<Belief> present, double[] presentValues, ActionMask mask, SearchRules rules, TreeSize size) {
        SplitMix random = new SplitMix(0);
        BeliefSimulator simulator = new BeliefSimulator(refiner::theory, present, presentValues, random);
        return UctPlanner.refining(
                simulator.coding, mask, rules.refining(refiner.theory().discount), simulator, simulator, random, size);
    }

    // State

    /** Empty unless it {@link #seesHiddenState}. Slow, and allocates freely. */
    public Optional<HiddenStates> describe(StepLog log, Belief present) {
        Theory theory = refiner.theory();
        return seesHiddenState()
                ? Optional.of(new Describer(theory, log).describe(tracker.chances(theory, present)))
                : Optional.empty();
    }

    /** What {@link #hasRoom} takes: the steps of tape that its state needs, negated if it needs just that many. */
    public long roomNeeded() {
        long used = tape.capacityUsed();
        return used > tape.capacity() ? -tape.capacity() : used;
    }

    /** Whether it can take the state of a learner that had another share of memory. */
    public boolean hasRoom(long needed) {
        return needed < 0 ? -needed == tape.capacity() : needed <= tape.capacity();
    }

    public long bytes() {
        return tape.words() * Long.BYTES + refiner.bytes();
    }

    @Override
    public void persist(Archive archive) {
        tracker.forget(); // After a revert, an edition may stand for another theory.
        alphabet.persist(archive);
        tape.persist(archive);
        refiner.persist(archive);
        forecasts.persist(archive);
        rewardLead.persist(archive);
        memoryLead.persist(archive);
        remembers = archive.keep(remembers);
        taped = archive.keep(taped);
        strangers = archive.keep(strangers);
    }
}
