package org.mcaixi.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.mcaixi.model.Revertible;

/** Marks and snapshots of some state whose large parts lie in one set of {@link JournaledPages}. */
public final class Checkpoints implements Revertible {
    private final JournaledPages pages;
    private final Persistent state;
    private final Archive saver = withoutPages(this::push);
    private final Archive restorer = withoutPages(ignored -> next());

    /** For each open mark: the state's fields, where they start, the journal's length, and the enclosing mark. */
    private long[] stack = {};

    private int top;
    private int cursor;

    public Checkpoints(JournaledPages pages, Persistent state) {
        this.pages = pages;
        this.state = state;
    }

    @Override
    public void mark() {
        int start = top;
        state.persist(saver);
        push(start);
        push(pages.journalLength());
        push(pages.mark());
    }

    @Override
    public void revert() {
        pages.revert(stack[top - 1], (int) stack[top - 2]);
        top = (int) stack[top - 3];
        cursor = top;
        state.persist(restorer);
    }

    @Override
    public void commit() {
        pages.commit(stack[top - 1]);
        top = (int) stack[top - 3];
    }

    private long push(long word) {
        if (top == stack.length) {
            stack = Arrays.copyOf(stack, Math.max(JournaledPages.WORDS, 2 * top));
        }
        stack[top++] = word;
        return word;
    }

    private long next() {
        return stack[cursor++];
    }

    private static Archive withoutPages(LongUnaryOperator keeper) {
        return new Archive() {
            @Override
            public long keep(long value) {
                return keeper.applyAsLong(value);
            }

            @Override
            public void keepPage(long[] page, int count) {}
        };
    }

    @Override
    public void write(DataOutput out) throws IOException {
        transfer(word -> {
            out.writeLong(word);
            return word;
        });
    }

    @Override
    public void read(DataInput in) throws IOException {
        transfer(ignored -> in.readLong());
    }

    private void transfer(Channel channel) throws IOException {
        try {
            state.persist(channel);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** An archive that takes every word to or from a stream. */
    @FunctionalInterface
    private interface Channel extends Archive {
        long pass(long word) throws IOException;

        @Override
        default long keep(long value) {
            try {
                return pass(value);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        default void keepPage(long[] page, int count) {
            for (int index = 0; index < count; index++) {
                page[index] = keep(page[index]);
            }
        }
    }
}
