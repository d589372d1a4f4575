package org.mcaixi.auto.steps;

import java.util.Arrays;
import org.mcaixi.model.Coding;

/**
 * Packs a step into whole words, lowest bit first. This is also how a snapshot holds it.
 *
 * <pre>
 *   words 12 | kind 3 | actor 16
 *   with an action:  action | reward 64 | is masked 1 | if so, a bit for each action
 *   is sparse 1 | if not, each input in its bits
 *               | if so, a count, and that many pairs of an index and an input that is not 0
 * </pre>
 *
 * The kind is the ordinal of a {@link Step.Kind}, and a mask's bit is set if its action was not on offer. An action or
 * a discrete input has as few bits as its values allow. A real input is a float, with all but its sign inverted if it
 * is negative. The count and each index have the bits of the number of inputs.
 *
 * <p>A step of Taxi takes two words, and one with a one-hot observation of 900 reals takes three.
 */
final class StepPacker {
    /** The widest spec has 4,096 reals, which alone take 2,048 words. */
    private static final int LENGTH_BITS = 12;

    private static final int KIND_BITS = 3;
    private static final int ACTOR_BITS = 16;

    /** The step last packed, or the one to unpack. */
    final long[] words;

    private final Inputs inputs;
    private final int actions;
    private final int actionBits;
    private final int indexBits;
    private final int denseBits;
    private int position;

    StepPacker(Inputs inputs, int actions) {
        this.inputs = inputs;
        this.actions = actions;
        this.actionBits = Coding.bitsFor(actions - 1L);
        this.indexBits = Coding.bitsFor(inputs.count());
        int bits = 0;
        for (int index = 0; index < inputs.count(); index++) {
            bits += inputs.bits(index);
        }
        this.denseBits = bits;
        int most = LENGTH_BITS + KIND_BITS + ACTOR_BITS + actionBits + Long.SIZE + 1 + actions + 1 + denseBits;
        this.words = new long[most / Long.SIZE + 1];
    }

    /** How many words the step has that starts with this one. */
    static int length(long firstWord) {
        return (int) (firstWord & Coding.mask(LENGTH_BITS));
    }

    static Step.Kind kind(long firstWord) {
        return Step.Kind.of((int) (firstWord >>> LENGTH_BITS & Coding.mask(KIND_BITS)));
    }

    /** Returns the number of words. */
    @SuppressWarnings("EnumOrdinal") // The order is documented as fixed.
    int pack(Step step) {
        Arrays.fill(words, 0);
        position = LENGTH_BITS;
        put(step.kind.ordinal(), KIND_BITS);
        put(step.actor, ACTOR_BITS);
        if (step.kind.hasAction()) {
            put(step.action, actionBits);
            put(Double.doubleToRawLongBits(step.reward), Long.SIZE);
            packMask(step.masked);
        }
        packObservation(step.observation);
        int length = (position + Long.SIZE - 1) / Long.SIZE;
        words[0] |= length;
        return length;
    }

    private void packMask(long[] masked) {
        long any = 0;
        for (long word : masked) {
            any |= word;
        }
        put(any == 0 ? 0 : 1, 1);
        for (int word = 0; any != 0 && word < masked.length; word++) {
            put(masked[word], maskBits(word));
        }
    }

    private void packObservation(int[] observation) {
        int nonZero = 0;
        int sparseBits = indexBits;
        for (int index = 0; index < observation.length; index++) {
            if (observation[index] != 0) {
                nonZero++;
                sparseBits += indexBits + inputs.bits(index);
            }
        }
        boolean sparse = sparseBits < denseBits;
        put(sparse ? 1 : 0, 1);
        put(nonZero, sparse ? indexBits : 0);
        for (int index = 0; index < observation.length; index++) {
            if (!sparse || observation[index] != 0) {
                put(index, sparse ? indexBits : 0);
                put(observation[index], inputs.bits(index));
            }
        }
    }

    void unpack(Step step) {
        position = LENGTH_BITS + KIND_BITS;
        step.kind = kind(words[0]);
        step.actor = (int) take(ACTOR_BITS);
        if (step.kind.hasAction()) {
            step.action = (int) take(actionBits);
            step.reward = Double.longBitsToDouble(take(Long.SIZE));
            boolean masked = take(1) != 0;
            for (int word = 0; word < step.masked.length; word++) {
                step.masked[word] = masked ? take(maskBits(word)) : 0;
            }
        }
        if (take(1) == 0) {
            for (int index = 0; index < step.observation.length; index++) {
                step.observation[index] = (int) take(inputs.bits(index));
            }
            return;
        }
        Arrays.fill(step.observation, 0);
        for (long left = take(indexBits); left > 0; left--) {
            int index = (int) take(indexBits);
            step.observation[index] = (int) take(inputs.bits(index));
        }
    }

    private int maskBits(int word) {
        return Math.min(Long.SIZE, actions - word * Long.SIZE);
    }

    private void put(long value, int bits) {
        long low = value & Coding.mask(bits);
        int offset = position % Long.SIZE;
        words[position / Long.SIZE] |= low << offset;
        if (offset + bits > Long.SIZE) {
            words[position / Long.SIZE + 1] |= low >>> -offset;
        }
        position += bits;
    }

    private long take(int bits) {
        int offset = position % Long.SIZE;
        long value = words[position / Long.SIZE] >>> offset;
        if (offset + bits > Long.SIZE) {
            value |= words[position / Long.SIZE + 1] << -offset;
        }
        position += bits;
        return value & Coding.mask(bits);
    }
}
