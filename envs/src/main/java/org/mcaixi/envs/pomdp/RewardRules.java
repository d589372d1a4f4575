package org.mcaixi.envs.pomdp;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The {@code R:} entries, kept as rules, since their table would have states² × actions × observations cells. A rule's
 * key packs its four slots, a wildcard as all ones, and a reward is the newest rule among the wildcard patterns in use.
 */
final class RewardRules {
    private static final int MAX_RULES = 500_000;
    private static final double MAX_REWARD = 1e100;
    private static final int NO_RULE = -1;

    /** Wide enough for any state or observation and the wildcard; the action takes the 13 bits above three slots. */
    private static final int SLOT_BITS = 17;

    private static final long SLOT = (1L << SLOT_BITS) - 1;
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    /** Action, state, next state, observation. */
    private final List<Axis> axes;

    private final boolean observesState;
    private final double sign;
    private final ResourceLimit stored = new ResourceLimit("reward values", MAX_RULES);

    /** By key, the newest rule's place among the values. */
    private final Long2IntMap rules = new Long2IntOpenHashMap();

    private final DoubleList values = new DoubleArrayList();

    /** At most 16: for each set of wildcards in use, the key that has them, and zeros elsewhere. */
    private final LongList patterns = new LongArrayList();

    RewardRules(Axis actions, Axis states, Axis observations, boolean costs) {
        this.axes = List.of(actions, states, states, observations);
        this.observesState = observations.equals(states);
        this.sign = costs ? -1 : 1;
    }

    /** Reads an entry, after its letter and colon. */
    void readEntry(Tokens tokens) {
        int[] slots = {Axis.ANY, Axis.ANY, Axis.ANY, Axis.ANY};
        int given = 0;
        do {
            slots[given] = axes.get(given).slot(tokens);
        } while (++given < slots.length && tokens.take(":"));
        if (given == slots.length) {
            tokens.take(":"); // As before a probability.
        }
        // An MDP's entries usually leave the observation out altogether.
        boolean unobserved =
                observesState && given < slots.length && tokens.countNumbers() == cells(given, slots.length - 1);
        readValues(tokens, slots, given, unobserved ? slots.length - 1 : slots.length);
    }

    private long cells(int from, int to) {
        return axes.subList(from, to).stream().mapToLong(Axis::size).reduce(1, (product, size) -> product * size);
    }

    private void readValues(Tokens tokens, int[] slots, int from, int to) {
        if (from == to) {
            add(slots, readReward(tokens));
            return;
        }
        for (slots[from] = 0; slots[from] < axes.get(from).size(); slots[from]++) {
            readValues(tokens, slots, from + 1, to);
        }
    }

    private double readReward(Tokens tokens) {
        String token = tokens.peek();
        double value = tokens.number("a reward");
        if (THOUSANDS_OR_DECIMALS.matcher(token).matches()) {
            throw tokens.error(
                    "the comma in the reward '" + token + "' could mark thousands or decimals; use a point or nothing");
        }
        if (Math.abs(value) > MAX_REWARD) {
            throw tokens.expected("a reward of at most 1e100 in size", token);
        }
        return sign * value + 0.0; // No negative zero.
    }

    private void add(int[] slots, double value) {
        stored.spend(1);
        long pattern = key(slots[0] >> 31, slots[1] >> 31, slots[2] >> 31, slots[3] >> 31);
        if (!patterns.contains(pattern)) {
            patterns.add(pattern);
        }
        rules.put(key(slots[0], slots[1], slots[2], slots[3]), values.size());
        values.add(value);
    }

    private static long key(int action, int state, int next, int observation) {
        return (((long) action << SLOT_BITS | (state & SLOT)) << SLOT_BITS | (next & SLOT)) << SLOT_BITS
                | (observation & SLOT);
    }

    /** Allocates nothing. */
    double reward(int action, int state, int next, int observation) {
        int rule = newestRule(key(action, state, next, observation));
        return rule == NO_RULE ? 0 : values.getDouble(rule);
    }

    /** Whether some rule names a next state. */
    boolean dependsOnNext() {
        return namesSlot(SLOT << SLOT_BITS);
    }

    /** Whether some rule names an observation. Allocates nothing. */
    boolean dependsOnObservation() {
        return namesSlot(SLOT);
    }

    private boolean namesSlot(long slot) {
        for (int index = 0; index < patterns.size(); index++) {
            if ((patterns.getLong(index) & slot) == 0) {
                return true;
            }
        }
        return false;
    }

    private int newestRule(long key) {
        int newest = NO_RULE;
        for (int index = 0; index < patterns.size(); index++) {
            newest = Math.max(newest, rules.getOrDefault(key | patterns.getLong(index), NO_RULE));
        }
        return newest;
    }

    /** Every value that a rule gives, ascending, and 0 unless each action and state has a rule for all that follows. */
    double[] distinctValues() {
        boolean covered = axes.get(0)
                .each(Axis.ANY)
                .allMatch(action -> axes.get(1)
                        .each(Axis.ANY)
                        .allMatch(state -> newestRule(key(action, state, Axis.ANY, Axis.ANY)) != NO_RULE));
        DoubleSet distinct = new DoubleOpenHashSet();
        rules.values().forEach((int rule) -> distinct.add(values.getDouble(rule)));
        if (!covered) {
            distinct.add(0);
        }
        return distinct.doubleStream().sorted().toArray();
    }
}
