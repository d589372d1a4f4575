package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.mcaixi.bench.regression.Measure.Kind;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.Domain;

/**
 * Runs a fork: a new JVM for each side, with the same seed, that take turns slice by slice and swap who goes first. A
 * busy spell then slows both, and cancels in the ratio. The seed and the order of the environments change from fork to
 * fork, and with them the profile that the JIT compiles for.
 */
record ForkRunner(Measure measure, List<String> environments, Opener before, Opener now, boolean quick)
        implements StoppingRule.Forks {
    /** Starts one side of a fork. */
    @FunctionalInterface
    interface Opener {
        Side open(List<String> environments, long seed) throws IOException;
    }

    @Override
    public Map<String, Sample> run(int fork) throws IOException {
        List<String> order = new ArrayList<>(environments);
        Collections.shuffle(order, new Random(fork));
        // The workers of one domain's idle agent would keep waking while another's was timed.
        boolean apart = measure == Measure.THREADS || measure == Measure.THREADS_BEFORE;
        Map<String, Sample> samples = new HashMap<>();
        for (List<String> group : apart ? order.stream().map(List::of).toList() : List.of(order)) {
            try (Side first = before.open(group, fork + 1L);
                    Side second = now.open(group, fork + 1L)) {
                samples.putAll(sample(first, second, group, fork));
            }
        }
        return samples;
    }

    private Map<String, Sample> sample(Side first, Side second, List<String> group, int fork) throws IOException {
        boolean isStretch = measure.kind == Kind.STRETCH;
        // The JIT needs as much work from a few environments as from all.
        int scale = quick || isStretch ? 1 : Math.max(1, Domain.ofThePaper().size() / group.size());
        alternate(first, second, group, scale * measure.warmUpSlices, fork);
        int slices = scale * measure.timedSlices;
        Map<String, List<Sample.Pair>> timed = alternate(first, second, group, slices, fork);
        Map<String, Sample> samples = new HashMap<>();
        for (String environment : group) {
            List<Sample.Pair> pairs = Objects.requireNonNull(timed.get(environment));
            samples.put(
                    environment,
                    isStretch
                            ? Sample.ofAll(pairs)
                            : Sample.of(pairs).confirmAllocation(() -> second.slice(environment), slices));
        }
        return samples;
    }

    private static Map<String, List<Sample.Pair>> alternate(
            Side before, Side now, List<String> environments, int slices, int fork) throws IOException {
        Map<String, List<Sample.Pair>> pairs = new HashMap<>();
        for (int slice = 0; slice < slices; slice++) {
            boolean nowLeads = (slice + fork) % 2 == 1;
            for (String environment : environments) {
                Cost first = (nowLeads ? now : before).slice(environment);
                Cost second = (nowLeads ? before : now).slice(environment);
                pairs.computeIfAbsent(environment, unseen -> new ArrayList<>())
                        .add(nowLeads ? new Sample.Pair(second, first) : new Sample.Pair(first, second));
            }
        }
        return pairs;
    }
}
