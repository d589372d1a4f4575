package org.mcaixi.symbol;

/**
 * The examples in the order of the nodes that they fall in, as in any top-down tree learner; kept in their spare words.
 * It has two <em>sides</em>, the halves of those words, and a range of places is split from one side into the other.
 * Unlike a linked list's, its loads overlap.
 */
final class ExamplePartition {
    private final Examples examples;

    private int side;
    private int question;
    private int place;
    private int end;
    private int nextZero;
    private int nextOne;

    ExamplePartition(Examples examples) {
        this.examples = examples;
    }

    /** Puts an example at the place of its own number, on side 0. */
    void enter(int example) {
        examples.setSpare(example, example);
    }

    int at(int onSide, int atPlace) {
        return (int) (examples.spare(atPlace) >>> (onSide * Integer.SIZE));
    }

    /** Starts to move a range to the other side, in its order, but with the {@code ones} that answer 1 last. */
    void beginSplit(int fromSide, int from, int to, int byQuestion, int ones) {
        side = fromSide;
        question = byQuestion;
        place = from;
        end = to;
        nextZero = from;
        nextOne = to - ones;
    }

    boolean isSplitting() {
        return place < end;
    }

    /** Moves up to some more examples, and returns how many. */
    int split(int most) {
        int count = Math.min(most, end - place);
        long kept = 0xffff_ffffL << (side * Integer.SIZE);
        for (int stop = place + count; place < stop; place++) {
            int example = at(side, place);
            int answer = examples.answer(example, question);
            int target = nextZero + answer * (nextOne - nextZero);
            nextOne += answer;
            nextZero += 1 - answer;
            examples.setSpare(target, (examples.spare(target) & kept) | (long) example << ((1 - side) * Integer.SIZE));
        }
        return count;
    }

    void abandonSplit() {
        end = place;
    }
}
