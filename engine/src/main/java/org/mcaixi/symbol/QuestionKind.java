package org.mcaixi.symbol;

import org.mcaixi.model.Coding;

/** What a {@link Row}'s question is about. Within a past cycle, a learnt tree prefers them in this order. */
enum QuestionKind {
    /** A predicate, or an earlier field of the percept being predicted. */
    PRESENT,
    ACTION,
    PAST_OBSERVATION,
    PAST_ACTION,
    PAST_REWARD;

    static QuestionKind of(int question, Coding coding) {
        int age = question - Row.question(Row.RECENT, 0);
        if (age < coding.actionBits()) {
            return age < 0 ? PRESENT : ACTION;
        }
        int place = (age - coding.actionBits()) % coding.cycleBits();
        return place < coding.rewardBits()
                ? PAST_REWARD
                : place < coding.perceptBits() ? PAST_OBSERVATION : PAST_ACTION;
    }

    /** Whether a question is about one of the lowest bits of a reward, present or past. */
    static boolean isLowRewardBit(int question, int lowBits, Coding coding) {
        int place = of(question, coding) == PAST_REWARD
                ? (question - Row.question(Row.RECENT, 0) - coding.actionBits()) % coding.cycleBits()
                : question - Row.question(Row.REWARD, 0);
        return place >= 0 && place < lowBits;
    }

    /** For a question about the latest bits: 0 for the action, 1 for the cycle before it, and so on. */
    static int cyclesBack(int question, Coding coding) {
        return (question - Row.question(Row.RECENT, 0) + coding.perceptBits()) / coding.cycleBits();
    }
}
