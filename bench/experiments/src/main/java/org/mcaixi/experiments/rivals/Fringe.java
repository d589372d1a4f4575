package org.mcaixi.experiments.rivals;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Looks for a question, or a pair of them, that tells a leaf's instances apart by their returns. */
final class Fringe {
    /** A Kolmogorov-Smirnov statistic above this has a probability below about 2 exp(-2 × its square). */
    private static final double CRITICAL = 1.95;

    /** Pairs are many, so only those among the most recent questions are tried. */
    private static final int PAIRED_QUESTIONS = 20;

    private static final int MAX_PARTS_OF_A_PAIR = 256;

    private final Instances instances;
    private final List<Sample> samples;

    /** The instances that took one action, in the order of their returns, with the answers of each. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sample(double[] returns, int[][] answers) {}

    Fringe(Instances instances, IntList moments, IntToDoubleFunction returnOfMoment) {
        this.instances = instances;
        Int2ObjectMap<IntList> byAction = new Int2ObjectOpenHashMap<>();
        moments.forEach((int moment) -> byAction.computeIfAbsent(instances.action(moment), action -> new IntArrayList())
                .add(moment));
        this.samples = byAction.values().stream()
                .map(ofAction -> sample(ofAction, returnOfMoment))
                .toList();
    }

    private Sample sample(IntList moments, IntToDoubleFunction returnOfMoment) {
        double[] returns = moments.intStream().mapToDouble(returnOfMoment).toArray();
        int[] order = IntStream.range(0, returns.length).toArray();
        DoubleArrays.quickSortIndirect(order, returns);
        int[][] answers = new int[instances.questions()][order.length];
        for (int rank = 0; rank < order.length; rank++) {
            for (int question = 0; question < answers.length; question++) {
                answers[question][rank] = instances.answer(question, moments.getInt(order[rank]));
            }
        }
        return new Sample(
                Arrays.stream(order).mapToDouble(index -> returns[index]).toArray(), answers);
    }

    /** The questions to split on, most recent first; none if no difference is significant. */
    IntList distinction() {
        for (int question = 0; question < instances.questions(); question++) {
            if (differs(question, question)) {
                return IntList.of(question);
            }
        }
        for (int second = 1; second < Math.min(PAIRED_QUESTIONS, instances.questions()); second++) {
            for (int first = 0; first < second; first++) {
                if ((long) instances.answers(first) * instances.answers(second) <= MAX_PARTS_OF_A_PAIR
                        && differs(first, second)) {
                    return IntList.of(first, second);
                }
            }
        }
        return IntList.of();
    }

    private boolean differs(int first, int second) {
        int seconds = first == second ? 0 : instances.answers(second);
        for (Sample sample : samples) {
            int[] firstAnswers = sample.answers[first];
            int[] secondAnswers = sample.answers[second];
            int[] parts = new int[firstAnswers.length];
            Arrays.setAll(parts, rank -> firstAnswers[rank] * seconds + secondAnswers[rank]);
            if (statistic(sample.returns, parts, instances.answers(first) * Math.max(1, seconds)) > CRITICAL) {
                return true;
            }
        }
        return false;
    }

    /**
     * The largest two-sample statistic of any part against the whole. Equal returns are all passed before a gap is
     * measured.
     */
    static double statistic(double[] ascending, int[] parts, int partCount) {
        int[] sizes = new int[partCount];
        Arrays.stream(parts).forEach(part -> sizes[part]++);
        int[] passed = new int[partCount];
        double whole = parts.length;
        double largest = 0;
        for (int rank = 0; rank < parts.length - 1; rank++) {
            passed[parts[rank]]++;
            for (int part = 0; part < partCount && ascending[rank] < ascending[rank + 1]; part++) {
                if (sizes[part] > 0) {
                    double gap = Math.abs((double) passed[part] / sizes[part] - (rank + 1) / whole);
                    largest = Math.max(largest, gap * Math.sqrt(sizes[part] * whole / (sizes[part] + whole)));
                }
            }
        }
        return largest;
    }
}
