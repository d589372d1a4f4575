package org.mcaixi.store;

import java.util.Arrays;

/** Nested marks on some state whose large parts lie in one set of {@link JournaledPages}. */
public final class Checkpoints {
    private final JournaledPages pages;
    private final Persistent state;
    private final Saver saver = new Saver();
    private final Restorer restorer = new Restorer();

    /**
     * For each open mark: the state's fields, where its floats start, where its fields start, the journal's length, and
     * the enclosing mark.
     */
    private long[] stack = {};

    private int top;
    private float[] floats = {};
    private int floatsTop;

    public Checkpoints(JournaledPages pages, Persistent state) {
        this.pages = pages;
        this.state = state;
    }

    public void mark() {
        int start = top;
        int floatsStart = floatsTop;
        state.persist(saver);
        push(floatsStart);
        push(start);
        push(pages.journalLength());
        push(pages.mark());
    }

    public void revert() {
        pages.revert(stack[top - 1], (int) stack[top - 2]);
        pop();
        restorer.nextWord = top;
        restorer.nextFloat = floatsTop;
        state.persist(restorer);
    }

    public void commit() {
        pages.commit(stack[top - 1]);
        pop();
    }

    private void push(long word) {
        if (top == stack.length) {
            stack = Arrays.copyOf(stack, Math.max(JournaledPages.WORDS, 2 * top));
        }
        stack[top++] = word;
    }

    private void pop() {
        floatsTop = (int) stack[top - 4];
        top = (int) stack[top - 3];
    }

    private final class Saver implements Archive {
        @Override
        public long keep(long value) {
            push(value);
            return value;
        }

        @Override
        public void keep(float[] values, int count) {
            if (floatsTop + count > floats.length) {
                floats = Arrays.copyOf(floats, Math.max(floatsTop + count, 2 * floatsTop));
            }
            System.arraycopy(values, 0, floats, floatsTop, count);
            floatsTop += count;
        }

        @Override
        public void keepWords(WordArray array) {}
    }

    private final class Restorer implements Archive {
        int nextWord;
        int nextFloat;

        @Override
        public long keep(long value) {
            return stack[nextWord++];
        }

        @Override
        public void keep(float[] values, int count) {
            System.arraycopy(floats, nextFloat, values, 0, count);
            nextFloat += count;
        }

        @Override
        public void keepWords(WordArray array) {}
    }
}
