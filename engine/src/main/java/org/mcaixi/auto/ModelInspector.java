package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a learner's present trees and values say, for people to read. It changes nothing, and allocates freely. */
public final class ModelInspector {
    /** Says what a span of one sensor's values stands for. */
    @FunctionalInterface
    public interface SensorFormat {
        String describe(int sensor, int first, int last);
    }

    /** @param effect the root mean square of what its questions change in a step's target */
    public record Influence(String name, double effect) {}

    /** @param values NaN for an action that is not on offer, or was never tried */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record State(byte[] observation, List<String> memories, long visits, List<Double> values) {}

    /** An answer on the way to a leaf, and those before it. */
    private record Path(
            int question, boolean answer, @Nullable Path earlier) {}

    /** For each of a leaf's cells, the steps below a node and the sum of their targets. */
    private static final class Totals {
        final double[] steps;
        final double[] targets;

        Totals(int cells) {
            this.steps = new double[cells];
            this.targets = new double[cells];
        }
    }

    private final ValueLearner learner;
    private final RegisterLayout layout;
    private final Generation generation;
    private final ValueForest forest;
    private final SensorFormat format;

    /** By a leaf's first cell; a root has none. */
    private final Map<Integer, Path> paths = new HashMap<>();

    private final List<Integer> particularRows = new ArrayList<>();

    /** For each register, the squared error that its questions remove, in either kind of tree. */
    private final double[] generalGains;

    private final double[] particularGains;

    ModelInspector(ValueLearner learner, SensorFormat format) {
        this.learner = learner;
        this.layout = learner.layout;
        this.generation = learner.generation();
        this.forest = generation.forest;
        this.format = format;
        this.generalGains = new double[layout.registers.size()];
        this.particularGains = new double[layout.registers.size()];
        for (int root = 0; root <= forest.baselineRoot(); root++) {
            walk(root, null, false);
        }
        for (int observation = 0; observation < forest.observationCount(); observation++) {
            walk(forest.root(observation), null, true);
        }
    }

    /** "3", or "3 to 5". */
    public static String span(long first, long last) {
        return first == last ? Long.toString(first) : first + " to " + last;
    }

    private Totals walk(int node, @Nullable Path path, boolean particular) {
        if (forest.isLeaf(node)) {
            return enter(forest.below(node), path, particular);
        }
        int question = forest.question(node);
        int register = Question.register(question);
        if (register == layout.era) { // The other side is out of date.
            return walk(forest.below(node) + (Question.holds(question, 0) ? 0 : 1), path, particular);
        }
        Totals yes = walk(forest.below(node), new Path(question, true, path), particular);
        Totals no = walk(forest.below(node) + 1, new Path(question, false, path), particular);
        double[] gains = particular ? particularGains : generalGains;
        for (int cell = 0; cell < yes.steps.length; cell++) {
            double weight = yes.steps[cell] * no.steps[cell];
            if (weight > 0) {
                double gap = yes.targets[cell] / yes.steps[cell] - no.targets[cell] / no.steps[cell];
                gains[register] += gap * gap * weight / (yes.steps[cell] + no.steps[cell]);
            }
            yes.steps[cell] += no.steps[cell];
            yes.targets[cell] += no.targets[cell];
        }
        return yes;
    }

    private Totals enter(int firstCell, @Nullable Path path, boolean particular) {
        if (path != null) {
            paths.put(firstCell, path);
        }
        if (particular) {
            particularRows.add(firstCell);
        }
        Totals totals = new Totals(particular ? layout.actions : 1);
        Arrays.setAll(totals.steps, cell -> forest.cells.count(firstCell + cell));
        Arrays.setAll(totals.targets, cell -> forest.cells.valueSum(firstCell + cell));
        return totals;
    }

    /** The registers that trees ask about, but for the present observation; the greatest effect first. */
    public List<Influence> memories() {
        return IntStream.range(layout.sensors, layout.registers.size())
                .mapToObj(register -> new Influence(
                        layout.registers.get(register).name(),
                        Math.sqrt(Math.max(generalGains[register], particularGains[register]) / generation.steps())))
                .filter(memory -> memory.effect() > 0)
                .sorted(Comparator.comparingDouble(Influence::effect).reversed())
                .toList();
    }

    public int stateCount() {
        return generation.states.count();
    }

    public List<State> mostVisited(int count) {
        long[] visits = visits();
        return IntStream.range(0, visits.length)
                .filter(state -> visits[state] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(state -> -visits[state]))
                .limit(count)
                .map(state -> describe(state, visits[state]))
                .toList();
    }

    /** States keep no count, so it is made up from the steps that led to each. */
    private long[] visits() {
        long[] visits = new long[stateCount()];
        for (int row : particularRows) {
            for (int cell = row; cell < row + layout.actions; cell++) {
                for (int step = 0; step < forest.cells.count(cell); step++) {
                    int transition = generation.transitions.select(cell, step);
                    if (transition != NONE) {
                        visits[generation.transitions.state(transition)]++;
                    }
                }
            }
        }
        addEpisodeStarts(visits);
        return visits;
    }

    /** A leaf that was left more often than it was reached is where episodes began. */
    private void addEpisodeStarts(long[] visits) {
        Leaves leaves = new Leaves(layout.actions);
        Map<Integer, Long> arrivals = new HashMap<>();
        for (int state = 0; state < visits.length; state++) {
            generation.states.locate(state, leaves);
            arrivals.merge(leaves.row, visits[state], Long::sum);
        }
        Context observation = new Context(layout);
        Memory beginning = learner.memory.blank();
        for (int number = 0; number < forest.observationCount(); number++) {
            forest.recall(number, observation);
            beginning.begin(observation.bytes);
            int state = generation.locate(beginning, leaves);
            if (state != NONE) {
                long departures = IntStream.range(leaves.row, leaves.row + layout.actions)
                        .mapToLong(forest.cells::count)
                        .sum();
                visits[state] += Math.max(0, departures - arrivals.getOrDefault(leaves.row, 0L));
            }
        }
    }

    private State describe(int state, long visits) {
        Leaves leaves = new Leaves(layout.actions);
        generation.states.locate(state, leaves);
        Context observation = new Context(layout);
        forest.recall(leaves.observation, observation);
        Conditions conditions = new Conditions(layout, learner.rewards, format);
        IntStream.concat(IntStream.of(leaves.row, leaves.baseline), Arrays.stream(leaves.general))
                .forEach(cell -> {
                    for (Path path = paths.get(cell); path != null; path = path.earlier()) {
                        conditions.add(path.question(), path.answer());
                    }
                });
        List<Double> values = IntStream.range(0, layout.actions)
                .mapToObj(action -> value(state, leaves, action))
                .toList();
        return new State(Arrays.copyOf(observation.bytes, layout.sensors), conditions.phrases(), visits, values);
    }

    private double value(int state, Leaves leaves, int action) {
        return generation.states.offers(state, action) && generation.shrinkage.knows(leaves, action)
                ? generation.shrinkage.value(leaves, action)
                : Double.NaN;
    }
}
