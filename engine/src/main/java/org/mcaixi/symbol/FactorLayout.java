package org.mcaixi.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.model.Coding;
import org.mcaixi.model.RecentHistory;
import org.mcaixi.spi.ContextPredicate;

/**
 * How a percept is cut into factors, and what their contexts are.
 *
 * @param depth how many of the latest bits a context has, after the predicates and the percept's earlier bits
 * @param wholeReward whether the reward is one symbol, predicted first and followed by whether the episode ends;
 *     otherwise the bits of its code come last, as in the paper
 * @param observationFields whether the observation is cut into symbols, in place of single bits: its named fields, or
 *     else four bits each
 * @param byKind whether each past cycle's bits are ordered by {@link QuestionKind}, in place of their age
 */
public record FactorLayout(
        Coding coding,
        int depth,
        boolean wholeReward,
        boolean observationFields,
        boolean byKind,
        List<ContextPredicate> predicates) {
    /** A wider symbol has too many values for a tree to learn. */
    private static final int FIELD_BITS = 4;

    /** A named field is worth keeping whole though it is a little wider. */
    private static final int WHOLE_FIELD_BITS = 6;

    /** In the order that they are predicted. */
    List<Factor> factors() {
        List<Factor> factors = new ArrayList<>();
        if (wholeReward) {
            int valueBits = coding.rewardValueBits();
            factors.add(new Factor(Row.REWARD, 0, valueBits, coding.largestCode(), questions(factors), coding));
            if (coding.hasEpisodes()) {
                factors.add(new Factor(Row.REWARD, valueBits, 1, 1, questions(factors), null));
            }
        }
        if (observationFields && coding.fields().length > 0) {
            addNamedFields(factors);
        } else {
            addFields(factors, Row.OBSERVATION, coding.observationBits(), observationFields ? FIELD_BITS : 1);
        }
        if (!wholeReward) {
            addFields(factors, Row.REWARD, coding.rewardBits(), 1);
        }
        return factors;
    }

    /** No symbol spans two fields, and a field's highest symbol has only the values that can occur. */
    private void addNamedFields(List<Factor> factors) {
        int low = coding.observationBits();
        for (int values : coding.fields()) {
            int bits = Coding.bitsFor(values - 1L);
            int widest = bits <= WHOLE_FIELD_BITS ? bits : FIELD_BITS;
            low -= bits;
            for (int top = bits; top > 0; top -= widest) {
                int width = Math.min(top, widest);
                long largest = top == bits ? (values - 1L) >>> (top - width) : Coding.mask(width);
                factors.add(new Factor(Row.OBSERVATION, low + top - width, width, largest, questions(factors), null));
            }
        }
    }

    private void addFields(List<Factor> factors, int word, int bits, int widest) {
        for (int top = bits; top > 0; top -= widest) {
            int width = Math.min(top, widest);
            factors.add(new Factor(word, top - width, width, Coding.mask(width), questions(factors), null));
        }
    }

    private int[][] questions(List<Factor> earlier) {
        int mostLowBits = byKind && wholeReward ? coding.rewardValueBits() : 0;
        return IntStream.rangeClosed(0, mostLowBits)
                .mapToObj(lowBits -> questions(earlier, lowBits))
                .toArray(int[][]::new);
    }

    /**
     * A simulation draws the low bits of a reward without regard to context, so no tree may ask about them. Nor do they
     * count towards the depth, as far as a row has older bits to take their place.
     */
    private int[] questions(List<Factor> earlier, int lowBits) {
        IntPredicate askable = question -> !QuestionKind.isLowRewardBit(question, lowBits, coding);
        IntStream.Builder questions = IntStream.builder();
        IntStream.range(0, predicates.size()).forEach(index -> questions.add(Row.question(Row.PREDICATES, index)));
        for (int index = earlier.size() - 1; index >= 0; index--) {
            Factor factor = earlier.get(index);
            IntStream.range(0, factor.bits)
                    .map(bit -> Row.question(factor.word, factor.shift + bit))
                    .filter(askable)
                    .forEach(questions::add);
        }
        Stream<Integer> recent = IntStream.range(Row.question(Row.RECENT, 0), Row.question(Row.words(depth), 0))
                .filter(askable)
                .limit(depth)
                .boxed();
        Comparator<Integer> byCycleThenKind = Comparator.comparingInt(
                        (Integer question) -> QuestionKind.cyclesBack(question, coding))
                .thenComparing(question -> QuestionKind.of(question, coding));
        (byKind ? recent.sorted(byCycleThenKind) : recent).forEach(questions::add);
        return questions.build().toArray();
    }

    /** Starts a row for the cycle after a history. */
    void describe(long[] row, RecentHistory history, int action) {
        row[Row.OBSERVATION] = 0;
        row[Row.REWARD] = 0;
        Row.setRecent(row, history, coding.actionBits());
        setAction(row, history, action);
    }

    /** Changes the action of a row that has been described. */
    void setAction(long[] row, RecentHistory history, int action) {
        row[Row.RECENT] = (row[Row.RECENT] & -1L << coding.actionBits()) | action;
        long truths = 0;
        for (int index = 0; index < predicates.size(); index++) {
            truths |= predicates.get(index).test(history, action) ? 1L << index : 0;
        }
        row[Row.PREDICATES] = truths;
    }
}
