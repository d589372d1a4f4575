package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Rows.LANES;
import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * Splits leaves for as long as some question earns its cost, a little at a time. A leaf that may still be split is
 * <em>open</em>, and waits on a stack with its range of {@link Items}.
 */
final class TreeGrower implements Persistent {
    /** An open leaf is its node, and the start and the end of its range. */
    private static final int OPEN_LEAF_WORDS = 2;

    /** A node whose sample shows nothing looks at this many times as much. */
    private static final int SAMPLE_GROWTH = 8;

    /** In nats. Where a question that explained every target would have no more, none is tried. */
    private static final double LEAST_EVIDENCE = 2;

    /** The rows in one piece of work. */
    private static final int BATCH = 128;

    private enum Phase {
        SELECT,
        TOTAL,
        TALLY,
        SCORE,
        PARTITION
    }

    private static final Phase[] PHASES = Phase.values();

    private final SplitRules rules;
    private final Rows rows;
    private final Items items;
    private final SplitHistogram histogram;
    private final SplitChooser chooser;
    private final SplitMix random;
    private final WordArray openLeaves;

    private Phase phase = Phase.SELECT;
    private int node;
    private int start;
    private int end;

    /** One row is looked at in every so many. */
    private int stride;

    private int jitter;
    private int word;

    /** The next row to look at or partition, or the next feature to score. */
    private int cursor;

    /** Where the rows that say no begin. */
    private int boundary;

    TreeGrower(JournaledPages pages, ValueSpec spec, SplitRules rules, Rows rows, Items items, SplitMix random) {
        this.rules = rules;
        this.rows = rows;
        this.items = items;
        this.random = random;
        this.histogram = new SplitHistogram(spec.actions());
        this.chooser = new SplitChooser(spec.memories(), rules, rows, histogram, random);
        this.openLeaves = new WordArray(pages);
    }

    void open(int leaf, int first, int afterLast) {
        int at = afterLast - first >= rules.fewestRows ? openLeaves.append(OPEN_LEAF_WORDS) : NONE;
        if (at != NONE) {
            openLeaves.set(at, leaf);
            openLeaves.setHalves(at + 1, first, afterLast);
        }
    }

    boolean isDone() {
        return phase == Phase.SELECT && openLeaves.size() == 0;
    }

    /** Does the next small piece of growing, and returns the work. */
    int advance(Fit fit, Fit previous) {
        return switch (phase) {
            case SELECT -> select(fit);
            case TOTAL -> total(fit, previous);
            case TALLY -> tally();
            case SCORE -> score(fit, previous);
            case PARTITION -> partition(fit);
        };
    }

    private int select(Fit fit) {
        int at = openLeaves.size() - OPEN_LEAF_WORDS;
        node = (int) openLeaves.get(at);
        start = openLeaves.high(at + 1);
        end = openLeaves.low(at + 1);
        openLeaves.drop(OPEN_LEAF_WORDS);
        if (fit.roomForLeaves() > 0) {
            look((end - start) / rules.sample());
        }
        return 80;
    }

    private void look(int everySoMany) {
        stride = Math.max(1, everySoMany);
        jitter = (int) random.nextLong() | 1;
        histogram.begin();
        chooser.begin();
        enter(Phase.TOTAL, 0);
    }

    private int sampleSize() {
        return (end - start) / stride;
    }

    /** One from each stretch of {@link #stride}, at no fixed place, which might keep time with the episodes. */
    private long sampled(int index) {
        long fraction = Integer.toUnsignedLong(index * jitter);
        return items.get(start + index * stride + (int) ((fraction * stride) >>> Integer.SIZE));
    }

    private int total(Fit fit, Fit previous) {
        int first = cursor;
        cursor = Math.min(sampleSize(), first + BATCH);
        for (int index = first; index < cursor; index++) {
            long item = sampled(index);
            histogram.total(Items.action(item), Items.target(item));
        }
        int work = 60 + 9 * (cursor - first);
        if (cursor == sampleSize()) {
            boolean varies = histogram.close(rules.varianceFloor) > LEAST_EVIDENCE;
            nextWord(varies ? 0 : rows.featureWords(), fit, previous);
        }
        return work;
    }

    private void nextWord(int first, Fit fit, Fit previous) {
        for (word = first; word * LANES < rules.askable; word++) {
            for (int feature = word * LANES; feature < (word + 1) * LANES; feature++) {
                if (rules.mayAsk(feature, end - start, fit, previous)) {
                    enter(Phase.TALLY, 0);
                    return;
                }
            }
        }
        if (chooser.hasChosen()) {
            boundary = end;
            enter(Phase.PARTITION, start);
        } else if (stride > 1) {
            look(stride / SAMPLE_GROWTH);
        } else {
            phase = Phase.SELECT;
        }
    }

    private int tally() {
        int first = cursor;
        int last = Math.min(sampleSize(), first + BATCH);
        for (int index = first; index < last; index++) {
            long item = sampled(index);
            histogram.tally(rows.bins(Items.row(item), word), Items.action(item), Items.target(item));
        }
        enter(last == sampleSize() ? Phase.SCORE : Phase.TALLY, last == sampleSize() ? word * LANES : last);
        return 40 + 28 * (last - first);
    }

    private int score(Fit fit, Fit previous) {
        int feature = cursor++;
        int work = rules.mayAsk(feature, end - start, fit, previous) ? chooser.consider(feature, previous.prior) : 20;
        histogram.clear(feature % LANES);
        if (cursor % LANES == 0) {
            nextWord(word + 1, fit, previous);
        }
        return work;
    }

    private int partition(Fit fit) {
        int done = 0;
        for (; done < BATCH && cursor < boundary; done++) {
            if (chooser.saysYes(Items.row(items.get(cursor)))) {
                cursor++;
            } else {
                items.swap(cursor, --boundary);
            }
        }
        if (cursor == boundary) {
            branch(fit);
        }
        return 100 + 20 * done;
    }

    private void branch(Fit fit) {
        Question question = chooser.question();
        int yes = fit.forest.split(node, question);
        if (yes != NONE) {
            fit.prior.count(question.feature);
            // The smaller child comes off the stack first, which keeps the stack short.
            boolean fewerSayYes = boundary - start < end - boundary;
            open(fewerSayYes ? yes + 1 : yes, fewerSayYes ? boundary : start, fewerSayYes ? end : boundary);
            open(fewerSayYes ? yes : yes + 1, fewerSayYes ? start : boundary, fewerSayYes ? boundary : end);
        }
        phase = Phase.SELECT;
    }

    private void enter(Phase next, int first) {
        phase = next;
        cursor = first;
    }

    int words() {
        return openLeaves.size();
    }

    @Override
    public void persist(Archive archive) {
        histogram.persist(archive);
        chooser.persist(archive);
        openLeaves.persist(archive);
        phase = archive.keep(phase, PHASES);
        node = archive.keep(node);
        start = archive.keep(start);
        end = archive.keep(end);
        stride = archive.keep(stride);
        jitter = archive.keep(jitter);
        word = archive.keep(word);
        cursor = archive.keep(cursor);
        boundary = archive.keep(boundary);
    }
}
