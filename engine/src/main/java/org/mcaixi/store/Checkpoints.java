package org.mcaixi.store;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** Nested marks on some state whose large parts lie in one set of {@link JournaledPages}. */
public final class Checkpoints {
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

    public void mark() {
        int start = top;
        state.persist(saver);
        push(start);
        push(pages.journalLength());
        push(pages.mark());
    }

    public void revert() {
        pages.revert(stack[top - 1], (int) stack[top - 2]);
        top = (int) stack[top - 3];
        cursor = top;
        state.persist(restorer);
    }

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
}
