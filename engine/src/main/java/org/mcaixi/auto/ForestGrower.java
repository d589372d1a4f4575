package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * Grows a forest from steps whose worth is known, a little at a time and in two rounds: the baseline tree, and then the
 * others. Each leaf that waits its turn is a <em>bud</em>, with a linked list of its steps. In the second round a step
 * is in two lists, that of a general tree and that of a particular one.
 */
final class ForestGrower implements Persistent {
    /** The words that a moment takes here: its worth and its successor, in each of its two lists. */
    static final int ITEM_WORDS = 2;

    private static final int FEWEST_STEPS = 8;

    /** The cycles in the latest era, which the present belongs to. */
    private static final int ERA_UNIT = 32;

    /** A bud's node, and the number of its cells. */
    private static final int NODE = 0;

    /** A bud's first item, and the number of its items. */
    private static final int LIST = 1;

    /** The sum of its items' worths. */
    private static final int SUM = 2;

    private static final int BUD_WORDS = 3;

    private enum Phase {
        PICK,
        TALLY,
        JUDGE,
        DIVIDE
    }

    private static final Phase[] PHASES = Phase.values();

    private final RegisterLayout layout;
    private final ReplayBuffer experience;
    private final SplitHistogram histogram;
    private final RegisterPrior prior;
    private final Context context;
    private final WordArray items;
    private final WordArray buds;

    private boolean atBaseline;
    private double noise;

    /** Whether observations have enough in common for one to count as a step of another. */
    private boolean alike;

    private long firstMoment;
    private long present;
    private int steps;

    /** Worths are kept as floats, less the first, so that a large offset costs them no precision. */
    private double origin;

    private double sum;
    private double squares;
    private Phase phase = Phase.PICK;
    private int bud;

    /** The next item to tally or divide, or the next register to judge. */
    private int cursor;

    ForestGrower(JournaledPages pages, RegisterLayout layout, ReplayBuffer experience) {
        this.layout = layout;
        this.experience = experience;
        this.histogram = new SplitHistogram(layout);
        this.prior = new RegisterPrior(layout);
        this.context = new Context(layout);
        this.items = new WordArray(pages);
        this.buds = new WordArray(pages);
    }

    /**
     * Starts on a replanted forest, for the moments from {@code first} up to {@code end}. False if there is no room.
     *
     * @param elder how the present trees have fared
     */
    boolean beginBaseline(ValueForest forest, long first, long end, Shrinkage elder) {
        noise = elder.noise();
        alike = elder.weight() >= 1;
        firstMoment = first;
        present = end;
        prior.renew();
        beginRound(true, 1);
        return addBud(forest.baselineRoot(), 1);
    }

    /** Starts the second round, on the same moments. False if there is no room. */
    boolean beginActions() {
        beginRound(false, layout.actions);
        for (int action = 0; action < layout.actions; action++) {
            if (!addBud(action, 1)) {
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
        bud = layout.without == Ingredient.GENERAL_TREES ? sharedTrees * BUD_WORDS : 0;
    }

    boolean isAtBaseline() {
        return atBaseline;
    }

    private boolean addBud(int node, int cells) {
        int at = buds.append(BUD_WORDS);
        if (at != NONE) {
            buds.setHalves(at + NODE, node, cells);
            buds.setHalves(at + LIST, NONE, 0);
        }
        return at != NONE;
    }

    /** Makes room for the next moment, which must be done for each in turn. */
    boolean skip() {
        return items.append(ITEM_WORDS) != NONE;
    }

    /** Files the step from the moment that was last skipped, in the first round. */
    void fileBaseline(double worth) {
        file(items.size() - ITEM_WORDS, note(worth), 0);
    }

    /** Files it in the second. */
    void file(ValueForest forest, Step step, int observation, double worth) {
        double noted = note(worth);
        int item = items.size() - ITEM_WORDS;
        file(item, noted - forest.baseline(step.from), step.action * BUD_WORDS);
        int at = (layout.actions + observation) * BUD_WORDS;
        if (observation != NONE
                && (at < buds.size() || (at == buds.size() && addBud(forest.root(observation), layout.actions)))) {
            file(item + 1, noted, at);
        }
    }

    /** Counts a worth in the mean and the spread of all, and returns it as measured from the origin. */
    private double note(double worth) {
        origin = steps++ == 0 ? worth : origin;
        double noted = worth - origin;
        sum += noted;
        squares += noted * noted;
        return noted;
    }

    private void file(int item, double worth, int onto) {
        items.setHigh(item, Float.floatToRawIntBits((float) worth));
        push(item, onto);
    }

    private void push(int item, int onto) {
        buds.addReal(onto + SUM, Float.intBitsToFloat(items.high(item)));
        items.setLow(item, buds.high(onto + LIST));
        buds.setHalves(onto + LIST, item, buds.low(onto + LIST) + 1);
    }

    boolean isDone() {
        return bud == buds.size();
    }

    /** Does the next small piece of growing, and returns its cost in {@link GenerationBuilder#EFFORT}'s units. */
    int advance(ValueForest forest, boolean mayBranch) {
        return switch (phase) {
            case PICK -> pick(forest, mayBranch);
            case TALLY -> tally();
            case JUDGE -> judge(forest);
            case DIVIDE -> divide();
        };
    }

    private int pick(ValueForest forest, boolean mayBranch) {
        if (mayBranch && buds.low(bud + LIST) >= FEWEST_STEPS) {
            histogram.begin(buds.low(bud + NODE), noise / spread());
            enter(Phase.TALLY, buds.high(bud + LIST));
        } else {
            leave(forest);
        }
        return 8;
    }

    /** The standard deviation of all the worths. */
    private double spread() {
        double mean = sum / steps;
        return Math.sqrt(Math.max(Double.MIN_NORMAL, squares / steps - mean * mean));
    }

    private int tally() {
        double mean = sum / steps;
        double precision = 1 / spread();
        boolean grouped = buds.low(bud + NODE) > 1;
        int effort = 0;
        for (; cursor != NONE && effort < 1024; cursor = items.low(cursor)) {
            int action = recall(cursor);
            if (action != NONE) {
                double worth = Float.intBitsToFloat(items.high(cursor));
                histogram.tally(context, grouped ? action : 0, (worth - mean) * precision);
            }
            effort += 32 + layout.registers.size();
        }
        if (cursor == NONE) {
            enter(Phase.JUDGE, 0);
        }
        return effort;
    }

    private int judge(ValueForest forest) {
        int effort = histogram.judge(cursor, mayAsk(cursor) ? prior.cost(cursor) : Double.POSITIVE_INFINITY);
        cursor++;
        if (cursor == layout.registers.size()) {
            if (histogram.bestQuestion() != NONE && branch(forest)) {
                enter(Phase.DIVIDE, buds.high(bud + LIST));
            } else {
                leave(forest);
            }
        }
        return effort;
    }

    /**
     * Where observations have little in common, a tree that serves them all would ask about the past only to tell them
     * apart, and so split each into many states for nothing.
     */
    private boolean mayAsk(int register) {
        boolean particular = !atBaseline && buds.low(bud + NODE) == layout.actions;
        return register < layout.sensors || (layout.without != Ingredient.MEMORY && (particular || alike));
    }

    private boolean branch(ValueForest forest) {
        int cells = buds.low(bud + NODE);
        prior.count(Question.register(histogram.bestQuestion()));
        int yes = forest.split(buds.high(bud + NODE), histogram.bestQuestion(), cells);
        return yes != NONE && addBud(yes, cells) && addBud(yes + 1, cells);
    }

    private int divide() {
        int item = cursor;
        cursor = items.low(item);
        if (recall(item) != NONE) {
            push(item, buds.size() - (Question.holds(histogram.bestQuestion(), context) ? 2 : 1) * BUD_WORDS);
        }
        if (cursor == NONE) {
            finishBud();
        }
        return 32 + layout.words();
    }

    /** Lets the bud stay a leaf. */
    private void leave(ValueForest forest) {
        if (atBaseline && buds.low(bud + LIST) > 0) {
            forest.fitBaseline(buds.high(bud + NODE), buds.real(bud + SUM) / buds.low(bud + LIST) - sum / steps);
        }
        finishBud();
    }

    private void finishBud() {
        bud += BUD_WORDS;
        phase = Phase.PICK;
    }

    private void enter(Phase next, int start) {
        phase = next;
        cursor = start;
    }

    private int recall(int item) {
        long moment = firstMoment + item / ITEM_WORDS;
        int action = experience.read(moment, context);
        if (!atBaseline) { // A baseline must mean the same in every era.
            date(context, moment);
        }
        return action;
    }

    /** Sets a context's era to what it was for these trees. */
    void date(Context past, long moment) {
        past.set(layout.era, LogTimeScale.reading(Math.max(0, present - moment) / ERA_UNIT));
    }

    int words() {
        return items.size() + buds.size();
    }

    int budWords() {
        return buds.size();
    }

    /** Gives up its lists, once the forest is grown. */
    void release() {
        items.clear();
        buds.clear();
        bud = 0;
    }

    @Override
    public void persist(Archive archive) {
        histogram.persist(archive);
        prior.persist(archive);
        atBaseline = archive.keep(atBaseline);
        noise = archive.keep(noise);
        alike = archive.keep(alike);
        items.persist(archive);
        buds.persist(archive);
        firstMoment = archive.keep(firstMoment);
        present = archive.keep(present);
        steps = archive.keep(steps);
        origin = archive.keep(origin);
        sum = archive.keep(sum);
        squares = archive.keep(squares);
        phase = archive.keep(phase, PHASES);
        bud = archive.keep(bud);
        cursor = archive.keep(cursor);
    }
}
