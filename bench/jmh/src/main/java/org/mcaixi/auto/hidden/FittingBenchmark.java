package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.store.JournaledPages;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One pass of Baum-Welch over random observations. There is one action and one reward, so that any library of hidden
 * Markov models can make the same pass, and the model is so unsure that no state can be skipped.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class FittingBenchmark {
    public static final int STATES = Model.MOST_STATES;
    public static final int OBSERVATIONS = 16;
    public static final int STEPS = 8192;

    private final SplitMix random = new SplitMix(0);
    private final Fitter fitter;
    private final Model model;

    public FittingBenchmark() {
        EnvironmentSpec spec = EnvironmentSpec.ofFields(1, List.of(FieldSpec.discrete("sign", OBSERVATIONS)));
        Alphabet alphabet = new Alphabet(new Inputs(spec), 1);
        JournaledPages pages = new JournaledPages();
        Tape tape = new Tape(pages, 2 * STEPS);
        Step step = new Step(1, 1);
        step.kind = Step.Kind.MOVE;
        for (long number = 0; number < STEPS; number++) {
            step.observation[0] = random.nextInt(OBSERVATIONS);
            tape.append(alphabet.see(step), 0, number % Tape.LONGEST_CHUNK == 0 ? NONE : number - 1);
        }
        Window window = new Window(tape, pages);
        window.open(alphabet);
        RowSupply supply = new RowSupply(0);
        this.fitter = new Fitter(alphabet, window, supply, random);
        this.model = new Model(alphabet, supply);
        Counts first = fitter.kept;
        first.reshape(STATES, alphabet.outcomes(), OBSERVATIONS);
        for (int outcome = 0; outcome < first.outcomes; outcome++) {
            first.clear(outcome);
            fill(first.moves[outcome], STATES);
            fill(first.shows[outcome], OBSERVATIONS);
        }
    }

    private void fill(Matrix counts, int width) {
        for (int state = 0; state < STATES; state++) {
            for (int cell = 0; cell < width; cell++) {
                counts.rows[state][cell] = 100 + random.nextInt(100);
            }
        }
    }

    @Setup(Level.Invocation)
    public void startAgain() {
        fitter.load();
        finish();
    }

    @Benchmark
    public double pass() {
        fitter.train(1, STEPS);
        finish();
        return fitter.evidence();
    }

    private void finish() {
        while (!fitter.isIdle()) {
            fitter.advance(model, 0);
        }
    }
}
