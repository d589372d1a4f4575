package org.mcaixi.auto.hidden;

import java.util.List;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** An alphabet, counts and a theory that a test fills in by hand. */
final class Bench {
    final RowSupply supply = new RowSupply(0);
    final Alphabet alphabet;
    final Counts counts = new Counts(Alphabet.MOST, supply);
    final Theory theory;
    final Model model;
    final Maximisation maximisation;

    /** Every action has each of the rewards, so outcome 1 + action × rewards + reward is theirs. */
    Bench(int states, int actions, int observations, double... rewards) {
        EnvironmentSpec spec = EnvironmentSpec.ofFields(actions, List.of(FieldSpec.discrete("sign", 64)));
        alphabet = new Alphabet(new Inputs(spec), actions);
        Step step = new Step(1, actions);
        step.kind = Step.Kind.MOVE;
        for (step.action = 0; step.action < actions; step.action++) {
            for (double reward : rewards) {
                step.reward = reward;
                for (step.observation[0] = 0; step.observation[0] < observations; step.observation[0]++) {
                    alphabet.see(step);
                }
            }
        }
        theory = new Theory(alphabet, supply, 0.95f);
        model = theory.model;
        maximisation = new Maximisation(counts, alphabet, supply);
        counts.reshape(states, alphabet.outcomes(), observations);
        clear(counts);
    }

    /** With a model in which some steps are hundreds of times as likely as others. */
    static Bench random(int states, int actions, int observations, SplitMix random) {
        Bench bench = new Bench(states, actions, observations, 0, 1);
        for (int outcome = 0; outcome < bench.counts.outcomes; outcome++) {
            for (int state = 0; state < states; state++) {
                fill(bench.counts.moves[outcome].rows[state], states, random);
                fill(bench.counts.shows[outcome].rows[state], observations, random);
            }
        }
        bench.maximise();
        return bench;
    }

    private static void fill(float[] row, int length, SplitMix random) {
        for (int cell = 0; cell < length; cell++) {
            row[cell] = (float) Math.exp(6 * random.nextDouble());
        }
    }

    static void clear(Counts counts) {
        counts.reshape(counts.states, counts.outcomes, counts.observations);
        for (int outcome = 0; outcome < counts.outcomes; outcome++) {
            counts.clear(outcome);
        }
    }

    /** Counts this many steps of one kind. */
    void add(int state, int outcome, int next, int observation, double reward, double steps) {
        counts.moves[outcome].rows[state][next] += (float) steps;
        counts.shows[outcome].rows[next][observation] += (float) steps;
        counts.pays.rows[outcome][state] += (float) (steps * reward);
    }

    void maximise() {
        for (int part = 0; part < maximisation.parts(); part++) {
            maximisation.advance(part, model, 0);
        }
    }

    int[] randomSymbols(int length, SplitMix random) {
        return random.ints(length, 0, Integer.MAX_VALUE)
                .map(draw -> Alphabet.symbol(1 + draw % (model.outcomes - 1), draw / 64 % model.observations))
                .toArray();
    }

    /** An E step that has gone forwards through the symbols. Step t has the reward t. */
    Expectation filter(int[] symbols) {
        Expectation expectation = new Expectation(maximisation.arrivals, supply);
        for (int step = 0; step < symbols.length; step++) {
            expectation.symbols[step] = symbols[step];
            expectation.rewards[step] = step;
        }
        expectation.begin(model, symbols.length);
        while (expectation.isGoingForwards()) {
            expectation.forwards(model, 3);
        }
        return expectation;
    }

    /** Replaces the counts with those that the model expects of the symbols, and returns their log likelihood. */
    double expect(int[] symbols) {
        clear(counts);
        Expectation expectation = filter(symbols);
        while (!expectation.isDone()) {
            expectation.count(model, 3, counts, 1);
        }
        return expectation.logLikelihood;
    }

    double chance(int state, int symbol, int next) {
        return (double) model.moves[Alphabet.outcome(symbol)].rows[state][next] * model.shown(symbol)[next];
    }

    /** Kaelbling, Littman and Cassandra's: action 0 listens, and 1 and 2 open the doors. */
    static Bench tiger() {
        Bench bench = new Bench(2, 3, 2, -1, -100, 10);
        for (int side = 0; side < 2; side++) {
            for (int heard = 0; heard < 2; heard++) {
                bench.add(side, 1, side, heard, -1, heard == side ? 85e6 : 15e6);
                for (int door = 0; door < 2; door++) {
                    int outcome = 1 + 3 * (1 + door) + (door == side ? 1 : 2);
                    bench.add(side, outcome, 0, heard, door == side ? -100 : 10, 25e6);
                    bench.add(side, outcome, 1, heard, door == side ? -100 : 10, 25e6);
                }
            }
        }
        bench.maximise();
        return bench;
    }
}
