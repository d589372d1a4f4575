package org.mcaixi;

import java.util.function.Supplier;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Model;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Guide;
import org.mcaixi.search.Brake;
import org.mcaixi.search.Expectimax;
import org.mcaixi.search.ExtendedPlanner;
import org.mcaixi.search.OnePlyPlanner;
import org.mcaixi.search.ParallelSearch;
import org.mcaixi.search.Planner;
import org.mcaixi.search.Search;
import org.mcaixi.search.SerialSearch;
import org.mcaixi.search.TreeSize;
import org.mcaixi.search.UctPlanner;

/** Turns settings into a search, and refuses those that cannot go together. */
final class SearchAssembly {
    private static final long MIN_ARENA_BYTES = 1L << 20;
    private static final long MAX_ARENA_BYTES = 256L << 20;

    private final Spec spec;
    private final Settings settings;
    private final Host host;
    private final ActionMask mask;
    private final boolean extended;

    SearchAssembly(Spec spec, Settings settings, Host host, ActionMask mask) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.mask = mask;
        this.extended = host.policy() != null
                || !settings.hasDefaults(
                        Setting.ROLLOUT,
                        Setting.PRIOR,
                        Setting.DISCOUNT,
                        Setting.BELLMAN,
                        Setting.REUSE,
                        Setting.EXPECTED_REWARDS,
                        Setting.ADAPTIVE_UCB);
        checkThreads();
        checkExtensions();
    }

    private void checkThreads() {
        if (settings.threads() == 1) {
            return;
        }
        for (Settings member : settings.members()) {
            SimulatorKind simulator = member.get(Setting.SIMULATOR);
            if (simulator != SimulatorKind.POSTERIOR) {
                throw new IllegalArgumentException("threads above 1 need the posterior simulator: "
                        + Setting.text(simulator) + " writes to the model as it simulates, so threads cannot share it");
            }
        }
        if (settings.get(Setting.PLANNER) == PlannerKind.EXPECTIMAX) {
            throw new IllegalArgumentException("threads above 1 need a planner that simulates: expectimax writes to the"
                    + " model as it searches, so threads cannot share it");
        }
    }

    private void checkExtensions() {
        if (extended && settings.get(Setting.PLANNER) != PlannerKind.UCT) {
            throw new IllegalArgumentException(
                    "rollouts and search options beyond the paper's need planner uct, but it was "
                            + Setting.text(settings.get(Setting.PLANNER)));
        }
        if (settings.get(Setting.PRIOR) > 0 && settings.get(Setting.ROLLOUT) != RolloutKind.LEARNT) {
            throw new IllegalArgumentException("prior needs rollout learnt, whose probabilities it weighs");
        }
        if (settings.get(Setting.VALUES) && !settings.get(Setting.EXPECTED_REWARDS)) {
            throw new IllegalArgumentException("values need expected_rewards, by which they enter the search");
        }
        boolean knowsMeans = settings.get(Setting.VALUES)
                || (host.models().isEmpty()
                        && settings.members().stream()
                                .allMatch(member -> member.get(Setting.SYMBOLS) != SymbolKind.NONE));
        if (!knowsMeans
                && (settings.get(Setting.EXPECTED_REWARDS) || settings.get(Setting.ROLLOUT) == RolloutKind.GREEDY)) {
            throw new IllegalArgumentException(
                    "expected_rewards and rollout greedy need every model to have symbols reward or percept");
        }
        boolean measures = settings.get(Setting.EXPECTED_REWARDS)
                && settings.members().stream().allMatch(member -> member.get(Setting.CONTEXT) == ContextKind.LEARNT);
        if (settings.get(Setting.AFTERMATH) > 0 && !measures) {
            throw new IllegalArgumentException(
                    "aftermath needs expected_rewards, and every model to have context learnt; 0 turns it off");
        }
    }

    Search search(Model model, Guide guide, Brake brake) {
        if (settings.get(Setting.PLANNER) == PlannerKind.EXPECTIMAX) {
            return new Expectimax(model, spec.coding(), settings.horizon(), host.clock(), brake);
        }
        Supplier<Planner> planners = () -> planner(model, guide);
        try {
            return settings.threads() == 1
                    ? new SerialSearch(planners.get(), host.clock(), brake)
                    : new ParallelSearch(settings.threads(), planners, host.clock(), brake, host.idleStrategies());
        } catch (OutOfMemoryError e) {
            throw searchBeyondHeap();
        }
    }

    private Planner planner(Model model, Guide guide) {
        SplitMix random = new SplitMix(0);
        Simulator simulator = model.newSimulator(random);
        if (settings.get(Setting.PLANNER) == PlannerKind.ONE_PLY) {
            return new OnePlyPlanner(spec.coding(), mask, simulator, random, settings.horizon());
        }
        if (treeSize().mostBytes() * settings.threads() > Runtime.getRuntime().maxMemory() / 2) {
            throw searchBeyondHeap();
        }
        return extended
                ? new ExtendedPlanner(
                        spec.coding(),
                        mask,
                        settings.searchRules(),
                        simulator,
                        guide.newRollout(simulator, random),
                        random,
                        treeSize())
                : new UctPlanner(
                        spec.coding(),
                        mask,
                        simulator,
                        random,
                        settings.horizon(),
                        settings.ucbOfEachThread(),
                        treeSize());
    }

    /** By default, only a search past the usual count, as under a deadline, makes a tree grow. */
    private TreeSize treeSize() {
        long chosen = settings.get(Setting.SEARCH_MEMORY);
        if (chosen != 0) {
            return TreeSize.of(chosen);
        }
        int each = settings.simulations() / settings.threads() + 1;
        long enough = extended
                ? ExtendedPlanner.treeBytes(spec.actions(), each)
                : UctPlanner.arenaBytes(spec.actions(), each);
        long most = Math.max(MIN_ARENA_BYTES, Math.min(MAX_ARENA_BYTES, enough));
        return settings.get(Setting.RESERVE) ? TreeSize.of(most) : new TreeSize(enough, most);
    }

    private IllegalArgumentException searchBeyondHeap() {
        return new IllegalArgumentException("the search must fit in the heap, but " + settings.threads() + " x "
                + (treeSize().mostBytes() >> 20) + " MiB does not; lower search_memory or threads, or raise -Xmx");
    }
}
