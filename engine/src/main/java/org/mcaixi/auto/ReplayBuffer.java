package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.memory.Heap;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * The latest <em>moments</em>, or time steps, in a ring that forgets the oldest. Moments are numbered from 0. Each
 * holds a context and, unless learning broke off there, the step that led from it to the next moment.
 */
final class ReplayBuffer implements Persistent {
    /** The action, or NONE; and the reward's symbol with {@link #ENDS}. */
    private static final int HEADER = 0;

    private static final int REWARD = 1;
    private static final int CONTEXT = 2;
    private static final int ENDS = 1 << 8;

    private final WordArray ring;
    private final int contextWords;
    private final int width;
    private final int limit;

    /** A step needs two, so those are taken at once. */
    private int slots = 2;

    /** The slot of the latest moment. */
    private int latest = NONE;

    private long end;

    /** @param limit the most moments to hold */
    ReplayBuffer(JournaledPages pages, RegisterLayout layout, int limit) {
        this.ring = new WordArray(pages);
        this.contextWords = layout.words();
        this.width = width(layout);
        this.limit = limit;
        if (ring.append(slots * width) == NONE) {
            throw Heap.exceeded();
        }
    }

    /** The words of a moment. */
    static int width(RegisterLayout layout) {
        return CONTEXT + layout.words() + Step.maskWords(layout.actions);
    }

    /** The number of the oldest moment that is held. */
    long start() {
        return Math.max(0, end - slots);
    }

    /** The number that the next moment will have. */
    long end() {
        return end;
    }

    /** Whether new moments are taking the place of old ones. */
    boolean isFull() {
        return end > slots && (slots >= limit || latest < slots - 1);
    }

    int slots() {
        return slots;
    }

    int words() {
        return ring.size();
    }

    void append(Context context) {
        // Only at its physical end can a ring grow without moving anything.
        if (++latest == slots) {
            if (slots < limit && ring.append(width) != NONE) {
                slots++;
            } else {
                latest = 0;
            }
        }
        end++;
        ring.setHalves(latest * width + HEADER, NONE, 0);
        context.store(ring, latest * width + CONTEXT, contextWords);
    }

    /** Notes the step that leads on from the latest moment, whose successor must be appended next. */
    void recordStep(int action, long[] masked, double reward, int symbol, boolean ends) {
        int at = latest * width;
        ring.setHalves(at + HEADER, action, symbol | (ends ? ENDS : 0));
        ring.setReal(at + REWARD, reward);
        for (int word = 0; word < masked.length; word++) {
            ring.set(at + CONTEXT + contextWords + word, masked[word]);
        }
    }

    /** Fills in the step from a moment; false if there was none, or the moment is forgotten. */
    boolean read(long moment, Step step) {
        step.action = read(moment, step.from);
        if (step.action == NONE) {
            return false;
        }
        int at = at(moment);
        step.symbol = ring.low(at + HEADER) & ~ENDS;
        step.ends = (ring.low(at + HEADER) & ENDS) != 0;
        step.reward = ring.real(at + REWARD);
        for (int word = 0; word < step.masked.length; word++) {
            step.masked[word] = ring.get(at + CONTEXT + contextWords + word);
        }
        step.to.load(ring, at(moment + 1) + CONTEXT, contextWords);
        return true;
    }

    /** Fills in a moment's context, and returns the action taken in it; NONE if there was none, or it is forgotten. */
    int read(long moment, Context context) {
        if (moment < start()) {
            return NONE;
        }
        int at = at(moment);
        context.load(ring, at + CONTEXT, contextWords);
        return ring.high(at + HEADER);
    }

    private int at(long moment) {
        int slot = latest - (int) (end - 1 - moment);
        return (slot < 0 ? slot + slots : slot) * width;
    }

    @Override
    public void persist(Archive archive) {
        slots = archive.keep(slots);
        latest = archive.keep(latest);
        end = archive.keep(end);
        ring.persist(archive);
    }
}
