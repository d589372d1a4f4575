package org.mcaixi.envs.pomdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

class PomdpTest {
    private static final String HEADER =
            "discount: 0.9 values: reward states: a b c actions: go stay observations: x y\n";
    private static final String RING = "T: go 0 1 0  0 0 1  1 0 0 T: stay identity O: * uniform\n";
    private static final int DRAWS = 40_000;

    private static void assertDraws(ToIntFunction<SplitMix> draw, double... expected) {
        SplitMix random = new SplitMix(1);
        double[] shares = new double[expected.length];
        for (int count = 0; count < DRAWS; count++) {
            shares[draw.applyAsInt(random)] += 1.0 / DRAWS;
        }
        assertThat(shares).containsExactly(expected, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|0.333|0.333|0.333",
                "start: uniform|0.333|0.333|0.333",
                "start: .2 0 8e-1|0.2|0|0.8",
                "start: b|0|1|0",
                "start: 2|0|0|1",
                "start: a c|0.5|0|0.5",
                "start include: b 2|0|0.5|0.5",
                "START EXCLUDE:B|0.5|0|0.5"
            })
    void readsEveryFormOfStart(String start, double a, double b, double c) {
        assertDraws(Pomdp.parse(HEADER + start + "\n" + RING)::drawStart, a, b, c);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T:go:a:b 0.25 T:go:a:c +.75|0|0.25|0.75",
                "T: * : a 0.5 0.5 0|0.5|0.5|0",
                "T: 0 : 0 uniform|0.333|0.333|0.333",
                "T: go : * reset|0|0|1",
                "T: go uniform|0.333|0.333|0.333",
                "T: go : a : * 0 T: go : a : c 1|0|0|1",
                "T: go : a : c 0.9 T: go : a 0 0,4 0,6|0|0.4|0.6",
                "T: go : a 0.499996 0.499996 0|0.5|0.5|0"
            })
    void aLaterEntryReplacesAnEarlierOne(String entries, double a, double b, double c) {
        Pomdp model = Pomdp.parse(HEADER + "start: c\n" + RING + entries);
        assertDraws(random -> model.drawNext(0, 0, random), a, b, c);
    }

    @Test
    void anObservationDependsOnTheStateArrivedIn() {
        Pomdp model = Pomdp.parse(HEADER + RING + "O: go 1 0 0 1 .3 .7 O: stay : b : x 1 O: stay : b : y 0");
        assertDraws(random -> model.drawObservation(0, 2, random), 0.3, 0.7);
        assertDraws(random -> model.drawObservation(1, 1, random), 1, 0);
    }

    @Test
    void theNewestRewardRuleWinsAndValuesAreCodedByIndex() {
        Pomdp model = Pomdp.parse(HEADER + RING + "R: go : a : b : x 9 R: * : * : * : * -0.04 R: go : b : c 1 2"
                + " R: stay : c 0 0 0 0 3 4 R: * : * : c : y 5");
        assertThat(model.reward(0, 0, 1, 0)).isEqualTo(-0.04);
        assertThat(model.reward(0, 1, 2, 0)).isEqualTo(1);
        assertThat(model.reward(0, 1, 2, 1)).isEqualTo(5);
        assertThat(model.reward(1, 2, 2, 0)).isEqualTo(3);
        assertThat(model.spec().rewardTable()).contains(-0.04, 0, 1, 3, 5).isSorted();
    }

    @Test
    void anMdpShowsItsStateAndCostsAreNegated() {
        Pomdp model = Pomdp.parse("actions: 1 values: cost states: start-green red\nT: 0 0 1 1 0 R: 0 : red : * 2.5");
        assertThat(model.spec()).isEqualTo(Spec.ofRewardTable(1, 1, -2.5, 0));
        assertThat(model.drawObservation(0, 1, new SplitMix(1))).isEqualTo(1);
        assertThat(model.reward(0, 1, 0, 0)).isEqualTo(-2.5);
        assertThat(model.stateName(0)).isEqualTo("start-green");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "R: go : a : b : * - 1|-1|-1",
                "R: go : a : b : * + 2.5|2.5|2.5",
                "R: go : a : b 1-2|1|-2",
                "R: go : a : b 1e-1+.5|0.1|0.5",
                "R: go : a : b - 1 - 2|-1|-2",
                "R:go:a:*:*0.5|0.5|0.5",
                "R:go:a:*:*-3|-3|-3",
                "R: go : a : b : y : 4|0|4"
            })
    void numbersAreReadAsPomdpSolveReadsThem(String entry, double x, double y) {
        Pomdp model = Pomdp.parse(HEADER + RING + entry);
        assertThat(new double[] {model.reward(0, 0, 1, 0), model.reward(0, 0, 1, 1)})
                .containsExactly(x, y);
    }

    @Test
    void theLastDiscountWinsAndAStateMayBeCalledUniform() {
        String text = "discount: 0.5 states: a-1 Uniform actions: 1 discount: 0.8 start: %s T: 0 uniform";
        assertThat(Pomdp.parse(text.formatted("a-1")).discount()).isEqualTo(0.8);
        assertDraws(Pomdp.parse(text.formatted("Uniform"))::drawStart, 0, 1);
        assertDraws(Pomdp.parse(text.formatted("uniform"))::drawStart, 0.5, 0.5);
    }

    @Test
    void namesMayHaveBrackets() {
        Pomdp model = Pomdp.parse("states: cell(0,-1) (1,2) s[0].on actions: 1 T: 0 : * : (1,2) : 1");
        assertThat(model.stateName(0)).isEqualTo("cell(0,-1)");
        assertDraws(random -> model.drawNext(0, 2, random), 0, 1, 0);
    }

    @Test
    void roundedRowsAreRescaledWithANote() {
        Pomdp model = Pomdp.parse(HEADER + "start: .333 .333 .333\n" + RING + "T: go : * .3333 .3333 .3333");
        assertDraws(random -> model.drawNext(0, 0, random), 0.333, 0.333, 0.333);
        assertThat(model.notes())
                .containsExactly(
                        "line 2: the start probabilities sum to 0.999000, and are rescaled to 1",
                        "line 4: the T: probabilities of action go and state a sum to 0.999900, and are rescaled to 1"
                                + " (3 rows in all)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "OO: go : a 1 0|line 3: unknown statement 'OO'",
                "T: go : d : a 1|line 3: expected one of the states",
                "T: go : 3 : a 1|from 0 to 2",
                "T: go : b : a 0.5|action go and state b must sum to 1, but sum to 1.500000",
                "T: go : b 0.5 0.498 0|line 3: the T: probabilities of action go and state b",
                "T: go : b 0.5 0.498 0|not within 0.001",
                "T: go : a 0 1|but found the end of the file",
                "T: go : a 0 1 0 0|one too many",
                "O: go : a : x -1|a probability from 0 to 1",
                "R: go : a : a : x 1e999|expected a reward",
                "R: go : a : a : x 1,000|thousands or decimals",
                "states: 4|out of place"
            })
    void anErrorNamesItsPlaceAndCause(String entry, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pomdp.parse(HEADER + RING + entry))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|expected states:",
                "states: 99999999999999999999 actions: 1|limit of 100000",
                "states: 100000 actions: 5|limit of 400000",
                "states: 2000 actions: 1 T: 0 uniform T: 0 : * : 0 0.0005|limit of 1500000 probabilities",
                "states: a a actions: 1|named twice",
                "states: 1 2 actions: 1|states: takes one count, or names that are not numbers",
                "states: 2 actions: 0 1|actions: takes one count, or names that are not numbers",
                "states: a,b actions: 1|have blanks between them",
                "states: 2 states: 3|given twice",
                "states: 2 actions: 1|action 0 and state 0 are not given",
                "states: 2 actions: 1 start: .5 .4|start probabilities must sum to 1"
            })
    void aBadOrOversizedHeaderIsRefused(String text, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> Pomdp.parse(text)).withMessageContaining(message);
    }
}
