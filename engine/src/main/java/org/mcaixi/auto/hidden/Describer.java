package org.mcaixi.auto.hidden;

import static org.mcaixi.store.WordArray.NONE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;

/** Describes a theory by following the logged steps with it, so every observation that it names has really occurred. */
final class Describer {
    /** A rarer observation is not listed for a state. */
    private static final double LEAST_CHANCE = 0.05;

    /** Of a wider observation, only the inputs that are not 0 are shown, and no more than this. */
    private static final int MOST_INPUTS_SHOWN = 12;

    private final Theory theory;
    private final Model model;
    private final Inputs inputs;
    private final Backup backup = new Backup();

    /** For each state, the steps in which it showed each observation. */
    private final double[][] shown;

    private final Map<Integer, List<String>> phrases = new HashMap<>();

    Describer(Theory theory, StepLog log) {
        this.theory = theory;
        this.model = theory.model;
        this.inputs = theory.alphabet.inputs;
        this.shown = new double[model.states][model.observations];
        Tracker tracker = new Tracker(0);
        Map<Integer, Belief> beliefs = new HashMap<>();
        Step step = new Step(inputs.count(), theory.alphabet.actions);
        for (long position = log.start(); position < log.end(); ) {
            position = log.read(position, step);
            Belief belief = beliefs.computeIfAbsent(step.actor, actor -> new Belief());
            int symbol = tracker.admit(theory, belief, step) ? theory.alphabet.find(step) : NONE;
            if (tracker.follow(theory, belief, symbol) > 0) {
                int observation = Alphabet.observation(symbol);
                phrases.computeIfAbsent(observation, first -> phrases(step.observation));
                for (int state = 0; state < model.states; state++) {
                    shown[state][observation] += belief.chances[state];
                }
            }
        }
    }

    /** The commonest state comes first. */
    HiddenStates describe(float[] belief) {
        int[] order = IntStream.range(0, model.states)
                .boxed()
                .sorted(Comparator.comparingDouble(state -> -model.occupancy[state]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new HiddenStates(Arrays.stream(order)
                .mapToObj(state -> describe(state, belief[state], order))
                .toList());
    }

    private HiddenStates.State describe(int state, float belief, int[] order) {
        float[] certainty = new float[model.states];
        certainty[state] = 1;
        int action = IntStream.range(0, theory.alphabet.actions)
                .boxed()
                .max(Comparator.comparingDouble(each -> backup.actionValue(theory, certainty, each)))
                .orElseThrow();
        List<Double> next = Arrays.stream(order)
                .mapToObj(destination -> IntStream.range(0, model.outcomes)
                        .filter(outcome -> model.goesOn(outcome, action))
                        .mapToDouble(outcome -> model.moves[outcome].rows[state][destination])
                        .sum())
                .toList();
        return new HiddenStates.State(
                model.occupancy[state], belief, signs(shown[state]), action, model.pays.rows[action][state], next);
    }

    private List<HiddenStates.Sign> signs(double[] steps) {
        double total = Arrays.stream(steps).sum();
        return phrases.entrySet().stream()
                .map(entry -> new HiddenStates.Sign(entry.getValue(), steps[entry.getKey()] / total))
                .filter(sign -> sign.chance() >= LEAST_CHANCE)
                .sorted(Comparator.comparingDouble(sign -> -sign.chance()))
                .toList();
    }

    private List<String> phrases(int[] codes) {
        if (!inputs.areNamed()) {
            return List.of("observation is " + Long.toUnsignedString(inputs.number(codes)));
        }
        List<String> words = new ArrayList<>();
        for (int input = 0; input < codes.length && words.size() < MOST_INPUTS_SHOWN; input++) {
            if (codes[input] != 0 || codes.length <= MOST_INPUTS_SHOWN) {
                words.add(inputs.field(input).name() + " is " + phrase(input, codes[input]));
            }
        }
        return words;
    }

    private String phrase(int input, int code) {
        if (!inputs.field(input).isReal()) {
            return Integer.toString(code);
        }
        float value = RealCode.value(code);
        Levels levels = theory.alphabet.levelsOf(input);
        if (levels == null || levels.isExact()) {
            return number(value);
        }
        float lowest = levels.lowest(levels.level(value));
        float highest = levels.highest(levels.level(value));
        if (Float.isInfinite(lowest)) {
            return "at most " + number(highest);
        }
        return "above " + number(lowest) + (Float.isInfinite(highest) ? "" : " and at most " + number(highest));
    }

    private static String number(float value) {
        return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
    }
}
