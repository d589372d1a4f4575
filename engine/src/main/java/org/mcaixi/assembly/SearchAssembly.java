package org.mcaixi.assembly;

import static org.mcaixi.settings.AgentSettings.ADAPTIVE_UCB;
import static org.mcaixi.settings.AgentSettings.AFTERMATH;
import static org.mcaixi.settings.AgentSettings.BELLMAN;
import static org.mcaixi.settings.AgentSettings.CONTEXT;
import static org.mcaixi.settings.AgentSettings.DISCOUNT;
import static org.mcaixi.settings.AgentSettings.EXPECTED_REWARDS;
import static org.mcaixi.settings.AgentSettings.HORIZON;
import static org.mcaixi.settings.AgentSettings.PLANNER;
import static org.mcaixi.settings.AgentSettings.PRIOR;
import static org.mcaixi.settings.AgentSettings.RESERVE;
import static org.mcaixi.settings.AgentSettings.REUSE;
import static org.mcaixi.settings.AgentSettings.ROLLOUT;
import static org.mcaixi.settings.AgentSettings.SEARCH_MEMORY;
import static org.mcaixi.settings.AgentSettings.SIMULATIONS;
import static org.mcaixi.settings.AgentSettings.SIMULATOR;
import static org.mcaixi.settings.AgentSettings.SYMBOLS;
import static org.mcaixi.settings.AgentSettings.THREADS;
import static org.mcaixi.settings.AgentSettings.UCB;
import static org.mcaixi.settings.AgentSettings.VALUES;

import java.util.function.Supplier;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Model;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Rollouts;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Expectimax;
import org.mcaixi.search.OnePlyPlanner;
import org.mcaixi.search.ParallelSearch;
import org.mcaixi.search.Planner;
import org.mcaixi.search.Search;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.SerialSearch;
import org.mcaixi.search.TreeSize;
import org.mcaixi.search.UctPlanner;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Choices;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;

/** Turns settings into a search, and refuses those that cannot go together. */
public final class SearchAssembly {
    private static final long MIN_ARENA_BYTES = 1L << 20;
    private static final long MIN_REFINING_ARENA_BYTES = 128L << 10;
    private static final long MAX_ARENA_BYTES = 256L << 20;

    private final EnvironmentSpec spec;
    private final SettingValues settings;
    private final HostHooks host;
    private final ActionMask mask;
    private final boolean extended;

    public SearchAssembly(EnvironmentSpec spec, SettingValues settings, HostHooks host, ActionMask mask) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.mask = mask;
        this.extended = host.policy() != null
                || !settings.hasDefaults(ROLLOUT, PRIOR, DISCOUNT, BELLMAN, REUSE, EXPECTED_REWARDS, ADAPTIVE_UCB);
        checkThreads();
        checkExtensions();
    }

    private void checkThreads() {
        if (settings.getInt(THREADS) == 1) {
            return;
        }
        for (SettingValues member : AgentSettings.members(settings)) {
            Choices.Simulator simulator = member.get(SIMULATOR);
            if (simulator != Choices.Simulator.POSTERIOR) {
                throw new IllegalArgumentException("threads above 1 need the posterior simulator: "
                        + Rule.word(simulator) + " writes to the model as it simulates, so threads cannot share it");
            }
        }
        if (settings.get(PLANNER) == Choices.Planner.EXPECTIMAX) {
            throw new IllegalArgumentException("threads above 1 need a planner that simulates: expectimax writes to the"
                    + " model as it searches, so threads cannot share it");
        }
    }

    private void checkExtensions() {
        if (extended && settings.get(PLANNER) != Choices.Planner.UCT) {
            throw new IllegalArgumentException(
                    "rollouts and search options beyond the paper's need planner uct, but it was "
                            + Rule.word(settings.get(PLANNER)));
        }
        if (settings.get(PRIOR) > 0 && settings.get(ROLLOUT) != Choices.Rollout.LEARNT) {
            throw new IllegalArgumentException("prior needs rollout learnt, whose probabilities it weighs");
        }
        boolean knowsMeans = settings.get(VALUES)
                || (host.models().isEmpty()
                        && AgentSettings.members(settings).stream()
                                .allMatch(member -> member.get(SYMBOLS) != Choices.Symbol.NONE));
        if (!knowsMeans && (settings.get(EXPECTED_REWARDS) || settings.get(ROLLOUT) == Choices.Rollout.GREEDY)) {
            throw new IllegalArgumentException(
                    "expected_rewards and rollout greedy need every model to have symbols reward or percept");
        }
        boolean measures = settings.get(EXPECTED_REWARDS)
                && AgentSettings.members(settings).stream()
                        .allMatch(member -> member.get(CONTEXT) == Choices.Context.LEARNT);
        if (settings.get(AFTERMATH) > 0 && !measures) {
            throw new IllegalArgumentException(
                    "aftermath needs expected_rewards, and every model to have context learnt; 0 turns it off");
        }
    }

    public Search search(Model model, Rollouts rollouts, Cancellation cancellation) {
        if (settings.get(PLANNER) == Choices.Planner.EXPECTIMAX) {
            return new Expectimax(model, spec.coding(), settings.getInt(HORIZON), host.clock(), cancellation);
        }
        return search(() -> planner(model, rollouts), cancellation);
    }

    /** Runs a planner on each thread. */
    public Search search(Supplier<Planner> planners, Cancellation cancellation) {
        try {
            return settings.getInt(THREADS) == 1
                    ? new SerialSearch(planners.get(), host.clock(), cancellation)
                    : new ParallelSearch(
                            settings.getInt(THREADS), planners, host.clock(), cancellation, host.idleStrategies());
        } catch (OutOfMemoryError e) {
            throw searchBeyondHeap();
        }
    }

    private Planner planner(Model model, Rollouts rollouts) {
        SplitMix random = new SplitMix(0);
        Simulator simulator = model.newSimulator(random);
        if (settings.get(PLANNER) == Choices.Planner.ONE_PLY) {
            return new OnePlyPlanner(spec.coding(), mask, simulator, random, settings.getInt(HORIZON));
        }
        if (treeSize().mostBytes() * settings.getInt(THREADS)
                > Runtime.getRuntime().maxMemory() / 2) {
            throw searchBeyondHeap();
        }
        return new UctPlanner(
                spec.coding(),
                mask,
                rules(settings),
                simulator,
                rollouts.newRollout(simulator, random),
                random,
                treeSize());
    }

    /**
     * UCB's width goes as 1 / √visits, and each of T trees makes about one in T of a node's visits. With the whole
     * constant they would together spend T times as much on bad actions as one tree does, and gain nothing on it.
     */
    private static double ucbOfEachThread(SettingValues settings) {
        return settings.get(UCB) / Math.sqrt(settings.getInt(THREADS));
    }

    static SearchRules rules(SettingValues settings) {
        return new SearchRules(
                settings.getInt(HORIZON),
                settings.get(DISCOUNT),
                ucbOfEachThread(settings),
                settings.get(ADAPTIVE_UCB),
                settings.get(BELLMAN),
                settings.get(EXPECTED_REWARDS),
                settings.get(PRIOR),
                settings.get(REUSE));
    }

    /** The rules of a search that refines values which are already known, and the size of its tree. */
    public SearchRules refiningRules() {
        return rules(settings).refining(settings.get(DISCOUNT));
    }

    public TreeSize refiningTreeSize() {
        return treeSize(refiningRules(), MIN_REFINING_ARENA_BYTES);
    }

    private TreeSize treeSize() {
        return treeSize(rules(settings), MIN_ARENA_BYTES);
    }

    /** By default, only a search past the usual count, as under a deadline, makes a tree grow. */
    private TreeSize treeSize(SearchRules rules, long leastBytes) {
        long chosen = settings.get(SEARCH_MEMORY);
        if (chosen != 0) {
            return TreeSize.of(chosen);
        }
        int each = settings.getInt(SIMULATIONS) / settings.getInt(THREADS) + 1;
        long enough = UctPlanner.treeBytes(rules, spec.actions(), each);
        long most = Math.max(leastBytes, Math.min(MAX_ARENA_BYTES, enough));
        return settings.get(RESERVE) ? TreeSize.of(most) : new TreeSize(enough, most);
    }

    private IllegalArgumentException searchBeyondHeap() {
        return new IllegalArgumentException("the search must fit in the heap, but " + settings.getInt(THREADS) + " x "
                + (treeSize().mostBytes() >> 20) + " MiB does not; lower search_memory or threads, or raise -Xmx");
    }
}
