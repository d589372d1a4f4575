package org.mcaixi.auto.steps;

import static org.mcaixi.store.WordArray.NONE;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;
import org.mcaixi.memory.Heap;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * The latest steps, {@linkplain StepPacker packed} in a ring that grows to its limit and then forgets the oldest. A
 * <em>position</em> counts the words ever written before a step, so it stays valid as the ring turns.
 */
public final class StepLog implements Persistent {
    public final RewardRange rewards;

    private final WordArray ring;
    private final StepPacker packer;
    private final Step checked;
    private final Inputs inputs;
    private final int actions;
    private final int wordLimit;

    /** Where in the ring the next word goes. */
    private int head;

    private long start;
    private long end;

    /** The steps with an action that were ever appended, and those of them that are forgotten. */
    private long moves;

    private long forgottenMoves;
    private boolean full;
    private int lastActor;

    public StepLog(JournaledPages pages, Inputs inputs, int actions, RewardRange rewards, int wordLimit) {
        this.rewards = rewards;
        this.ring = new WordArray(pages);
        this.packer = new StepPacker(inputs, actions);
        this.checked = new Step(inputs.count(), actions);
        this.inputs = inputs;
        this.actions = actions;
        this.wordLimit = wordLimit;
        if (ring.append(2 * packer.words.length) == NONE) { // A move needs the step before it.
            throw Heap.exceeded();
        }
    }

    /** The most words that one step can take. */
    public static int widestStep(Inputs inputs, int actions) {
        return new StepPacker(inputs, actions).words.length;
    }

    /** The position of the oldest step. */
    public long start() {
        return start;
    }

    /** The position that the next step will have. */
    public long end() {
        return end;
    }

    public long moves() {
        return moves;
    }

    public long rememberedMoves() {
        return moves - forgottenMoves;
    }

    /** Whose step was appended last. */
    public int lastActor() {
        return lastActor;
    }

    /** Whether new steps are taking the place of old ones. */
    public boolean isFull() {
        return full;
    }

    public long words() {
        return end - start;
    }

    public void append(Step step) {
        int length = packer.pack(step);
        for (int word = 0; word < length; word++) {
            push(packer.words[word]);
        }
        lastActor = step.actor;
        if (step.kind.hasAction()) {
            moves++;
            rewards.see(step.reward);
        }
    }

    private void push(long word) {
        // Only at its physical end can a ring grow without moving anything.
        if (head == ring.size()) {
            boolean turns = head >= wordLimit || ring.append(1) == NONE;
            full = turns || (full && isNearLimit());
            head = turns ? 0 : head;
        }
        if (words() == ring.size()) {
            long oldest = word(start);
            forgottenMoves += StepPacker.kind(oldest).hasAction() ? 1 : 0;
            start += StepPacker.length(oldest);
        }
        ring.set(head++, word);
        end++;
    }

    /** Fills in the step at a position, and returns the position of the next. */
    public long read(long position, Step into) {
        int length = StepPacker.length(word(position));
        for (int word = 0; word < length; word++) {
            packer.words[word] = word(position + word);
        }
        packer.unpack(into);
        return position + length;
    }

    private long word(long position) {
        int index = head - (int) (end - position);
        return ring.get(index < 0 ? index + ring.size() : index);
    }

    /**
     * Writes the i64 words and i64 moves that have been forgotten, a bool for whether it is forgetting, the f64 lowest
     * and highest reward ever, an i64 n, and n u64 words of {@linkplain StepPacker steps}. That says nothing of the
     * ring.
     */
    public void write(DataOutput out) throws IOException {
        out.writeLong(start);
        out.writeLong(forgottenMoves);
        out.writeBoolean(full);
        out.writeDouble(rewards.lowest());
        out.writeDouble(rewards.highest());
        out.writeLong(words());
        for (long position = start; position < end; position++) {
            out.writeLong(word(position));
        }
    }

    /** @throws IllegalArgumentException if the steps do not fit the limit */
    public void read(DataInput in) throws IOException {
        start = in.readLong();
        end = start;
        forgottenMoves = in.readLong();
        moves = forgottenMoves;
        boolean wasFull = in.readBoolean();
        double lowest = in.readDouble();
        double highest = in.readDouble();
        long words = in.readLong();
        if (words > wordLimit) {
            throw new IllegalArgumentException("memory must not be less than the saved model has already filled");
        }
        for (long left = words; left > 0; ) {
            left -= readStep(in, checked);
            append(checked);
        }
        if (words() != words) {
            throw full ? Heap.exceeded() : new IllegalArgumentException("the steps are not packed as they must be");
        }
        if (moves > 0) {
            rewards.see(lowest);
            rewards.see(highest);
        }
        full = wasFull && isNearLimit();
    }

    private boolean isNearLimit() {
        return words() + packer.words.length > wordLimit;
    }

    /** Writes a step that is not in the log, packed as those are. */
    public void writeStep(Step step, DataOutput out) throws IOException {
        int length = packer.pack(step);
        for (int word = 0; word < length; word++) {
            out.writeLong(packer.words[word]);
        }
    }

    /** Reads and checks a packed step, and returns its words. */
    public int readStep(DataInput in, Step into) throws IOException {
        try {
            packer.words[0] = in.readLong();
            int length = StepPacker.length(packer.words[0]);
            for (int word = 1; word < length; word++) {
                packer.words[word] = in.readLong();
            }
            packer.unpack(into);
            if (length > 0 && isPossible(into)) {
                return length;
            }
        } catch (IndexOutOfBoundsException overrun) {
            throw ContainerException.corrupt("a step is longer than its spec allows");
        }
        throw ContainerException.corrupt("a step lies outside its spec");
    }

    private boolean isPossible(Step step) {
        for (int index = 0; index < inputs.count(); index++) {
            int code = step.observation[index];
            if (inputs.field(index).isReal()
                    ? !Float.isFinite(RealCode.value(code))
                    : code >= inputs.field(index).values()) {
                return false;
            }
        }
        return step.action < actions && Double.isFinite(step.reward);
    }

    @Override
    public void persist(Archive archive) {
        rewards.persist(archive);
        ring.persist(archive);
        head = archive.keep(head);
        start = archive.keep(start);
        end = archive.keep(end);
        moves = archive.keep(moves);
        forgottenMoves = archive.keep(forgottenMoves);
        full = archive.keep(full);
        lastActor = archive.keep(lastActor);
    }
}
