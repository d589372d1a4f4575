package org.mcaixi.auto;

import static org.mcaixi.store.Words.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Pages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.Words;

/**
 * Grows a forest from steps whose worth is known, a little at a time. Each leaf that waits its turn is a <em>bud</em>,
 * with a linked list of its steps; a step is in two lists, that of a general tree and that of a particular one.
 */
final class Grower implements Persistent {
    /** The words that a moment takes here: its worth and its successor, in each of its two lists. */
    static final int ITEM_WORDS = 2;

    private static final int FEWEST_STEPS = 8;

    /** A bud's node, and the number of its cells. */
    private static final int NODE = 0;

    /** A bud's first item, and the number of its items. */
    private static final int LIST = 1;

    private static final int BUD_WORDS = 2;

    private enum Phase {
        PICK,
        TALLY,
        JUDGE,
        DIVIDE
    }

    private static final Phase[] PHASES = Phase.values();

    private final Layout layout;
    private final Experience experience;
    private final Histogram histogram;
    private final RegisterPrior prior;
    private final Context context;
    private final Words items;
    private final Words buds;

    private double noise;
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

    Grower(Pages pages, Layout layout, Experience experience) {
        this.layout = layout;
        this.experience = experience;
        this.histogram = new Histogram(layout);
        this.prior = new RegisterPrior(layout);
        this.context = new Context(layout);
        this.items = new Words(pages);
        this.buds = new Words(pages);
    }

    /** Starts on a replanted forest, for the moments from {@code first} up to {@code end}. False if there is no room. */
    boolean begin(long first, long end, double noise) {
        this.noise = noise;
        items.clear();
        buds.clear();
        firstMoment = first;
        present = end;
        steps = 0;
        sum = 0;
        squares = 0;
        bud = layout.without == Ingredient.GENERAL_TREES ? layout.actions * BUD_WORDS : 0;
        prior.renew();
        for (int action = 0; action < layout.actions; action++) {
            if (!addBud(action, 1)) {
                return false;
            }
        }
        return true;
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

    /** Files the step from the moment that was last skipped. */
    void file(Forest forest, int action, int observation, double worth) {
        origin = steps++ == 0 ? worth : origin;
        float kept = (float) (worth - origin);
        sum += kept;
        squares += (double) kept * kept;
        int item = items.size() - ITEM_WORDS;
        items.setHigh(item, Float.floatToRawIntBits(kept));
        items.setHigh(item + 1, Float.floatToRawIntBits(kept));
        push(item, action * BUD_WORDS);
        int at = (layout.actions + observation) * BUD_WORDS;
        if (observation != NONE
                && (at < buds.size() || (at == buds.size() && addBud(forest.root(observation), layout.actions)))) {
            push(item + 1, at);
        }
    }

    private void push(int item, int onto) {
        items.setLow(item, buds.high(onto + LIST));
        buds.setHalves(onto + LIST, item, buds.low(onto + LIST) + 1);
    }

    boolean isDone() {
        return bud == buds.size();
    }

    /** Does the next small piece of growing, and returns its cost in {@link Regrowth#EFFORT}'s units. */
    int advance(Forest forest, boolean mayBranch) {
        return switch (phase) {
            case PICK -> pick(mayBranch);
            case TALLY -> tally();
            case JUDGE -> judge(forest);
            case DIVIDE -> divide();
        };
    }

    private int pick(boolean mayBranch) {
        if (mayBranch && buds.low(bud + LIST) >= FEWEST_STEPS) {
            histogram.begin(buds.low(bud + NODE), noise / spread());
            enter(Phase.TALLY, buds.high(bud + LIST));
        } else {
            bud += BUD_WORDS;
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

    private int judge(Forest forest) {
        int effort = histogram.judge(cursor, prior.cost(cursor));
        cursor++;
        if (cursor == layout.registers.size()) {
            if (histogram.bestQuestion() != NONE && branch(forest)) {
                enter(Phase.DIVIDE, buds.high(bud + LIST));
            } else {
                finishBud();
            }
        }
        return effort;
    }

    private boolean branch(Forest forest) {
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
        date(context, moment);
        return action;
    }

    /** Sets a context's era to what it was for these trees. */
    void date(Context past, long moment) {
        past.set(layout.era, Layout.CLOCK.reading(Math.max(0, present - moment) >>> 5));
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
        noise = archive.keep(noise);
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
