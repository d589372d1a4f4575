package org.mcaixi.bench.workload;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The costs of contestants that took turns, so that the machine's moods fell on all of them alike. */
public final class Rounds {
    private final Contestant.Cost[][] costs;

    private Rounds(Contestant.Cost[][] costs) {
        this.costs = costs;
    }

    /** A contestant and its work. */
    public record Entry(Contestant contestant, Contestant.Work work) {}

    public static Rounds alternate(int rounds, List<Entry> entries) throws IOException {
        Contestant.Cost[][] costs = new Contestant.Cost[rounds][entries.size()];
        for (Contestant.Cost[] round : costs) {
            for (int entry = 0; entry < round.length; entry++) {
                round[entry] = entries.get(entry).contestant.round(entries.get(entry).work);
            }
        }
        return new Rounds(costs);
    }

    /** The median over the rounds. */
    public double micros(int entry) {
        return median(Arrays.stream(costs).mapToDouble(round -> round[entry].nanos() / 1e3));
    }

    /** The median over the rounds of one entry's time divided by another's. */
    public double ratio(int entry, int other) {
        return median(Arrays.stream(costs).mapToDouble(round -> round[entry].nanos() / round[other].nanos()));
    }

    /** The time that a fifth of the rounds beat: the entry's when the machine was quiet, though not by a fluke. */
    public double quietNanos(int entry) {
        return Arrays.stream(costs)
                .mapToDouble(round -> round[entry].nanos())
                .sorted()
                .toArray()[costs.length / 5];
    }

    /** The median over the rounds: the JVM itself allocates a little in a round where it swaps compiled code in. */
    public double bytes(int entry) {
        return median(Arrays.stream(costs).mapToDouble(round -> round[entry].bytes()));
    }

    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static double geometricMean(DoubleStream values) {
        return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
    }
}
