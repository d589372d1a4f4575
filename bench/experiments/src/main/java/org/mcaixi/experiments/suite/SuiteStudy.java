package org.mcaixi.experiments.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Evaluation;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.experiments.study.Job;

/**
 * The jobs of the suite. The rivals' come first, so that their numbers, and with them their stored results, outlast any
 * change to auto's.
 */
public final class SuiteStudy {
    static final String MORE_SIMULATIONS = "simulations";
    static final String RULE = PlayerKind.RULE.id();
    static final String ONLINE = "online";
    static final String ABLATION = "ablation";
    static final List<Integer> SIMULATIONS = List.of(128, 512);

    /** A life that is scored online lasts this many times the benchmark's cycles, and the last of them count. */
    static final int ONLINE_LIVES = 5;

    /** A curve has a point at the benchmark's cycles over each of these, before its last. */
    private static final List<Integer> EARLY_DIVISORS = List.of(20, 10, 5, 2);

    /** Twice the longest episode, so that an evaluation always holds a whole one. */
    private static final long MIN_EVAL_CYCLES = 400;

    private static final long SHORT_EVAL_CYCLES = 5_000;

    private static final int NOISY_FACTOR = 5;

    /** For auto and Q-learning, whose cycles take microseconds. */
    private static final Effort FAST = new Effort(10, 3, SHORT_EVAL_CYCLES, 100_000);

    /** For tuned and paper, whose cycles take about a millisecond. */
    private static final Effort SLOW = new Effort(2, 1, MIN_EVAL_CYCLES, 2_000);

    /** A host drifts away from a frozen agent, so its evaluations are all short, and as long as the ablation's. */
    private static final Effort HOSTED = new Effort(10, 10, SHORT_EVAL_CYCLES, SHORT_EVAL_CYCLES);

    private static final Effort SEARCHING = new Effort(3, 2, 0, 4_000);
    private static final Effort ABLATED = new Effort(10, 3, 0, SHORT_EVAL_CYCLES);

    private static final int QUICK_SEEDS_DIVISOR = 5;
    private static final int QUICK_EVAL_DIVISOR = 10;
    private static final long QUICK_SLOW_AGE = 1_000;
    private static final long QUICK_VARIANT_AGE = 5_000;

    private final int scale;
    private final boolean quick;
    private final List<Job> jobs = new ArrayList<>();

    /**
     * How much is spent on measuring one kind of job.
     *
     * @param earlyCycles of each evaluation before the last
     */
    private record Effort(int seeds, int seedsIfCostly, long earlyCycles, long lastCycles) {}

    private SuiteStudy(int scale, boolean quick) {
        this.scale = scale;
        this.quick = quick;
    }

    /**
     * @param samples blueprints with names from {@link #sampleNames}
     * @param scale multiplies every count of seeds
     * @param quick whether to cut seeds, evaluations and the slow agents' lives down to a few minutes' worth
     */
    public static List<Job> jobs(List<Blueprint> samples, int scale, boolean quick) {
        List<Benchmark> all = benchmarks(samples);
        SuiteStudy study = new SuiteStudy(scale, quick);
        for (Contender contender : List.of(Contender.Q_LEARNING, Contender.PAPER, Contender.TUNED)) {
            all.forEach(benchmark -> study.addCurves(contender, benchmark));
        }
        all.stream().filter(Benchmark::isHost).forEach(study::addRule);
        all.forEach(benchmark -> study.addCurves(Contender.AUTO, benchmark));
        all.stream().filter(Benchmark::isCheckedForFading).forEach(study::addOnline);
        List<Benchmark> varied = all.stream()
                .filter(benchmark -> !quick || benchmark.cycles() <= QUICK_VARIANT_AGE)
                .toList();
        varied.stream().filter(benchmark -> !benchmark.isHost()).forEach(study::addSimulations);
        Ablation.ALL.forEach(ablation -> varied.forEach(benchmark -> study.addAblation(ablation, benchmark)));
        return study.jobs;
    }

    /** The {@code .pomdp} files that the suite has figures for, without their ending. */
    public static List<String> sampleNames() {
        return Sample.ALL.stream().map(Sample::name).toList();
    }

    /** Those that are built in, then the samples that some blueprint is named after. */
    static List<Benchmark> benchmarks(List<Blueprint> blueprints) {
        Stream<Benchmark> samples = Sample.ALL.stream()
                .flatMap(sample -> blueprints.stream()
                        .filter(blueprint -> blueprint.name().equals(sample.name()))
                        .limit(1)
                        .map(sample::playedAs));
        return Stream.concat(Benchmark.BUILT_IN.stream(), samples).toList();
    }

    private void addCurves(Contender contender, Benchmark benchmark) {
        boolean slow = contender == Contender.TUNED || contender == Contender.PAPER;
        Effort effort = slow ? SLOW : benchmark.isHost() ? HOSTED : FAST;
        long cycles = contender == Contender.AUTO ? benchmark.cycles() : benchmark.rivalsCycles();
        if (cycles == 0) {
            return;
        }
        List<Evaluation> curve = slow && quick
                ? curve(effort, benchmark, QUICK_SLOW_AGE, List.of(5))
                : curve(effort, benchmark, cycles, EARLY_DIVISORS);
        contender.variants(benchmark).forEach(variant -> add(variant, effort, benchmark, curve));
    }

    private void addRule(Benchmark host) {
        RunPlan plan = auto(host).with(RunSettings.AGENT, PlayerKind.RULE);
        add(new Grid.Variant(plan, RULE), HOSTED, host, curve(HOSTED, host, host.cycles(), EARLY_DIVISORS));
    }

    private List<Evaluation> curve(Effort effort, Benchmark benchmark, long age, List<Integer> earlyDivisors) {
        return Stream.concat(
                        earlyDivisors.stream().map(divisor -> at(age / divisor, effort.earlyCycles)),
                        Stream.of(at(age, lastCycles(effort, benchmark))))
                .toList();
    }

    /** The evaluations are there for the learner's own totals, which every result holds. */
    private void addOnline(Benchmark benchmark) {
        List<Evaluation> bounds = Stream.of(ONLINE_LIVES - 1, ONLINE_LIVES)
                .map(lives -> at(lives * benchmark.cycles(), FAST.earlyCycles))
                .toList();
        add(new Grid.Variant(auto(benchmark), ONLINE), FAST, benchmark, bounds);
    }

    /** The same learner meets the same luck with each count, so their differences are the search's. */
    private void addSimulations(Benchmark benchmark) {
        RunPlan plan = auto(benchmark).with(RunSettings.EVAL_CYCLES, evalCycles(lastCycles(SEARCHING, benchmark)));
        List<Evaluation> evaluations = Stream.concat(Stream.of(plan.settings().simulations()), SIMULATIONS.stream())
                .map(count -> new Evaluation(
                        benchmark.cycles(), Map.of(RunSettings.EVAL_SIMULATIONS.name(), count.toString())))
                .toList();
        add(new Grid.Variant(plan, MORE_SIMULATIONS), SEARCHING, benchmark, evaluations);
    }

    private void addAblation(Ablation ablation, Benchmark benchmark) {
        add(
                new Grid.Variant(auto(benchmark).withAll(ablation.changes()), ablation.variant()),
                ABLATED,
                benchmark,
                List.of(at(benchmark.cycles(), lastCycles(ABLATED, benchmark))));
    }

    static RunPlan auto(Benchmark benchmark) {
        return Contender.AUTO.variants(benchmark).get(0).plan();
    }

    private void add(Grid.Variant variant, Effort effort, Benchmark benchmark, List<Evaluation> evaluations) {
        int seeds = benchmark.isCostly() ? effort.seedsIfCostly : effort.seeds;
        Grid.addSeeds(jobs, variant, scale * (quick ? Math.max(1, seeds / QUICK_SEEDS_DIVISOR) : seeds), evaluations);
    }

    private static long lastCycles(Effort effort, Benchmark benchmark) {
        return effort.lastCycles * (benchmark.isNoisy() ? NOISY_FACTOR : 1);
    }

    private Evaluation at(long age, long cycles) {
        return new Evaluation(age, Map.of(RunSettings.EVAL_CYCLES.name(), Long.toString(evalCycles(cycles))));
    }

    private long evalCycles(long inFull) {
        return quick ? Math.max(MIN_EVAL_CYCLES, inFull / QUICK_EVAL_DIVISOR) : inFull;
    }
}
