package org.mcaixi.store;

import static org.mcaixi.store.WordArray.NONE;

/**
 * Records of equal width, numbered as they were added, and found by a key that is already a good hash. It is Litwin's
 * linear hashing: each record brings one bucket, which takes over part of one other, so nothing is ever rehashed whole.
 */
public final class RecordTable implements Persistent {
    private static final int KEY = 0;

    /** The first record of the bucket of this number, and the record after this one in its own bucket. */
    private static final int LINKS = 1;

    private static final int HEADER = 2;

    private final WordArray words;
    private final int width;
    private int count;

    public RecordTable(JournaledPages pages, int fields) {
        this(new WordArray(pages), HEADER + fields, 0);
    }

    private RecordTable(WordArray words, int width, int count) {
        this.words = words;
        this.width = width;
        this.count = count;
    }

    /** As {@link WordArray#frozen}. */
    public RecordTable frozen() {
        return new RecordTable(words.frozen(), width, count);
    }

    public int count() {
        return count;
    }

    /** The words that hold the records. */
    public WordArray words() {
        return words;
    }

    /** Where a record's first field is in {@link #words}. */
    public int at(int record) {
        return record * width + HEADER;
    }

    public long key(int record) {
        return words.get(record * width + KEY);
    }

    /** The record with this key, or {@link WordArray#NONE}. */
    public int find(long key) {
        int record = count == 0 ? NONE : first(bucket(key));
        while (record != NONE && key(record) != key) {
            record = next(record);
        }
        return record;
    }

    /** Adds a record of zeros under a new key; {@link WordArray#NONE} if the heap has no room for now. */
    public int add(long key) {
        if (words.append(width) == NONE) {
            return NONE;
        }
        int record = count++;
        words.set(record * width + KEY, key);
        words.setHigh(record * width + LINKS, NONE);
        splitBucket(record - Integer.highestOneBit(record));
        link(record);
        return record;
    }

    private void splitBucket(int bucket) {
        int record = first(bucket);
        words.setHigh(bucket * width + LINKS, NONE);
        while (record != NONE) {
            int next = next(record);
            link(record);
            record = next;
        }
    }

    private void link(int record) {
        int bucket = bucket(key(record));
        words.setLow(record * width + LINKS, first(bucket));
        words.setHigh(bucket * width + LINKS, record);
    }

    private int bucket(long key) {
        int half = Integer.highestOneBit(count);
        int bucket = (int) key & (2 * half - 1);
        return bucket < count ? bucket : bucket - half;
    }

    private int first(int bucket) {
        return words.high(bucket * width + LINKS);
    }

    private int next(int record) {
        return words.low(record * width + LINKS);
    }

    public void clear() {
        count = 0;
        words.clear();
    }

    @Override
    public void persist(Archive archive) {
        count = archive.keep(count);
        words.persist(archive);
    }
}
