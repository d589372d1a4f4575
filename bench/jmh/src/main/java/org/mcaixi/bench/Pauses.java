package org.mcaixi.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Settings;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.report.Figures;

/** The longest that {@code observe} takes in a long life, for each preset, and whether that grows with age. */
final class Pauses {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** Enough to play far from randomly, and few enough that most of the time goes to what is measured. */
    private static final int SIMULATIONS = 2;

    /** A life is compared with itself by tenths. The last is then five to ten times as old as the second. */
    private static final int PARTS = 10;

    /** Above what caches and a busy machine explain, and far below the 6 of a cost in proportion to age. */
    private static final double GROWING = 1.5;

    static final Preset AUTO = new Preset("auto", Settings::auto);

    static final List<Preset> PRESETS =
            List.of(new Preset("paper", UnaryOperator.identity()), new Preset("tuned", Settings::tuned), AUTO);

    static final List<Place> PLACES = List.of(
            new Place(Domain.PACMAN.id(), Domain.PACMAN::create, Domain.PACMAN.settings()),
            new Place(Task.TAXI.id(), Task.TAXI::create, Task.TAXI.settings()));

    record Preset(String name, UnaryOperator<Settings> recipe) {}

    record Place(String name, LongFunction<World> worlds, Settings settings) {}

    private Pauses() {}

    static ResultTable run(BenchOptions options, List<Preset> presets) {
        int cycles = options.quick() ? 2000 : 1_000_000;
        ResultTable results = ResultTable.of(
                "Pauses",
                "Microseconds of processor time in observe, over a life of " + Figures.count(cycles) + " cycles with "
                        + SIMULATIONS
                        + " simulations and the preset's own budget. The life is lived twice, and the first warms the"
                        + " JVM. Raw figures are the second's. The others take each cycle's lesser time, which keeps"
                        + " what the engine does and drops what the machine did to it. Young and old are the second"
                        + " tenth and the last, and a p99.9 grows if the old is over " + GROWING + " times the young.");
        for (Preset preset : presets) {
            for (Place place : PLACES) {
                options.progress().accept("pauses of " + preset.name + " on " + place.name);
                addRow(results, preset.name, place.name, live(preset, place, cycles), live(preset, place, cycles));
            }
        }
        return results;
    }

    /** The nanoseconds of each cycle's observe. */
    static long[] live(Preset preset, Place place, int cycles) {
        World world = place.worlds.apply(0);
        Settings settings = preset.recipe.apply(place.settings).with("simulations", Integer.toString(SIMULATIONS));
        long[] nanos = new long[cycles];
        try (Agent agent = Agent.builder(world.spec()).settings(settings).build()) {
            for (int cycle = 0; cycle < cycles; cycle++) {
                if (!agent.isInEpisode()) {
                    world.beginEpisode();
                    agent.beginEpisode(world.observation());
                }
                world.step(agent.act());
                Ending ending = world.ending();
                long start = THREADS.getCurrentThreadCpuTime();
                agent.observe(world.observation(), world.reward(), ending);
                nanos[cycle] = THREADS.getCurrentThreadCpuTime() - start;
            }
        }
        return nanos;
    }

    static void addRow(ResultTable results, String preset, String place, long[] first, long[] second) {
        long[] lesser = new long[second.length];
        Arrays.setAll(lesser, cycle -> Math.min(first[cycle], second[cycle]));
        int part = lesser.length / PARTS;
        double young = micros(Arrays.copyOfRange(lesser, part, 2 * part), 999);
        double old = micros(Arrays.copyOfRange(lesser, lesser.length - part, lesser.length), 999);
        results.add(
                "preset",
                preset,
                "domain",
                place,
                "p50",
                micros(lesser, 500),
                "p99.9",
                micros(lesser, 999),
                "worst",
                micros(lesser, 1000),
                "young_p99.9",
                young,
                "old_p99.9",
                old,
                "grows",
                old > GROWING * young ? "yes" : "no",
                "raw_p99.9",
                micros(second, 999),
                "raw_worst",
                micros(second, 1000));
    }

    /** The least time that this many thousandths of the cycles kept to. */
    private static double micros(long[] nanos, int thousandths) {
        long[] sorted = nanos.clone();
        Arrays.sort(sorted);
        return (double) sorted[(int) (((long) sorted.length * thousandths - 1) / 1000)] / 1e3;
    }
}
