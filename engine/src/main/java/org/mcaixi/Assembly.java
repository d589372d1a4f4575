package org.mcaixi;

import java.util.function.Supplier;
import org.mcaixi.ctw.PoolOptions;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.model.Model;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.reference.ReferenceModel;
import org.mcaixi.search.Expectimax;
import org.mcaixi.search.OnePlyPlanner;
import org.mcaixi.search.ParallelSearch;
import org.mcaixi.search.Planner;
import org.mcaixi.search.Search;
import org.mcaixi.search.SerialSearch;
import org.mcaixi.search.UctPlanner;

/** Turns settings into a model and a search, and refuses those that cannot go together. */
final class Assembly {
    private static final long MIN_ARENA_BYTES = 1L << 20;
    private static final long MAX_ARENA_BYTES = 256L << 20;

    private Assembly() {}

    static Shape shape(Spec spec, Settings settings) {
        return new Shape(spec.coding(), settings.depth(), settings.get(Setting.MODEL) == ModelKind.FAC_CTW);
    }

    static Model model(Spec spec, Settings settings) {
        SimulatorKind simulator = settings.get(Setting.SIMULATOR);
        boolean reserve = settings.get(Setting.RESERVE);
        if (reserve && settings.memory() == 0) {
            throw new IllegalArgumentException("reserve needs a memory budget to allocate, but memory is not set");
        }
        if (simulator == SimulatorKind.REFERENCE) {
            if (settings.memory() != 0) {
                throw new IllegalArgumentException(
                        "memory needs the posterior or journal simulator: reference keeps its nodes as objects");
            }
            return new ReferenceModel(shape(spec, settings));
        }
        return new PooledModel(
                shape(spec, settings),
                new PoolOptions(settings.horizon(), simulator == SimulatorKind.POSTERIOR, settings.memory(), reserve));
    }

    static Search search(Spec spec, Settings settings, Host host, Model model) {
        checkThreads(settings);
        if (settings.get(Setting.PLANNER) == PlannerKind.EXPECTIMAX) {
            return new Expectimax(model, spec.coding(), settings.horizon(), host.clock());
        }
        Supplier<Planner> planners = () -> planner(spec, settings, model);
        try {
            return settings.threads() == 1
                    ? new SerialSearch(planners.get(), host.clock())
                    : new ParallelSearch(settings.threads(), planners, host.clock(), host.idleStrategies());
        } catch (OutOfMemoryError e) {
            throw searchBeyondHeap(settings.threads(), arenaBytes(spec, settings));
        }
    }

    private static void checkThreads(Settings settings) {
        if (settings.threads() == 1) {
            return;
        }
        SimulatorKind simulator = settings.get(Setting.SIMULATOR);
        if (simulator != SimulatorKind.POSTERIOR) {
            throw new IllegalArgumentException("threads above 1 need the posterior simulator: "
                    + Setting.text(simulator) + " writes to the model as it simulates, so threads cannot share it");
        }
        if (settings.get(Setting.PLANNER) == PlannerKind.EXPECTIMAX) {
            throw new IllegalArgumentException("threads above 1 need a planner that simulates: expectimax writes to the"
                    + " model as it searches, so threads cannot share it");
        }
    }

    private static Planner planner(Spec spec, Settings settings, Model model) {
        SplitMix random = new SplitMix(0);
        Simulator simulator = model.newSimulator(random);
        if (settings.get(Setting.PLANNER) == PlannerKind.ONE_PLY) {
            return new OnePlyPlanner(spec.coding(), simulator, random, settings.horizon());
        }
        long arenaBytes = arenaBytes(spec, settings);
        if (arenaBytes * settings.threads() > Runtime.getRuntime().maxMemory() / 2) {
            throw searchBeyondHeap(settings.threads(), arenaBytes);
        }
        return new UctPlanner(
                spec.coding(), simulator, random, settings.horizon(), settings.get(Setting.UCB), arenaBytes);
    }

    private static long arenaBytes(Spec spec, Settings settings) {
        long chosen = settings.get(Setting.SEARCH_MEMORY);
        long enough = UctPlanner.arenaBytes(spec.actions(), settings.simulations() / settings.threads() + 1);
        return chosen != 0 ? chosen : Math.max(MIN_ARENA_BYTES, Math.min(MAX_ARENA_BYTES, enough));
    }

    private static IllegalArgumentException searchBeyondHeap(int threads, long arenaBytes) {
        return new IllegalArgumentException("the search must fit in the heap, but " + threads + " x "
                + (arenaBytes >> 20) + " MiB does not; lower search_memory or threads, or raise -Xmx");
    }
}
