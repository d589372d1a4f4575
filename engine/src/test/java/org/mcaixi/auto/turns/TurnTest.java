package org.mcaixi.auto.turns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.auto.steps.Step.Kind.MOVE;
import static org.mcaixi.auto.steps.Step.Kind.TERMINATION;
import static org.mcaixi.auto.steps.Step.Kind.TRUNCATION;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.auto.steps.Step;

class TurnTest {
    private static final int LENGTH = 40;

    private final Turn turn = new Turn();

    private boolean add(Step.Kind kind, double reward, boolean own) {
        Step step = new Step(0, 1);
        step.kind = kind;
        step.reward = reward;
        return turn.add(step, own);
    }

    /** Moves that pay 1 each. Says whether the last of them ended the turn, which no other may. */
    private boolean play(int moves, Step.Kind last) {
        for (int move = 1; move < moves; move++) {
            assertThat(add(MOVE, 1, true)).isFalse();
        }
        return add(last, 1, true);
    }

    private void beginAfterATrueEnd() {
        turn.begin(Member.LONG, LENGTH, Integer.MAX_VALUE);
        play(1, TERMINATION);
        turn.begin(Member.SHORT, LENGTH, Integer.MAX_VALUE);
    }

    @Test
    void withoutEpisodesTheScoreIsTheMeanReward() {
        turn.begin(turn.member, LENGTH, Integer.MAX_VALUE);
        for (int cycle = 1; cycle <= LENGTH; cycle++) {
            assertThat(add(MOVE, cycle, true)).isEqualTo(cycle == LENGTH);
        }

        assertThat(turn.score()).isEqualTo((1 + LENGTH) / 2.0);
        assertThat(turn.isFair()).isTrue();
    }

    @Test
    void whatTheMemberBeforeSowedIsNotScored() {
        turn.begin(Member.RANDOM, LENGTH, Integer.MAX_VALUE);
        add(MOVE, 1000, true);

        assertThat(play(LENGTH - 1, MOVE)).isTrue();
        assertThat(turn.score()).isEqualTo(1);
    }

    @Test
    void theTurnThatMeetsTheFirstTrueEndIsNotScored() {
        turn.begin(Member.LONG, LENGTH, Integer.MAX_VALUE);

        assertThat(play(3, TRUNCATION)).isFalse();
        assertThat(turn.isEpisodic()).isFalse();
        assertThat(play(3, TERMINATION)).isTrue();
        assertThat(turn.isFair()).isFalse();
    }

    @Test
    void afterThatTheScoreIsTheMeanReturnOfWholeEpisodes() {
        beginAfterATrueEnd();

        assertThat(play(10, TERMINATION)).isFalse();
        assertThat(turn.stopEpisode()).as("a beginning after an end").isFalse();
        assertThat(play(20, TRUNCATION)).isFalse();
        assertThat(play(60, MOVE)).isFalse();
        assertThat(turn.stopEpisode())
                .as("a beginning that cuts an episode short")
                .isTrue();
        assertThat(turn.score()).isEqualTo(30);
        assertThat(turn.isFair()).isTrue();
    }

    @Test
    void aMemberWhoseEpisodesAreShortGetsNoMoreOfThemThanItsLimit() {
        beginAfterATrueEnd();
        turn.begin(Member.RANDOM, LENGTH, 2);

        assertThat(play(3, TERMINATION)).isFalse();
        assertThat(play(5, TERMINATION)).isTrue();
        assertThat(turn.score()).isEqualTo(4);
    }

    @Test
    void aTurnThatBeginsWithinAnEpisodeOnlyFinishesIt() {
        beginAfterATrueEnd();
        play(5, MOVE);
        turn.begin(Member.LONG, LENGTH, Integer.MAX_VALUE);

        assertThat(play(2, TERMINATION)).isTrue();
        assertThat(turn.isFair()).isFalse();
    }

    @Test
    void anEpisodeThatNeverEndsGivesWay() {
        beginAfterATrueEnd();

        assertThat(IntStream.range(0, 100_000).anyMatch(cycle -> add(MOVE, 0, true)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1,true", "20,false"})
    void aTurnIsNotItsMembersIfTheHostChoseMuchOfIt(int replaced, boolean fair) {
        turn.begin(Member.LONG, LENGTH, Integer.MAX_VALUE);
        IntStream.range(0, LENGTH).forEach(cycle -> add(MOVE, 0, cycle >= replaced));

        assertThat(turn.isFair()).isEqualTo(fair);
        assertThat(turn.isHosts()).isEqualTo(!fair);
    }
}
