package org.mcaixi.auto.turns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.auto.steps.Step.Kind.MOVE;
import static org.mcaixi.auto.steps.Step.Kind.TERMINATION;
import static org.mcaixi.auto.steps.Step.Kind.TRUNCATION;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;

class TurnsTest {
    private static final int LENGTH = Tuning.SHORTEST_TURN;

    private Turns turns = new Turns(EnumSet.of(Member.LONG), 1);
    private final Seat seat = new Seat();

    private void add(Seat mover, int actor, Step.Kind kind, double reward, Chooser chooser) {
        Step step = new Step(0, 1);
        step.actor = actor;
        step.kind = kind;
        step.reward = reward;
        if (turns.isLearning()) {
            turns.hearOfNovelty(mover, step, chooser, 0, 0);
        }
        turns.advance(mover, step, chooser);
    }

    private void add(Step.Kind kind, double reward, Chooser chooser) {
        turns.refresh(seat);
        add(seat, 0, kind, reward, chooser);
    }

    /** Moves that pay 1 each. */
    private void play(int moves, Step.Kind last) {
        for (int move = 1; move <= moves; move++) {
            add(move < moves ? MOVE : last, 1, Chooser.MEMBER);
        }
    }

    /** NaN unless a turn of the member's has been scored. */
    private double reward(Member member) {
        return turns.standings().entries().stream()
                .filter(entry -> entry.name().equals(member.label()))
                .findFirst()
                .orElseThrow()
                .reward()
                .mean();
    }

    @Test
    void withoutEpisodesTheScoreIsTheMeanReward() {
        for (int cycle = 1; cycle <= LENGTH; cycle++) {
            assertThat(reward(Member.LONG)).isNaN();
            add(MOVE, cycle, Chooser.MEMBER);
        }

        assertThat(reward(Member.LONG)).isEqualTo((1 + LENGTH) / 2.0);
    }

    @Test
    void whatTheMemberBeforeSowedIsNotScored() {
        play(LENGTH, MOVE);
        turns.hearSuggestion(seat);
        add(MOVE, 1000, Chooser.MEMBER);
        play(LENGTH - 1, MOVE);

        assertThat(reward(Member.SUGGESTION)).isEqualTo(1);
    }

    @Test
    void theTurnThatMeetsTheFirstTrueEndIsNotScored() {
        play(LENGTH - 1, TRUNCATION);
        assertThat(turns.standings().perEpisode()).isFalse();
        play(1, TERMINATION);

        assertThat(turns.standings().perEpisode()).isTrue();
        assertThat(reward(Member.LONG)).isNaN();
    }

    @Test
    void afterThatTheScoreIsTheMeanReturnOfWholeEpisodes() {
        play(1, TERMINATION);
        play(10, TERMINATION);
        turns.cutEpisode(seat); // A beginning after an end cuts nothing.
        play(20, TRUNCATION);
        play(60, MOVE);
        assertThat(reward(Member.LONG)).isNaN();
        turns.cutEpisode(seat);

        assertThat(reward(Member.LONG)).isEqualTo(30);
    }

    @Test
    void aMemberWhoseEpisodesAreShortGetsNoMoreOfThemThanTheFavouriteHad() {
        play(1, TERMINATION);
        turns.hearSuggestion(seat);
        play(LENGTH / 2, TERMINATION);
        play(LENGTH / 2, TERMINATION);
        assertThat(seat.member()).isEqualTo(Member.LONG);
        play(3, TERMINATION);
        assertThat(reward(Member.LONG)).isNaN();
        play(5, TERMINATION);

        assertThat(reward(Member.LONG)).isEqualTo(4);
    }

    @Test
    void anEpisodeInWhichTheMemberChangedIsNotScored() {
        play(1, TERMINATION);
        play(5, MOVE);
        turns.hearSuggestion(seat);
        play(2 * LENGTH, TERMINATION);

        assertThat(reward(Member.SUGGESTION)).isNaN();
        assertThat(reward(Member.LONG)).isNaN();
    }

    @Test
    void anEpisodeThatNeverEndsGivesWay() {
        play(1, TERMINATION);
        play(10_000, MOVE);

        assertThat(turns.standings().perEpisode()).isFalse();
        assertThat(reward(Member.LONG)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1,true", "16,false"})
    void aTurnIsNotItsMembersIfTheHostChoseMuchOfIt(int replaced, boolean fair) {
        IntStream.range(0, LENGTH).forEach(cycle -> add(MOVE, 0, cycle < replaced ? Chooser.OTHER : Chooser.MEMBER));

        assertThat(Double.isNaN(reward(Member.LONG))).isEqualTo(!fair);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatOthersRecordIsNobodysAndSpoilsNothing(boolean episodes) {
        Seat recorder = new Seat();
        for (int cycle = 0; cycle < 4 * LENGTH; cycle++) {
            play(1, episodes ? TERMINATION : MOVE);
            IntStream.range(0, 3).forEach(each -> add(recorder, 1, episodes ? TERMINATION : MOVE, -5, Chooser.HOST));
        }

        assertThat(reward(Member.LONG)).isEqualTo(1);
    }

    /** Each member has a pay of its own, fixed when it acts. Rewards come in random order. */
    @ParameterizedTest
    @CsvSource({"0,false", "0,true", "1,true", "5,false"})
    void aLateRewardGoesToTheMemberThatChoseTheAction(int episodeLength, boolean shortLives) {
        List<Member> members = List.of(Member.LONG, Member.SHORT, Member.RECENT, Member.SAMPLING);
        turns = new Turns(EnumSet.copyOf(members), 1);
        SplitMix random = new SplitMix(1);
        List<Seat> seats = new ArrayList<>();
        Member[] choosers = new Member[300];
        int[] moves = new int[choosers.length];
        for (int actor = 0; actor < choosers.length; actor++) {
            seats.add(new Seat());
            turns.refresh(seats.get(actor));
            choosers[actor] = seats.get(actor).member();
        }
        for (int cycle = 0; cycle < 30_000; cycle++) {
            int actor = random.nextInt(choosers.length);
            boolean ends = episodeLength > 0 && ++moves[actor] % episodeLength == 0;
            add(seats.get(actor), actor, ends ? TERMINATION : MOVE, members.indexOf(choosers[actor]), Chooser.MEMBER);
            seats.set(actor, shortLives ? new Seat() : seats.get(actor));
            turns.refresh(seats.get(actor));
            turns.admits(seats.get(actor), false, false);
            choosers[actor] = seats.get(actor).member();
        }

        for (Member member : members) {
            assertThat(reward(member)).isEqualTo(members.indexOf(member) * Math.max(1, episodeLength));
        }
        assertThat(turns.champion()).isEqualTo(Member.RECENT);
    }
}
