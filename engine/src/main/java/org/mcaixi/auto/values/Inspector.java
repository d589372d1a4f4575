package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.memories.Replay;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.store.JournaledPages;

/** Describes a fit by going through the logged moves, so every state that it names has really occurred. */
final class Inspector {
    /** Of a wider key, only the inputs with the greatest effect are shown. */
    private static final int MOST_INPUTS_SHOWN = 12;

    private final ValueSpec spec;
    private final Memories memories;
    private final Fit fit;
    private final Forest forest;

    /** For each feature, the root mean square of what its questions change in a move's target. */
    private final double[] effects;

    Inspector(ValueSpec spec, Fit fit) {
        this.spec = spec;
        this.memories = spec.memories();
        this.fit = fit;
        this.forest = fit.forest;
        double[] inTable = new double[memories.featureCount()];
        double[] inShared = new double[memories.featureCount()];
        IntStream.range(0, forest.keyCount()).forEach(key -> addGains(forest.root(key), inTable));
        IntStream.range(0, forest.sharedTrees()).forEach(root -> addGains(root, inShared));
        this.effects = new double[inTable.length];
        Arrays.setAll(
                effects,
                feature -> Math.sqrt(Math.max(inTable[feature], inShared[feature] / forest.sharedTrees())
                        / (double) Math.max(1, fit.moves())));
    }

    /** Adds the squared error that each question below a node removes. Returns its steps and their sums, by action. */
    private double[][] addGains(int node, double[] gains) {
        double[] steps = new double[spec.actions()];
        double[] sums = new double[spec.actions()];
        if (forest.isLeaf(node)) {
            Arrays.setAll(steps, action -> forest.cells.count(forest.below(node), action));
            Arrays.setAll(sums, action -> forest.cells.sum(forest.below(node), action));
            return new double[][] {steps, sums};
        }
        double[][] yes = addGains(forest.below(node), gains);
        double[][] no = addGains(forest.below(node) + 1, gains);
        for (int action = 0; action < steps.length; action++) {
            steps[action] = yes[0][action] + no[0][action];
            sums[action] = yes[1][action] + no[1][action];
            if (yes[0][action] * no[0][action] > 0) {
                double gap = yes[1][action] / yes[0][action] - no[1][action] / no[0][action];
                gains[forest.feature(node)] += gap * gap * yes[0][action] * no[0][action] / steps[action];
            }
        }
        return new double[][] {steps, sums};
    }

    Findings findings(int states) {
        Map<Integer, Long> visits = new HashMap<>();
        forEachMove((move, leaf) -> visits.merge(leaf, 1L, Long::sum));
        Map<Integer, Portrait> portraits = new LinkedHashMap<>();
        visits.entrySet().stream()
                .sorted(Map.Entry.<Integer, Long>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(states)
                .forEach(entry -> portraits.put(entry.getKey(), new Portrait()));
        forEachMove((move, leaf) -> {
            Portrait portrait = portraits.get(leaf);
            if (portrait != null) {
                portrait.add(move);
            }
        });
        List<Findings.Influence> influences = byEffect(IntStream.range(memories.inputs.count(), memories.age))
                .filter(feature -> effects[feature] > 0)
                .mapToObj(feature ->
                        new Findings.Influence(memories.feature(feature).name(), effects[feature]))
                .toList();
        return new Findings(
                influences,
                visits.size(),
                portraits.values().stream().map(Portrait::describe).toList());
    }

    private IntStream byEffect(IntStream features) {
        return features.boxed()
                .sorted(Comparator.comparingDouble(feature -> -effects[feature]))
                .mapToInt(Integer::intValue);
    }

    /** With the leaf that each started from. A life's first move may start from no observation at all. */
    private void forEachMove(ObjIntConsumer<Move> visitor) {
        Replay replay = new Replay(new JournaledPages(), spec.log(), memories, spec.actions(), spec.actors());
        for (replay.rewind(); replay.hasNext(); ) {
            int[] context = replay.move.from;
            if (replay.next() && (memories.inputs.count() == 0 || context[0] != Feature.UNKNOWN)) {
                int leaf = forest.tellingLeaf(context);
                if (leaf != NONE) {
                    visitor.accept(replay.move, leaf);
                }
            }
        }
    }

    /** One leaf, as its moves show it. */
    private final class Portrait {
        private final Map<Integer, SeenValues> seen = new TreeMap<>();
        private final Appraisal appraisal = new Appraisal(spec.actions());
        private final double[] sums = new double[spec.actions()];
        private final long[] counts = new long[spec.actions()];
        private long number;
        private long visits;

        void add(Move move) {
            if (visits++ == 0) {
                chooseFeatures(move.from);
            }
            seen.forEach((feature, values) -> values.add(move.from[feature]));
            fit.appraise(move.from, appraisal);
            for (int action = 0; action < sums.length; action++) {
                if (!move.step.masks(action) && !Double.isNaN(appraisal.values[action])) {
                    sums[action] += appraisal.values[action];
                    counts[action]++;
                }
            }
        }

        private void chooseFeatures(int[] context) {
            IntStream.Builder shown = IntStream.builder();
            Key key = forest.keying;
            byEffect(IntStream.range(0, key.isExact() ? key.exactCount() : 0).map(key::exactInput))
                    .limit(isOneNumber() ? Long.MAX_VALUE : MOST_INPUTS_SHOWN)
                    .forEach(shown);
            for (int node = forest.tellingRoot(context); !forest.isLeaf(node); node = forest.child(node, context)) {
                shown.add(forest.feature(node));
            }
            shown.build()
                    .filter(feature -> feature != memories.age)
                    .forEach(feature -> seen.put(feature, new SeenValues(memories.feature(feature))));
            number = isOneNumber() ? memories.inputs.number(context) : 0;
        }

        private boolean isOneNumber() {
            Inputs inputs = memories.inputs;
            return !inputs.areNamed() && forest.keying.exactCount() == inputs.count();
        }

        Findings.State describe() {
            List<String> observation = new ArrayList<>();
            List<String> remembered = new ArrayList<>();
            seen.forEach((feature, values) ->
                    (feature < memories.inputs.count() ? observation : remembered).add(values.phrase()));
            return new Findings.State(
                    isOneNumber() ? List.of("observation is " + Long.toUnsignedString(number)) : observation,
                    remembered,
                    visits,
                    IntStream.range(0, sums.length)
                            .mapToObj(action -> sums[action] / (double) counts[action])
                            .toList());
        }
    }
}
