package org.mcaixi.auto.turns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;

/**
 * Whether the errors that the turns report are true, though they are given out by the very rewards that are measured.
 */
class RaceTest {
    private static final int RACES = 400;
    private static final int CYCLES = 20_000;

    /** Every member earns noise plus a level that wanders with this memory, and the agent's own earn a lead too. */
    private static Standings race(long seed, int actors, double memory, double lead) {
        Turns turns = new Turns(EnumSet.range(Member.LONG, Member.OPTIMISM), seed);
        SplitMix random = new SplitMix(SplitMix.at(seed, 1));
        List<Seat> seats =
                LongStream.range(0, actors).mapToObj(actor -> new Seat()).toList();
        Step step = new Step(0, 1);
        step.kind = Step.Kind.MOVE;
        double level = random.nextGaussian();
        double kept = 1 - 1 / memory;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            step.actor = random.nextInt(actors);
            Seat seat = seats.get(step.actor);
            turns.hearSuggestion(seat);
            turns.refresh(seat);
            turns.admits(seat, true, false);
            level = kept * level + Math.sqrt(1 - kept * kept) * uniform(random);
            step.reward = level + uniform(random) + (seat.member() == Member.SUGGESTION ? 0 : lead);
            turns.hearOfNovelty(seat, step, Chooser.MEMBER, 0, 8);
            turns.advance(seat, step, Chooser.MEMBER);
        }
        return turns.standings();
    }

    /** With a variance of 1. */
    private static double uniform(SplitMix random) {
        return Math.sqrt(3) * random.nextDouble(-1, 1);
    }

    private static List<Standings> races(int actors, double memory, double lead) {
        return LongStream.range(0, RACES)
                .mapToObj(seed -> race(seed, actors, memory, lead))
                .toList();
    }

    private static double coverage(List<Standings.Estimate> estimates, double truth) {
        assertThat(estimates.size()).as("races with a verdict").isGreaterThan(RACES * 3 / 4);
        return estimates.stream()
                .mapToInt(estimate -> Math.abs(estimate.mean() - truth) <= 1.96 * estimate.error() ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static List<Standings.Estimate> leads(List<Standings> races) {
        return races.stream().flatMap(standings -> standings.lead().stream()).toList();
    }

    /** The bounds are three standard errors of a share among this many races. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1,1", "1,100", "1,5000", "100,100"})
    void aRuleRacedAgainstItselfIsFoundEqualAbout95TimesIn100(int actors, double memory) {
        assertThat(coverage(leads(races(actors, memory, 0)), 0)).isBetween(0.917, 0.983);
    }

    @Test
    void aTrueLeadIsFoundThoughTheLevelWandersTwiceAsFar() {
        List<Standings.Estimate> leads = leads(races(1, 5000, 0.5));

        assertThat(coverage(leads, 0.5)).isGreaterThan(0.917);
        assertThat(coverage(leads, 0)).isLessThan(0.5);
    }

    @Test
    void theErrorOfARewardAllowsForCorrelatedSteps() {
        List<Standings.Estimate> rewards = races(1, 100, 0).stream()
                .map(standings -> standings.entries().get(0).reward())
                .toList();

        assertThat(coverage(rewards, 0)).isBetween(0.917, 0.983);
    }
}
