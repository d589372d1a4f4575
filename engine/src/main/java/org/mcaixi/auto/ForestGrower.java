package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * Grows a forest from steps whose targets are known, a little at a time and in two rounds: the baseline tree, and then
 * the others. A leaf that may still be split is <em>open</em>, and has a linked list of its steps. In the second round
 * a step is in two lists, that of a general tree and that of a particular one.
 */
final class ForestGrower implements Persistent {
    /** The words that a moment takes here: its target and its successor, in each of its two lists. */
    static final int ITEM_WORDS = 2;

    private static final int FEWEST_STEPS = 8;

    /** The cycles in the latest era, which the present belongs to. */
    private static final int ERA_UNIT = 32;

    /** An open leaf's node, and the number of its cells. */
    private static final int NODE = 0;

    /** An open leaf's first item, and the number of its items. */
    private static final int LIST = 1;

    /** The sum of its items' targets. */
    private static final int SUM = 2;

    private static final int OPEN_LEAF_WORDS = 3;

    private enum Phase {
        SELECT,
        TALLY,
        SCORE,
        PARTITION
    }

    private static final Phase[] PHASES = Phase.values();

    private final RegisterLayout layout;
    private final ReplayBuffer replay;
    private final SplitHistogram histogram;
    private final RegisterPrior prior;
    private final Context context;
    private final WordArray items;
    private final WordArray openLeaves;

    private boolean atBaseline;
    private double noise;

    /** Whether observations have enough in common for one to count as a step of another. */
    private boolean alike;

    private long firstMoment;
    private long present;
    private int steps;

    /** Targets are kept as floats, less the first, so that a large offset costs them no precision. */
    private double origin;

    private double sum;
    private double squares;
    private Phase phase = Phase.SELECT;
    private int openLeaf;

    /** The next item to tally or partition, or the next register to score. */
    private int cursor;

    ForestGrower(JournaledPages pages, RegisterLayout layout, ReplayBuffer replay) {
        this.layout = layout;
        this.replay = replay;
        this.histogram = new SplitHistogram(layout);
        this.prior = new RegisterPrior(layout);
        this.context = new Context(layout);
        this.items = new WordArray(pages);
        this.openLeaves = new WordArray(pages);
    }

    /**
     * Starts on a reset forest, for the moments from {@code first} up to {@code end}. False if there is no room.
     *
     * @param previous how the present trees have fared
     */
    boolean beginBaseline(ValueForest forest, long first, long end, Shrinkage previous) {
        noise = previous.noise();
        alike = previous.weight() >= 1;
        firstMoment = first;
        present = end;
        prior.renew();
        beginRound(true, 1);
        return addOpenLeaf(forest.baselineRoot(), 1);
    }

    /** Starts the second round, on the same moments. False if there is no room. */
    boolean beginActions() {
        beginRound(false, layout.actions);
        for (int action = 0; action < layout.actions; action++) {
            if (!addOpenLeaf(action, 1)) {
                return false;
            }
        }
        return true;
    }

    private void beginRound(boolean baseline, int sharedTrees) {
        release();
        atBaseline = baseline;
        steps = 0;
        sum = 0;
        squares = 0;
        openLeaf = layout.without == Ingredient.GENERAL_TREES ? sharedTrees * OPEN_LEAF_WORDS : 0;
    }

    boolean isAtBaseline() {
        return atBaseline;
    }

    private boolean addOpenLeaf(int node, int cells) {
        int at = openLeaves.append(OPEN_LEAF_WORDS);
        if (at != NONE) {
            openLeaves.setHalves(at + NODE, node, cells);
            openLeaves.setHalves(at + LIST, NONE, 0);
        }
        return at != NONE;
    }

    /** Makes room for the next moment, which must be done for each in turn. */
    boolean addMoment() {
        return items.append(ITEM_WORDS) != NONE;
    }

    /** Gives the latest moment its target, in the first round. */
    void addBaselineTarget(double target) {
        addItem(items.size() - ITEM_WORDS, center(target), 0);
    }

    /** The same, in the second. */
    void addTarget(ValueForest forest, Step step, int observation, double target) {
        double centered = center(target);
        int item = items.size() - ITEM_WORDS;
        addItem(item, centered - forest.baseline(step.from), step.action * OPEN_LEAF_WORDS);
        int at = (layout.actions + observation) * OPEN_LEAF_WORDS;
        if (observation != NONE
                && (at < openLeaves.size()
                        || (at == openLeaves.size() && addOpenLeaf(forest.root(observation), layout.actions)))) {
            addItem(item + 1, centered, at);
        }
    }

    /** Counts a target in the mean and the spread of all, and returns it as measured from the origin. */
    private double center(double target) {
        origin = steps++ == 0 ? target : origin;
        double centered = target - origin;
        sum += centered;
        squares += centered * centered;
        return centered;
    }

    private void addItem(int item, double target, int onto) {
        items.setHigh(item, Float.floatToRawIntBits((float) target));
        push(item, onto);
    }

    private void push(int item, int onto) {
        openLeaves.addReal(onto + SUM, Float.intBitsToFloat(items.high(item)));
        items.setLow(item, openLeaves.high(onto + LIST));
        openLeaves.setHalves(onto + LIST, item, openLeaves.low(onto + LIST) + 1);
    }

    boolean isDone() {
        return openLeaf == openLeaves.size();
    }

    /**
     * Does the next small piece of growing, and returns its cost in {@link GenerationBuilder#WORK_PER_CYCLE}'s units.
     */
    int advance(ValueForest forest, boolean mayBranch) {
        return switch (phase) {
            case SELECT -> select(forest, mayBranch);
            case TALLY -> tally();
            case SCORE -> scoreRegister(forest);
            case PARTITION -> partition();
        };
    }

    private int select(ValueForest forest, boolean mayBranch) {
        if (mayBranch && openLeaves.low(openLeaf + LIST) >= FEWEST_STEPS) {
            histogram.begin(openLeaves.low(openLeaf + NODE), noise / spread());
            enter(Phase.TALLY, openLeaves.high(openLeaf + LIST));
        } else {
            closeLeaf(forest);
        }
        return 8;
    }

    /** The standard deviation of all the targets. */
    private double spread() {
        double mean = sum / steps;
        return Math.sqrt(Math.max(Double.MIN_NORMAL, squares / steps - mean * mean));
    }

    private int tally() {
        double mean = sum / steps;
        double precision = 1 / spread();
        boolean grouped = openLeaves.low(openLeaf + NODE) > 1;
        int work = 0;
        for (; cursor != NONE && work < 1024; cursor = items.low(cursor)) {
            int action = recall(cursor);
            if (action != NONE) {
                double target = Float.intBitsToFloat(items.high(cursor));
                histogram.tally(context, grouped ? action : 0, (target - mean) * precision);
            }
            work += 32 + layout.registers.size();
        }
        if (cursor == NONE) {
            enter(Phase.SCORE, 0);
        }
        return work;
    }

    private int scoreRegister(ValueForest forest) {
        int work = histogram.scoreRegister(cursor, mayAsk(cursor) ? prior.cost(cursor) : Double.POSITIVE_INFINITY);
        cursor++;
        if (cursor == layout.registers.size()) {
            if (histogram.bestQuestion() != NONE && branch(forest)) {
                enter(Phase.PARTITION, openLeaves.high(openLeaf + LIST));
            } else {
                closeLeaf(forest);
            }
        }
        return work;
    }

    /**
     * Where observations have little in common, a tree that serves them all would ask about the past only to tell them
     * apart, and so split each into many states for nothing.
     */
    private boolean mayAsk(int register) {
        boolean particular = !atBaseline && openLeaves.low(openLeaf + NODE) == layout.actions;
        return register < layout.sensors || (layout.without != Ingredient.MEMORY && (particular || alike));
    }

    private boolean branch(ValueForest forest) {
        int cells = openLeaves.low(openLeaf + NODE);
        prior.count(Question.register(histogram.bestQuestion()));
        int yes = forest.split(openLeaves.high(openLeaf + NODE), histogram.bestQuestion(), cells);
        return yes != NONE && addOpenLeaf(yes, cells) && addOpenLeaf(yes + 1, cells);
    }

    private int partition() {
        int item = cursor;
        cursor = items.low(item);
        if (recall(item) != NONE) {
            push(
                    item,
                    openLeaves.size() - (Question.holds(histogram.bestQuestion(), context) ? 2 : 1) * OPEN_LEAF_WORDS);
        }
        if (cursor == NONE) {
            nextOpenLeaf();
        }
        return 32 + layout.words();
    }

    /** Leaves the open leaf unsplit. */
    private void closeLeaf(ValueForest forest) {
        if (atBaseline && openLeaves.low(openLeaf + LIST) > 0) {
            forest.fitBaseline(
                    openLeaves.high(openLeaf + NODE),
                    openLeaves.real(openLeaf + SUM) / openLeaves.low(openLeaf + LIST) - sum / steps);
        }
        nextOpenLeaf();
    }

    private void nextOpenLeaf() {
        openLeaf += OPEN_LEAF_WORDS;
        phase = Phase.SELECT;
    }

    private void enter(Phase next, int start) {
        phase = next;
        cursor = start;
    }

    private int recall(int item) {
        long moment = firstMoment + item / ITEM_WORDS;
        int action = replay.read(moment, context);
        if (!atBaseline) { // A baseline must mean the same in every era.
            setEra(context, moment);
        }
        return action;
    }

    /** Sets a context's era to what it was for these trees. */
    void setEra(Context past, long moment) {
        past.set(layout.era, LogTimeScale.reading(Math.max(0, present - moment) / ERA_UNIT));
    }

    int words() {
        return items.size() + openLeaves.size();
    }

    int openLeafWords() {
        return openLeaves.size();
    }

    /** Gives up its lists, once the forest is grown. */
    void release() {
        items.clear();
        openLeaves.clear();
        openLeaf = 0;
    }

    @Override
    public void persist(Archive archive) {
        histogram.persist(archive);
        prior.persist(archive);
        atBaseline = archive.keep(atBaseline);
        noise = archive.keep(noise);
        alike = archive.keep(alike);
        items.persist(archive);
        openLeaves.persist(archive);
        firstMoment = archive.keep(firstMoment);
        present = archive.keep(present);
        steps = archive.keep(steps);
        origin = archive.keep(origin);
        sum = archive.keep(sum);
        squares = archive.keep(squares);
        phase = archive.keep(phase, PHASES);
        openLeaf = archive.keep(openLeaf);
        cursor = archive.keep(cursor);
    }
}
