package org.mcaixi.auto.turns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class LedgerTest {
    /** In the order of what they earn, half a deviation of the noise apart. */
    private static final List<Member> MEMBERS = List.of(Member.RANDOM, Member.LONG, Member.SHORT);

    private static final double GAP = 0.5;

    /** Takes turns at random while the level swings by ten times the gap. The best plays mostly in hard times. */
    private static Ledger afterGoodAndHardTimes(long seed, double scale, double offset) {
        SplitMix random = new SplitMix(seed);
        Ledger ledger = new Ledger();
        for (int turn = 1; turn <= 3000; turn++) {
            double level = 10 * GAP * Math.sin(turn / 100.0);
            int rank = random.chance(0.5) ? random.nextInt(MEMBERS.size()) : level < 0 ? 2 : 0;
            ledger.age(1.0 / turn);
            ledger.score(MEMBERS.get(rank), offset + scale * (level + GAP * rank + random.nextGaussian()), Member.LONG);
        }
        return ledger;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aMemberIsNotBlamedForPlayingInHardTimes(long seed) {
        Ledger ledger = afterGoodAndHardTimes(seed, 1, 0);

        assertThat(ledger.lead(Member.SHORT, Member.LONG)).isCloseTo(GAP, within(GAP / 2));
        assertThat(ledger.lead(Member.LONG, Member.RANDOM)).isCloseTo(GAP, within(GAP / 2));
        assertThat(ledger.error(Member.SHORT, Member.LONG, 1)).isLessThan(GAP / 2);
    }

    @ParameterizedTest
    @CsvSource({"1e-12,0", "1e25,0", "1,-1e6"})
    void theRewardsUnitAndOriginDoNotMatter(double scale, double offset) {
        Ledger plain = afterGoodAndHardTimes(1, 1, 0);
        Ledger scaled = afterGoodAndHardTimes(1, scale, offset);

        assertThat(scaled.lead(Member.SHORT, Member.LONG) / scale)
                .isCloseTo(plain.lead(Member.SHORT, Member.LONG), within(1e-6));
        assertThat(scaled.error(Member.SHORT, Member.LONG, 1) / scale)
                .isCloseTo(plain.error(Member.SHORT, Member.LONG, 1), within(1e-6));
    }

    /** Thompson sampling is only as good as this. */
    @Test
    void theStandardErrorIsAboutTheRealError() {
        SplitMix random = new SplitMix(1);
        double[] misses = new double[400];
        for (int life = 0; life < misses.length; life++) {
            Ledger ledger = new Ledger();
            for (int turn = 0; turn < 90; turn++) {
                ledger.age(0);
                ledger.score(MEMBERS.get(turn % 3), GAP * (turn % 3) + random.nextGaussian(), Member.LONG);
            }
            misses[life] = (ledger.lead(Member.SHORT, Member.LONG) - GAP) / ledger.error(Member.SHORT, Member.LONG, 1);
        }

        assertThat(StatUtils.mean(misses)).isCloseTo(0, within(0.2));
        assertThat(Math.sqrt(StatUtils.variance(misses))).isBetween(0.75, 1.33);
    }

    @Test
    void scoresWithoutNoiseGiveExactLeads() {
        Ledger ledger = new Ledger();
        for (int turn = 0; turn < 30; turn++) {
            ledger.age(0);
            ledger.score(MEMBERS.get(turn % 3), 7 + turn % 3, Member.LONG);
        }

        assertThat(ledger.lead(Member.SHORT, Member.RANDOM)).isEqualTo(2);
        assertThat(ledger.error(Member.SHORT, Member.RANDOM, 1)).isZero();
    }

    @Test
    void aMemberThatWaitsWhileTheAgentLearnsComesIntoDoubt() {
        Ledger ledger = afterGoodAndHardTimes(1, 1, 0);
        double error = ledger.error(Member.LONG, Member.SHORT, 1);
        ledger.age(1);

        assertThat(ledger.error(Member.LONG, Member.SHORT, 1)).isGreaterThan(2 * error);
    }

    @Test
    void oneAbsurdScoreIsLivedDown() {
        SplitMix random = new SplitMix(1);
        Ledger ledger = new Ledger();
        for (int turn = 1; turn <= 1000; turn++) {
            double score = GAP * (turn % 3) + 0.1 * random.nextGaussian();
            ledger.age(1.0 / turn);
            ledger.score(MEMBERS.get(turn % 3), turn == 200 ? -10_000 : score, Member.SHORT);
        }

        assertThat(ledger.lead(Member.SHORT, Member.LONG)).isCloseTo(GAP, within(GAP / 2));
    }
}
