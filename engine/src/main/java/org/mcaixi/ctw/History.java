package org.mcaixi.ctw;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Context;
import org.mcaixi.model.Learner;
import org.mcaixi.model.Shape;

/**
 * The bits that the trees have learnt from, packed first bit highest, which chains and singletons point into.
 *
 * <p>Bits can enter the context without being learnt, so the history is a row of <em>segments</em>, each an unbroken
 * run of cycles:
 *
 * <pre>
 *   32 bits       where the previous segment starts, or 0
 *   span bits     the context before the first cycle
 *   ...           the cycles; one that ends its episode is followed by the next first observation, in a cycle's form
 * </pre>
 */
final class History {
    private static final int LINK_BITS = 32;

    /** A word of zeros comes first, so that no window starts before the array. */
    private static final int FIRST_POSITION = Long.SIZE;

    private final PagedWords words;
    private final Shape shape;
    private int length = FIRST_POSITION;
    private int lastSegment;

    History(PageSupply supply, Shape shape) {
        this.words = new PagedWords(supply);
        this.shape = shape;
    }

    static long pagesFor(Shape shape, int cycles) {
        return PagedWords.pagesFor(wordsFor(FIRST_POSITION + bitsFor(shape, cycles)));
    }

    /** The bits of some cycles, if the first and the second each start a segment, and of any first observation. */
    private static long bitsFor(Shape shape, int cycles) {
        Coding coding = shape.coding();
        return 2L * (LINK_BITS + shape.span()) + (cycles + (coding.hasEpisodes() ? 1L : 0)) * coding.cycleBits();
    }

    private static long wordsFor(long bits) {
        return bits / Long.SIZE + 1;
    }

    /** The position of the next bit. */
    int length() {
        return length;
    }

    int lastSegment() {
        return lastSegment;
    }

    long bytes() {
        return wordsFor(length) * Long.BYTES;
    }

    /** Makes room for some cycles; false if there is none, or if positions would overflow. */
    boolean ensureRoom(int cycles) {
        long bits = length + bitsFor(shape, cycles);
        return bits <= Integer.MAX_VALUE && words.ensure(wordsFor(bits));
    }

    /** The 64 bits before {@code position}, youngest lowest, as in a {@link Context}. */
    long window(int position) {
        int word = position >>> 6;
        return words.get(word - 1) << position | words.get(word) >>> 1 >>> ~position;
    }

    int bit(int position) {
        return (int) (words.get(position >>> 6) >>> ~position) & 1;
    }

    /**
     * How many bits, at ages from {@code start} up to but not including {@code end}, the context of {@code position}
     * shares with {@code context} before they first differ.
     */
    int sharedBits(int position, Context context, int start, int end) {
        for (int age = start; age < end; age += Long.SIZE) {
            long difference = window(position - age) ^ context.window(age);
            if (difference != 0) {
                return Math.min(age + Long.numberOfTrailingZeros(difference), end) - start;
            }
        }
        return end - start;
    }

    /** The same for a node's chain, from its label if that is long enough to tell. */
    int sharedBits(long chain, NodePool pool, int node, Context context) {
        int start = Chain.start(chain);
        int shared = Chain.sharedLabelBits(chain, context.window(start));
        return shared < Chain.LABEL_BITS
                ? Math.min(shared, Chain.end(chain) - start)
                : sharedBits(pool.origin(node), context, start, Chain.end(chain));
    }

    /** Appends the low {@code count} bits, up to 64, highest first. */
    void append(long bits, int count) {
        if (count == 0) {
            return;
        }
        long topmost = bits << -count;
        int word = length >>> 6;
        words.set(word, words.get(word) | topmost >>> length);
        if ((length & 63) + count > Long.SIZE) {
            words.set(word + 1, topmost << -length);
        }
        length += count;
    }

    /** Appends the latest {@code count} bits of a context. */
    void append(Context context, int count) {
        for (int left = count; left > 0; left -= Long.SIZE) {
            int bits = Math.min(left, Long.SIZE);
            append(context.window(left - bits), bits);
        }
    }

    void startSegment(Context context) {
        int start = length;
        append(lastSegment, LINK_BITS);
        lastSegment = start;
        append(context, shape.span());
    }

    /** Goes back to earlier values of {@link #length} and {@link #lastSegment}. */
    void truncate(int earlierLength, int earlierSegment) {
        int word = earlierLength >>> 6;
        words.set(word, words.get(word) & ~(-1L >>> earlierLength));
        while (word < length >>> 6) {
            words.set(++word, 0);
        }
        length = earlierLength;
        lastSegment = earlierSegment;
    }

    void replay(Learner learner) {
        Deque<Integer> starts = new ArrayDeque<>();
        for (int start = lastSegment; start != 0; start = (int) read(start, LINK_BITS)) {
            starts.push(start);
        }
        while (!starts.isEmpty()) {
            int start = starts.pop();
            replaySegment(start + LINK_BITS, starts.isEmpty() ? length : starts.element(), learner);
        }
    }

    private void replaySegment(int from, int to, Learner learner) {
        Coding coding = shape.coding();
        int firstCycle = from + shape.span();
        for (int position = from; position < firstCycle; position++) {
            learner.skip(bit(position), 1);
        }
        boolean ended = false;
        for (int cycle = firstCycle; cycle < to; cycle += coding.cycleBits()) {
            int percept = cycle + coding.actionBits();
            long observation = read(percept, coding.observationBits());
            long rewardCode = read(percept + coding.observationBits(), coding.rewardBits());
            if (ended) {
                learner.beginEpisode(observation);
            } else {
                learner.learn((int) read(cycle, coding.actionBits()), observation, rewardCode);
            }
            ended = !ended && coding.ends(rewardCode);
        }
    }

    private long read(int position, int count) {
        return window(position + count) & Coding.mask(count);
    }

    /** Becomes equal to {@code source}; false if there is no room. */
    boolean copyFrom(History source) {
        length = source.length;
        lastSegment = source.lastSegment;
        return words.copyFrom(source.words);
    }
}
