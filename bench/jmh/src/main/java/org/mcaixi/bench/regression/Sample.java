package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.bench.workload.Slices;

/**
 * What one pair of JVMs found in one environment.
 *
 * @param before the other build's cost of an operation
 * @param now this build's
 * @param bytes what this build allocates in an operation
 */
record Sample(double before, double now, double bytes) {
    /** One in this many pairs is dropped at each extreme. */
    private static final int TRIM = 6;

    private static final int CONFIRMATIONS = 20;

    /** The same slice of work in each build, the one straight after the other. */
    record Pair(Cost before, Cost now) {
        double ratio() {
            return before.nanos() / now.nanos();
        }
    }

    /**
     * A disturbance that lasts falls on both halves of a pair and cancels. A brief one gives an extreme ratio, so those
     * pairs are dropped.
     */
    static Sample of(List<Pair> pairs) {
        int dropped = pairs.size() / TRIM;
        List<Pair> kept = pairs.stream()
                .sorted(Comparator.comparingDouble(Pair::ratio))
                .toList()
                .subList(dropped, pairs.size() - dropped);
        Sample typical = ofAll(kept);
        return new Sample(typical.before, typical.now, ofAll(pairs).bytes);
    }

    /** The plain means, for work whose extremes are its own. */
    static Sample ofAll(List<Pair> pairs) {
        return new Sample(
                pairs.stream().mapToDouble(pair -> pair.before.nanos()).sum() / pairs.size(),
                pairs.stream().mapToDouble(pair -> pair.now.nanos()).sum() / pairs.size(),
                pairs.stream().mapToDouble(pair -> pair.now.bytes()).sum() / pairs.size());
    }

    /**
     * Keeps an allocation only if it recurs in each of many more stretches of work. The JVM itself allocates a little
     * as it compiles, and so does a table that doubles, but those die away.
     *
     * @param slices how many make a stretch
     */
    Sample confirmAllocation(Slices work, int slices) throws IOException {
        double least = bytes;
        for (int stretch = 0; stretch < CONFIRMATIONS && least > 0; stretch++) {
            double total = 0;
            for (int slice = 0; slice < slices; slice++) {
                total += work.next().bytes();
            }
            least = Math.min(least, total / slices);
        }
        return new Sample(before, now, least);
    }
}
