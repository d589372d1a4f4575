package org.mcaixi.settings;

import static org.mcaixi.settings.Setting.Trait.FIXED;
import static org.mcaixi.settings.Setting.Trait.REPLAY;
import static org.mcaixi.settings.Setting.Trait.RESUMABLE;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.auto.tuning.Ingredient;

/** The declaration of every setting of an agent, and the few rules that join two of them. */
public final class AgentSettings {
    public static final SettingTable TABLE = new SettingTable();

    private static final String ENVIRONMENTS = "the environment's";

    public static final Setting<Choices.Model> MODEL = TABLE.choice(
                    "model", Choices.Model.FAC_CTW, Choices.Model.values())
            .is(FIXED, REPLAY)
            .help(
                    Group.MODEL,
                    "NAME",
                    "fac-ctw has a tree for each percept bit, ctw one for all, and cts switches between trees");
    public static final Setting<Long> DEPTH = TABLE.declare("depth", new Rule.Depth(), 32L)
            .is(FIXED, REPLAY)
            .aliases("ct-depth")
            .defaultNote(ENVIRONMENTS)
            .help(Group.MODEL, "D", "Bits of history that the model looks at: 0 to 4096, or unbounded");
    public static final Setting<Long> HORIZON = TABLE.count("horizon", 5, 1, 10_000)
            .is(FIXED, REPLAY)
            .aliases("agent-horizon")
            .defaultNote(ENVIRONMENTS)
            .help(Group.SEARCH, "M", "Cycles to plan ahead");
    public static final Setting<Choices.Simulator> SIMULATOR = TABLE.choice(
                    "simulator", Choices.Simulator.POSTERIOR, Choices.Simulator.values())
            .is(FIXED, REPLAY)
            .help(
                    Group.MODEL,
                    "NAME",
                    "posterior, journal or reference: the same predictions, from fastest to slowest");
    public static final Setting<Choices.Planner> PLANNER = TABLE.choice(
                    "planner", Choices.Planner.UCT, Choices.Planner.values())
            .help(Group.SEARCH, "NAME", "uct, one-ply, or expectimax for small cases");
    public static final Setting<Long> SIMULATIONS = TABLE.count("simulations", 500, 1, 1_000_000_000)
            .is(RESUMABLE)
            .aliases("mc-simulations", "num-simulations")
            .help(Group.SEARCH, "N", "Simulations for each decision");
    public static final Setting<Double> UCB =
            TABLE.real("ucb", Math.sqrt(2), 0, 1e6).help(Group.SEARCH, "C", "Weight of exploration within the search");
    public static final Setting<Double> EPSILON = TABLE.real("epsilon", 0, 0, 1)
            .aliases("exploration")
            .defaultNote(ENVIRONMENTS)
            .help(Group.EXPLORATION, "E", "Chance of a random action in the first cycle");
    public static final Setting<Double> DECAY = TABLE.real("decay", 1, 0, 1)
            .aliases("explore-decay")
            .defaultNote(ENVIRONMENTS)
            .help(Group.EXPLORATION, "G", "Factor by which that chance shrinks each cycle");
    public static final Setting<Long> DECAY_FROM = TABLE.count("decay_from", 0, 0, Long.MAX_VALUE)
            .help(
                    Group.INTERNAL,
                    "The age at which epsilon starts to decay, so that a loaded agent can explore afresh");
    public static final Setting<Double> SOFTMAX = TABLE.real("softmax", 0, 0, 1e12)
            .defaultNote("off")
            .help(Group.EXPLORATION, "T", "Explore by softmax at this temperature, in place of random actions");
    public static final Setting<Long> SEED = TABLE.count("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE)
            .is(FIXED, REPLAY)
            .aliases("random-seed")
            .help(Group.RUN, "S", "The same seed, options and threads give the same run");
    public static final Setting<Long> THREADS = TABLE.count("threads", 1, 1, 1024)
            .is(RESUMABLE)
            .help(Group.RESOURCES, "T", "Threads that search one shared model");
    public static final Setting<Long> MEMORY = TABLE.bytes("memory", 1L << 40)
            .is(FIXED, REPLAY, RESUMABLE)
            .defaultNote("what the heap allows; auto: 64m")
            .help(Group.RESOURCES, "SIZE", "The most that the model may use, such as 512m");
    public static final Setting<Boolean> RESERVE =
            TABLE.flag("reserve").is(FIXED, REPLAY).help(Group.RESOURCES, "Allocate all of --memory at the start");
    public static final Setting<Long> SEARCH_MEMORY = TABLE.bytes("search_memory", 1L << 34)
            .defaultNote("enough for the simulations")
            .help(Group.RESOURCES, "SIZE", "The size of each thread's search tree");

    public static final Setting<Choices.Symbol> SYMBOLS = TABLE.choice(
                    "symbols", Choices.Symbol.NONE, Choices.Symbol.values())
            .is(FIXED, REPLAY)
            .help(Group.EXTENSIONS, "NAME", "What is predicted whole, not bit by bit: none, reward or percept");
    public static final Setting<Choices.Context> CONTEXT = TABLE.choice(
                    "context", Choices.Context.SUFFIX, Choices.Context.values())
            .is(FIXED, REPLAY)
            .help(Group.EXTENSIONS, "NAME", "suffix takes the latest bits in order; learnt chooses and orders them");
    public static final Setting<Double> CONCENTRATION = TABLE.real("concentration", 1, 1e-3, 1e3)
            .is(FIXED, REPLAY)
            .help(Group.EXTENSIONS, "A", "The prior's weight in a node's estimate; 1 is the KT estimator");

    private static final MixtureRule MIXTURE_RULE = new MixtureRule(MODEL, DEPTH, SYMBOLS, CONTEXT, CONCENTRATION);

    public static final Setting<String> MIXTURE = TABLE.declare("mixture", MIXTURE_RULE, MixtureRule.NONE)
            .is(FIXED, REPLAY)
            .help(Group.EXTENSIONS, "MODELS", "More models to mix in, such as depth=8+model=cts/depth=16");
    public static final Setting<Choices.Rollout> ROLLOUT = TABLE.choice(
                    "rollout", Choices.Rollout.UNIFORM, Choices.Rollout.values())
            .is(FIXED)
            .help(
                    Group.EXTENSIONS,
                    "NAME",
                    "Actions beyond the search tree: uniform, learnt from the planner's choices, or greedy");
    public static final Setting<Double> PRIOR =
            TABLE.real("prior", 0, 0, 1e6).help(Group.EXTENSIONS, "W", "Weight of the learnt rollout policy in UCB");
    public static final Setting<Double> DISCOUNT =
            TABLE.real("discount", 1, 0, 1).help(Group.SEARCH, "G", "Factor on each later cycle's reward");
    public static final Setting<Boolean> BELLMAN =
            TABLE.flag("bellman").help(Group.EXTENSIONS, "Back up the best action's value in place of the mean");
    public static final Setting<Boolean> REUSE =
            TABLE.flag("reuse").is(FIXED).help(Group.EXTENSIONS, "Keep the search's subtree between cycles");
    public static final Setting<Boolean> EXPECTED_REWARDS = TABLE.flag("expected_rewards")
            .help(Group.EXTENSIONS, "Plan with mean rewards in place of drawn ones; needs --symbols");
    public static final Setting<Boolean> ADAPTIVE_UCB =
            TABLE.flag("adaptive_ucb").help(Group.EXTENSIONS, "Scale --ucb by the range of the returns seen");
    public static final Setting<Long> AFTERMATH = TABLE.count("aftermath", 0, 0, 1_000)
            .is(FIXED)
            .help(Group.EXTENSIONS, "N", "Credit each reward with what follows it for N cycles beyond the horizon");
    public static final Setting<Boolean> VALUES = TABLE.flag("values")
            .is(FIXED)
            .help(Group.INTERNAL, "Learn states and their values in place of context trees, as the auto preset does");
    public static final Setting<Double> MAX_DEVIATION = TABLE.real("max_deviation", 1, 0, 1)
            .is(RESUMABLE)
            .help(Group.EXPLORATION, "S", "Under auto, the greatest share of suggestions that the agent may overrule");
    public static final Setting<Ingredient> WITHOUT = TABLE.choice("without", Ingredient.NOTHING, Ingredient.values())
            .is(FIXED)
            .help(
                    Group.COMPARISONS,
                    "NAME",
                    "Leave a part out of the auto preset: memory, general-trees, optimism, random-runs, softmax, table,"
                            + " short-discounts, recalling, drift or hidden-state; or one memory: lags, changes,"
                            + " first-observation,"
                            + " runs, clocks or trends");

    private AgentSettings() {}

    /**
     * Makes some changes at once. CTS has no posterior form, so choosing it turns the posterior simulator into the
     * journal, unless these same changes choose a simulator.
     */
    public static SettingValues change(SettingValues values, SettingValues changes) {
        boolean needsJournal =
                changes.get(MODEL) == Choices.Model.CTS && values.get(SIMULATOR) == Choices.Simulator.POSTERIOR;
        return (needsJournal ? values.with(SIMULATOR, Choices.Simulator.JOURNAL) : values).withAll(changes);
    }

    /** The settings of each of an agent's own models: its own, then those of its mixture. */
    public static List<SettingValues> members(SettingValues values) {
        List<SettingValues> members = new ArrayList<>(List.of(values));
        for (SettingValues changes : MIXTURE_RULE.changes(values.get(MIXTURE))) {
            members.add(change(values, changes));
        }
        return members;
    }

    /** With another budget, which is reserved if the old one was or if {@code reserve} asks. */
    public static SettingValues withBudget(SettingValues values, long memory, boolean reserve) {
        return values.with(MEMORY, memory).with(RESERVE, memory > 0 && (reserve || values.get(RESERVE)));
    }

    /** @throws IllegalArgumentException if they differ in a setting that is fixed once an agent is built */
    public static void checkOnlyAdjusted(SettingValues built, SettingValues adjusted) {
        for (Setting<?> setting : TABLE.all()) {
            // Values are learnt under one discount.
            boolean fixed = setting.is(FIXED) || (built.get(VALUES) && setting == DISCOUNT);
            if (fixed && !built.get(setting).equals(adjusted.get(setting))) {
                throw new IllegalArgumentException(setting.name() + " must stay " + built.plain(setting)
                        + " once an agent is built, but was " + adjusted.plain(setting));
            }
        }
    }
}
