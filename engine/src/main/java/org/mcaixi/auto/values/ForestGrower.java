package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/** Grows a fit's trees on the {@link Rows}: sorts those by key, grows each key's tree, and then each shared one. */
final class ForestGrower implements Persistent {
    /** The words that a row takes here: its item, and at most one key's range. */
    static final int WORDS_PER_ROW = 2;

    private enum Phase {
        COUNT_KEYS,
        PLACE_KEYS,
        SORT,
        TABLE,
        SHARED,
        DONE
    }

    private static final Phase[] PHASES = Phase.values();

    private final ValueSpec spec;
    private final Rows rows;
    private final Items items;
    private final SplitRules rules;
    private final TreeGrower trees;

    /** The start and the end of each key's items, after those of the rows that have no key. */
    private final WordArray ranges;

    private Phase phase = Phase.DONE;
    private int cursor;

    /** Whether the fit has dropped its keys since the rows were made, so that all have the same. */
    private boolean oneKey;

    ForestGrower(JournaledPages pages, ValueSpec spec, Rows rows, SplitMix random) {
        this.spec = spec;
        this.rows = rows;
        this.items = new Items(pages);
        this.rules = new SplitRules(spec, rows);
        this.trees = new TreeGrower(pages, spec, rules, rows, items, random);
        this.ranges = new WordArray(pages);
    }

    void begin(boolean allHaveOneKey) {
        oneKey = allHaveOneKey;
        enter(rows.spread() > 0 ? Phase.COUNT_KEYS : Phase.DONE);
    }

    boolean isDone() {
        return phase == Phase.DONE;
    }

    /** Does the next small piece of growing, and returns the work. */
    int advance(Fit fit, Fit previous) {
        if (!trees.isDone()) {
            return trees.advance(fit, previous);
        }
        switch (phase) {
            case COUNT_KEYS -> countKey();
            case PLACE_KEYS -> placeKey();
            case SORT -> sortRow();
            case TABLE -> openTable(fit, previous);
            default -> openShared(fit, previous);
        }
        return 30;
    }

    private int rangeOf(int row) {
        return oneKey ? 1 : rows.key(row) + 1;
    }

    private void countKey() {
        int range = rangeOf(cursor);
        if ((range >= ranges.size() && ranges.append(range + 1 - ranges.size()) == NONE) || !items.grow()) {
            finish();
            return;
        }
        ranges.setLow(range, ranges.low(range) + 1);
        if (++cursor == rows.count()) {
            enter(Phase.PLACE_KEYS);
        }
    }

    /** Turns a count into an empty range at the right start. The last key comes first. */
    private void placeKey() {
        int range = ranges.size() - 1 - cursor;
        int end = cursor == 0 ? items.count() : ranges.high(range + 1);
        ranges.setHalves(range, end - ranges.low(range), end - ranges.low(range));
        if (++cursor == ranges.size()) {
            enter(Phase.SORT);
        }
    }

    private void sortRow() {
        int range = rangeOf(cursor);
        double target = (rows.target(cursor) - rows.mean()) / rows.spread() * SplitHistogram.UNIT;
        int bounded = (int) Math.max(-SplitHistogram.FARTHEST, Math.min(SplitHistogram.FARTHEST, target));
        items.set(ranges.low(range), bounded, cursor, rows.action(cursor));
        ranges.setLow(range, ranges.low(range) + 1);
        if (++cursor == rows.count()) {
            enter(Phase.TABLE);
        }
    }

    private void openTable(Fit fit, Fit previous) {
        if (cursor == 0) {
            rules.forTable(fit, previous);
        }
        if (++cursor < ranges.size() && fit.forest.keying.isExact()) {
            trees.open(fit.forest.root(cursor - 1), ranges.high(cursor), ranges.low(cursor));
        } else {
            enter(Phase.SHARED);
        }
    }

    private void openShared(Fit fit, Fit previous) {
        if (cursor == fit.forest.sharedTrees() || spec.without() == Ingredient.GENERAL_TREES) {
            finish();
        } else {
            rules.forSharedTree(cursor, fit, previous);
            trees.open(cursor++, 0, items.count());
        }
    }

    private void finish() {
        items.clear();
        ranges.clear();
        enter(Phase.DONE);
    }

    private void enter(Phase next) {
        phase = next;
        cursor = 0;
    }

    int words() {
        return items.count() + ranges.size() + trees.words();
    }

    @Override
    public void persist(Archive archive) {
        items.persist(archive);
        rules.persist(archive);
        trees.persist(archive);
        ranges.persist(archive);
        phase = archive.keep(phase, PHASES);
        cursor = archive.keep(cursor);
        oneKey = archive.keep(oneKey);
    }
}
