package org.mcaixi;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.FieldSensors;
import org.mcaixi.auto.Sensor;
import org.mcaixi.model.Coding;

/**
 * All that an agent is told of its environment: its actions, the fields or the width of its observations, its rewards,
 * and whether it has episodes. Immutable.
 */
public final class Spec {
    private static final int MAX_ACTIONS = 1 << 20;
    private static final int MAX_REWARD_VALUES = 1 << 20;
    private static final long MAX_REWARD_SPREAD = (1L << 32) - 1;

    /** Beyond this a double cannot hold every integer. */
    private static final long MAX_INTEGER_REWARD = 1L << 53;

    /** So that no sum of returns overflows. */
    private static final double MAX_TABLE_REWARD = 1e100;

    /** So that no sum of their squares overflows either. */
    private static final double MAX_REAL_REWARD = 1e30;

    private static final int MAX_FIELDS = 1024;
    private static final int MAX_FIELD_BITS = 4096;
    private static final int MAX_LABEL = 1 << 18;
    private static final int FIELDS_SHOWN = 8;

    private final Coding coding;

    /** Null if an observation is one number. */
    private final @Nullable List<Field> fields;

    private final String label;

    private Spec(Coding coding) {
        this(coding, null, "");
    }

    private Spec(Coding coding, @Nullable List<Field> fields, String label) {
        this.coding = coding;
        this.fields = fields;
        this.label = label;
    }

    /**
     * A spec whose observations are arrays, with a number for each field, and whose rewards are any real numbers up to
     * 10<sup>30</sup> in size. It needs {@link Settings#auto}.
     *
     * @param actions 1 to 2<sup>20</sup>
     * @param fields at most 1,024, with distinct names and at most 4,096 bits in all
     * @throws IllegalArgumentException if a size is out of range, or a name is repeated
     */
    public static Spec ofFields(int actions, List<Field> fields) {
        return ofFields(actions, List.copyOf(fields), new double[] {0});
    }

    /**
     * As {@link #ofFields(int, List)}, for any settings. {@link Settings#auto} still takes each reward as it is. The
     * others round it to the nearest of some even levels, and take at most 64 bits of fields.
     *
     * @param minReward the lowest level
     * @param maxReward the highest level
     * @param bins how many levels, from 2 to 2<sup>20</sup>
     */
    public static Spec ofFields(int actions, List<Field> fields, double minReward, double maxReward, int bins) {
        Checks.bounds("the rewards", minReward, maxReward, MAX_REAL_REWARD);
        Checks.between("the bins of the rewards", bins, 2, MAX_REWARD_VALUES);
        double[] levels = new double[bins];
        Arrays.setAll(levels, bin -> minReward + (maxReward - minReward) * bin / (bins - 1) + 0.0);
        levels[bins - 1] = maxReward + 0.0;
        if (Arrays.stream(levels).distinct().count() < bins) {
            throw new IllegalArgumentException("the range of the rewards is too narrow for " + bins + " bins");
        }
        return ofFields(actions, List.copyOf(fields), levels);
    }

    /** @param levels only one if the rewards have no range */
    private static Spec ofFields(int actions, List<Field> fields, double[] levels) {
        Checks.between("actions", actions, 1, MAX_ACTIONS);
        Checks.between("the number of fields", fields.size(), 0, MAX_FIELDS);
        Set<String> names = new HashSet<>();
        for (Field field : fields) {
            if (!names.add(field.name())) {
                throw new IllegalArgumentException(
                        "the names of fields must be distinct, but '" + field.name() + "' is repeated");
            }
        }
        int bits = fields.stream().mapToInt(Field::bits).sum();
        Checks.between("the bits of the fields", bits, 0, MAX_FIELD_BITS);
        int[] values = fields.stream().mapToInt(Field::values).toArray();
        return new Spec(Coding.ofTable(actions, bits, levels).withFields(values), fields, "");
    }

    /**
     * A spec whose rewards are the integers of a range, coded as the reward less the minimum, as in the paper.
     *
     * @param actions 1 to 2<sup>20</sup>; the actions are 0 to {@code actions - 1}
     * @param observationBits 0 to 64; observations are unsigned
     * @param minReward the least reward
     * @param maxReward the greatest reward, less than 2<sup>32</sup> above the least
     * @throws IllegalArgumentException if a size is out of range
     */
    public static Spec of(int actions, int observationBits, long minReward, long maxReward) {
        checkSizes(actions, observationBits);
        Checks.between("the minimum reward", minReward, -MAX_INTEGER_REWARD, MAX_INTEGER_REWARD);
        Checks.between(
                "the maximum reward",
                maxReward,
                minReward,
                Math.min(MAX_INTEGER_REWARD, minReward + MAX_REWARD_SPREAD));
        return new Spec(Coding.ofRange(actions, observationBits, minReward, maxReward));
    }

    /**
     * A spec whose rewards are the real values of a table, coded by their index in it. A reward is taken for the
     * nearest listed one if they are equal in single precision, or to a relative 10<sup>-9</sup>.
     *
     * @param actions 1 to 2<sup>20</sup>
     * @param observationBits 0 to 64
     * @param rewards 1 to 2<sup>20</sup> distinct values
     * @throws IllegalArgumentException if a size is out of range, or a reward is repeated or not finite
     */
    public static Spec ofRewardTable(int actions, int observationBits, double... rewards) {
        checkSizes(actions, observationBits);
        Checks.between("the number of reward values", rewards.length, 1, MAX_REWARD_VALUES);
        double[] table = Arrays.stream(rewards).map(reward -> reward + 0.0).toArray(); // No negative zero.
        Set<Double> seen = new HashSet<>();
        for (double reward : table) {
            Checks.between("a reward", reward, -MAX_TABLE_REWARD, MAX_TABLE_REWARD);
            if (!seen.add(reward)) {
                throw new IllegalArgumentException(
                        "rewards must be distinct, but " + Checks.show(reward) + " is repeated");
            }
        }
        return new Spec(Coding.ofTable(actions, observationBits, table));
    }

    /**
     * This spec for an environment with episodes. Each starts with {@link Agent#beginEpisode} and stops at an {@link
     * Ending}, and the agent seeks the greatest return within it.
     *
     * @throws IllegalArgumentException if the rewards are a range of more than 2<sup>31</sup> integers
     */
    public Spec withEpisodes() {
        Checks.between("the bits of a reward with episodes", rewardBits(), 1, Coding.MAX_REWARD_BITS - 1);
        return new Spec(coding.withEpisodes(), fields, label);
    }

    /**
     * This spec with a note of the host's, which snapshots keep. It means nothing to an agent, nor to {@link #equals}.
     *
     * @throws IllegalArgumentException if it has more than 2<sup>18</sup> characters
     */
    public Spec withLabel(String newLabel) {
        Checks.between("the length of the label", newLabel.length(), 0, MAX_LABEL);
        return new Spec(coding, fields, newLabel);
    }

    /** See {@link #withLabel}; empty at first. */
    public String label() {
        return label;
    }

    /** Whether it was made by {@link #ofFields}, so that an observation is an array. */
    public boolean hasFields() {
        return fields != null;
    }

    /** The parts of an observation; empty if it is one number. */
    public List<Field> fields() {
        return fields == null ? List.of() : fields;
    }

    boolean hasRewardRange() {
        return !hasFields() || coding.largestCode() > 0;
    }

    FieldSensors fieldSensors() {
        return new FieldSensors(fields().stream()
                .map(field -> new Sensor(field.name(), field.values()))
                .toList());
    }

    /** See {@link #withEpisodes}. */
    public boolean hasEpisodes() {
        return coding.hasEpisodes();
    }

    private static void checkSizes(int actions, int observationBits) {
        Checks.between("actions", actions, 1, MAX_ACTIONS);
        Checks.between("observation bits", observationBits, 0, Long.SIZE);
    }

    /** The number of actions. */
    public int actions() {
        return coding.actions();
    }

    /** The bits that code an action. */
    public int actionBits() {
        return coding.actionBits();
    }

    /** The bits that code an observation. */
    public int observationBits() {
        return coding.observationBits();
    }

    /** The bits that code a reward. With episodes, one more before them codes a true end. */
    public int rewardBits() {
        return coding.rewardValueBits();
    }

    /** The least reward, or with fields the lowest level. */
    public double minReward() {
        return hasRewardRange() ? coding.minReward() : -MAX_REAL_REWARD;
    }

    /** The greatest reward, or with fields the highest level. */
    public double maxReward() {
        return hasRewardRange() ? coding.maxReward() : MAX_REAL_REWARD;
    }

    /** A copy of the reward table, or of the levels; empty if the rewards are an integer range, or have no range. */
    public double[] rewardTable() {
        return hasRewardRange() ? coding.table() : new double[0];
    }

    /**
     * Checks a cycle as an agent would. Allocates nothing unless it throws.
     *
     * @throws IllegalArgumentException naming the value that is outside this spec, and the rule
     */
    public void check(int action, long observation, double reward) {
        checkAction(action);
        checkObservation(observation);
        checkedRewardCode(reward, Ending.NONE);
    }

    /** As {@link #check(int, long, double)}, for a spec with fields. */
    public void check(int action, double[] observation, double reward) {
        checkAction(action);
        checkFieldCount(observation);
        for (int index = 0; index < observation.length; index++) {
            fields().get(index).level(observation[index]);
        }
        checkedRewardCode(reward, Ending.NONE);
    }

    void checkFieldCount(double[] observation) {
        if (fields == null) {
            throw new IllegalArgumentException("the observation must be one number, since the spec has no fields");
        }
        if (observation.length != fields.size()) {
            throw new IllegalArgumentException("the observation must have a number for each of " + fields.size()
                    + " fields, but had " + observation.length);
        }
    }

    void checkMask(boolean[] offered) {
        if (offered.length != actions()) {
            throw new IllegalArgumentException(
                    "the mask must have a flag for each of " + actions() + " actions, but had " + offered.length);
        }
        for (boolean flag : offered) {
            if (flag) {
                return;
            }
        }
        throw new IllegalArgumentException("the mask must offer an action, but offered none");
    }

    void checkAction(int action) {
        Checks.between("the action", action, 0, actions() - 1);
    }

    void checkObservation(long observation) {
        if (hasFields()) {
            throw new IllegalArgumentException("the observation must be an array, since the spec has fields");
        }
        long largest = Coding.mask(observationBits());
        if ((observation & ~largest) != 0) {
            throw new IllegalArgumentException("the observation must be from 0 to " + largest + " (" + observationBits()
                    + " bits), but was " + observation);
        }
    }

    long checkedRewardCode(double reward, Ending ending) {
        if (Objects.requireNonNull(ending, "ending") != Ending.NONE && !hasEpisodes()) {
            throw new IllegalArgumentException(
                    "the ending must be NONE for a spec without episodes, but was " + ending);
        }
        long code = hasFields() ? nearestLevel(reward) : coding.code(reward);
        if (code == Coding.NO_CODE) {
            throw new IllegalArgumentException(
                    "the reward must be " + describeRewards() + ", but was " + Checks.show(reward));
        }
        return ending == Ending.TERMINATED ? coding.ending(code) : code;
    }

    private long nearestLevel(double reward) {
        Checks.between("the reward", reward, -MAX_REAL_REWARD, MAX_REAL_REWARD);
        double share = (reward - minReward()) / (maxReward() - minReward());
        return Math.round(Math.max(0, Math.min(1, share)) * (double) coding.largestCode());
    }

    Coding coding() {
        return coding;
    }

    private String describeRewards() {
        int values = rewardTable().length;
        if (hasFields()) {
            return values == 0
                    ? "any number"
                    : "in " + values + " bins from " + Checks.show(minReward()) + " to " + Checks.show(maxReward());
        }
        return (values == 0 ? "an integer" : "one of " + values + " listed values") + " from "
                + Checks.show(minReward()) + " to " + Checks.show(maxReward());
    }

    private String describeObservations() {
        if (fields == null) {
            return observationBits() + "-bit observations";
        }
        int more = fields.size() - FIELDS_SHOWN;
        return "fields " + (more > 0 ? fields.subList(0, FIELDS_SHOWN) + " and " + more + " more" : fields);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spec that
                && actions() == that.actions()
                && observationBits() == that.observationBits()
                && minReward() == that.minReward()
                && maxReward() == that.maxReward()
                && hasEpisodes() == that.hasEpisodes()
                && Objects.equals(fields, that.fields)
                && Arrays.equals(rewardTable(), that.rewardTable());
    }

    @Override
    public int hashCode() {
        return Objects.hash(actions(), observationBits(), minReward(), maxReward()) + (hasEpisodes() ? 1 : 0);
    }

    @Override
    public String toString() {
        return actions() + " actions, " + describeObservations() + ", reward " + describeRewards()
                + (hasEpisodes() ? ", in episodes" : "");
    }
}
