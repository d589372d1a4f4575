package org.mcaixi.auto.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.random.SplitMix;

/** The filter and both steps of fitting, against a sum over all state paths and against the textbook in doubles. */
class BaumWelchTest {
    static LongStream seeds() {
        return LongStream.range(0, 20);
    }

    /** What an E step must find. */
    private static final class Expected {
        final double[][][] moves;
        final double[][][] shows;
        final double[][] pays;
        final double[] lastBelief;
        double logLikelihood;

        Expected(Model model) {
            moves = new double[model.outcomes][model.states][model.states];
            shows = new double[model.outcomes][model.states][model.observations];
            pays = new double[model.outcomes][model.states];
            lastBelief = new double[model.states];
        }

        void add(int step, int state, int symbol, int next, double chance) {
            moves[Alphabet.outcome(symbol)][state][next] += chance;
            shows[Alphabet.outcome(symbol)][next][Alphabet.observation(symbol)] += chance;
            pays[Alphabet.outcome(symbol)][state] += chance * step;
        }
    }

    private static Expected overAllPaths(Bench bench, int[] symbols) {
        int states = bench.model.states;
        int[][] paths = new int[(int) Math.pow(states, symbols.length + 1)][symbols.length + 1];
        double[] chances = new double[paths.length];
        for (int number = 0; number < paths.length; number++) {
            int[] path = paths[number];
            for (int step = 0, rest = number; step < path.length; step++, rest /= states) {
                path[step] = rest % states;
            }
            chances[number] = bench.model.occupancy[path[0]];
            for (int step = 0; step < symbols.length; step++) {
                chances[number] *= bench.chance(path[step], symbols[step], path[step + 1]);
            }
        }
        double total = Arrays.stream(chances).sum();
        Expected expected = new Expected(bench.model);
        expected.logLikelihood = Math.log(total);
        for (int number = 0; number < paths.length; number++) {
            int[] path = paths[number];
            expected.lastBelief[path[symbols.length]] += chances[number] / total;
            for (int step = 0; step < symbols.length; step++) {
                expected.add(step, path[step], symbols[step], path[step + 1], chances[number] / total);
            }
        }
        return expected;
    }

    private static Expected byTheTextbook(Bench bench, int[] symbols) {
        int states = bench.model.states;
        Expected expected = new Expected(bench.model);
        double[][] alpha = new double[symbols.length + 1][states];
        double[] scales = new double[symbols.length];
        Arrays.setAll(alpha[0], state -> bench.model.occupancy[state]);
        for (int step = 0; step < symbols.length; step++) {
            for (int pair = 0; pair < states * states; pair++) {
                int state = pair / states;
                alpha[step + 1][pair % states] +=
                        alpha[step][state] * bench.chance(state, symbols[step], pair % states);
            }
            double scale = Arrays.stream(alpha[step + 1]).sum();
            alpha[step + 1] =
                    Arrays.stream(alpha[step + 1]).map(joint -> joint / scale).toArray();
            scales[step] = scale;
            expected.logLikelihood += Math.log(scale);
        }
        System.arraycopy(alpha[symbols.length], 0, expected.lastBelief, 0, states);
        double[] beta = new double[states];
        Arrays.fill(beta, 1);
        for (int step = symbols.length - 1; step >= 0; step--) {
            double[] earlier = new double[states];
            for (int pair = 0; pair < states * states; pair++) {
                int state = pair / states;
                double onward = bench.chance(state, symbols[step], pair % states) * beta[pair % states] / scales[step];
                earlier[state] += onward;
                expected.add(step, state, symbols[step], pair % states, alpha[step][state] * onward);
            }
            beta = earlier;
        }
        return expected;
    }

    /** Each step may leave out a state that has less than 10⁻⁴ of a chance. */
    private static void assertFinds(Expected expected, Bench bench, int[] symbols, double tolerance) {
        assertClose(bench.filter(symbols).beliefs.rows[symbols.length], expected.lastBelief, 1e-5);
        assertThat(bench.expect(symbols)).isCloseTo(expected.logLikelihood, within(1e-5 * symbols.length));
        for (int outcome = 0; outcome < bench.model.outcomes; outcome++) {
            assertClose(bench.counts.pays.rows[outcome], expected.pays[outcome], tolerance * symbols.length);
            for (int state = 0; state < bench.model.states; state++) {
                assertClose(bench.counts.moves[outcome].rows[state], expected.moves[outcome][state], tolerance);
                assertClose(bench.counts.shows[outcome].rows[state], expected.shows[outcome][state], tolerance);
            }
        }
    }

    private static void assertClose(float[] actual, double[] expected, double tolerance) {
        double[] widened = new double[expected.length];
        Arrays.setAll(widened, cell -> actual[cell]);
        assertThat(widened).containsExactly(expected, within(tolerance));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void matchesTheSumOverAllPaths(long seed) {
        SplitMix random = new SplitMix(seed);
        Bench bench = Bench.random(1 + random.nextInt(3), 2, 1 + random.nextInt(3), random);
        int[] symbols = bench.randomSymbols(1 + random.nextInt(7), random);

        assertFinds(overAllPaths(bench, symbols), bench, symbols, 3e-4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void matchesTheTextbookOnWholeChunks(long seed) {
        SplitMix random = new SplitMix(seed);
        Bench bench = Bench.random(seed == 0 ? Model.MOST_STATES : 4 + random.nextInt(30), 3, 5, random);
        int[] symbols = bench.randomSymbols(Tape.LONGEST_CHUNK, random);

        assertFinds(byTheTextbook(bench, symbols), bench, symbols, 2e-3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyActionsPerceptsHaveAChanceOfOneInAll(long seed) {
        SplitMix random = new SplitMix(seed);
        Bench bench = Bench.random(1 + random.nextInt(9), 3, 4, random);
        bench.expect(bench.randomSymbols(1 + random.nextInt(20), random)); // Leaves most rows nearly empty.
        bench.maximise();

        for (int state = 0; state < bench.model.states; state++) {
            double[] totals = new double[3];
            for (int outcome = 1; outcome < bench.model.outcomes; outcome++) {
                for (int pair = 0; pair < 4 * bench.model.states; pair++) {
                    totals[bench.alphabet.action(outcome)] +=
                            bench.chance(state, Alphabet.symbol(outcome, pair % 4), pair / 4);
                }
            }
            assertThat(totals).containsExactly(new double[] {1, 1, 1}, within(1e-5));
        }
    }

    @Test
    void manyStepsGiveTheirFrequencies() {
        Bench tiger = Bench.tiger();

        assertThat(tiger.chance(0, Alphabet.symbol(1, 0), 0)).isCloseTo(0.85, within(1e-5));
        assertThat(tiger.chance(0, Alphabet.symbol(1, 0), 1)).isCloseTo(0, within(1e-5));
        assertThat(tiger.chance(0, Alphabet.symbol(5, 1), 1)).isCloseTo(0.25, within(1e-5));
        assertClose(tiger.model.pays.rows[1], new double[] {-100, 10}, 1e-4);
    }

    @Test
    void aRareActionBorrowsFromTheOthersOnlyIfTheyAgree() {
        Bench agreeing = new Bench(2, 3, 1, 0);
        Bench differing = new Bench(2, 3, 1, 0);
        for (int outcome = 1; outcome <= 2; outcome++) {
            agreeing.add(0, outcome, 0, 0, 0, 500);
            agreeing.add(0, outcome, 1, 0, 0, 500);
            differing.add(0, outcome, outcome - 1, 0, 0, 1000);
        }
        for (Bench bench : new Bench[] {agreeing, differing}) {
            bench.add(0, 3, 0, 0, 0, 2);
            bench.maximise();
        }

        assertThat(agreeing.chance(0, Alphabet.symbol(3, 0), 0)).isBetween(0.5, 0.52);
        assertThat(differing.chance(0, Alphabet.symbol(3, 0), 0)).isGreaterThan(0.97);
    }
}
