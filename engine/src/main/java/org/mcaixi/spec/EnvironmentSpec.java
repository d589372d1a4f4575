package org.mcaixi.spec;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.check.Checks;
import org.mcaixi.model.Coding;

/** An environment's actions, observations and rewards. The API's {@code Spec} states the rules. Immutable. */
public final class EnvironmentSpec {
    private static final int MAX_ACTIONS = 1 << 20;
    private static final int MAX_REWARD_VALUES = 1 << 20;
    private static final long MAX_REWARD_SPREAD = (1L << 32) - 1;

    /** Beyond this a double cannot hold every integer. */
    private static final long MAX_INTEGER_REWARD = 1L << 53;

    /** So that no sum of returns overflows. */
    private static final double MAX_TABLE_REWARD = 1e100;

    /** So that no sum of their squares overflows either. */
    private static final double MAX_REAL_REWARD = 1e30;

    private static final int MAX_FIELDS = 4096;
    private static final int MAX_LABEL = 1 << 18;
    private static final int FIELDS_SHOWN = 8;

    private final Coding coding;

    /** Null if an observation is one number. */
    private final @Nullable List<FieldSpec> fields;

    private final String label;

    private EnvironmentSpec(Coding coding) {
        this(coding, null, "");
    }

    private EnvironmentSpec(Coding coding, @Nullable List<FieldSpec> fields, String label) {
        this.coding = coding;
        this.fields = fields;
        this.label = label;
    }

    public static EnvironmentSpec ofFields(int actions, List<FieldSpec> fields) {
        return ofFields(actions, List.copyOf(fields), new double[] {0});
    }

    public static EnvironmentSpec ofFields(
            int actions, List<FieldSpec> fields, double minReward, double maxReward, int bins) {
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
    private static EnvironmentSpec ofFields(int actions, List<FieldSpec> fields, double[] levels) {
        Checks.between("actions", actions, 1, MAX_ACTIONS);
        Checks.between("the number of fields", fields.size(), 0, MAX_FIELDS);
        Set<String> names = new HashSet<>();
        for (FieldSpec field : fields) {
            if (!names.add(field.name())) {
                throw new IllegalArgumentException(
                        "the names of fields must be distinct, but '" + field.name() + "' is repeated");
            }
        }
        int bits = fields.stream().mapToInt(FieldSpec::bits).sum();
        int[] values = fields.stream().mapToInt(FieldSpec::values).toArray();
        return new EnvironmentSpec(Coding.ofTable(actions, bits, levels).withFields(values), fields, "");
    }

    public static EnvironmentSpec of(int actions, int observationBits, long minReward, long maxReward) {
        checkSizes(actions, observationBits);
        Checks.between("the minimum reward", minReward, -MAX_INTEGER_REWARD, MAX_INTEGER_REWARD);
        Checks.between(
                "the maximum reward",
                maxReward,
                minReward,
                Math.min(MAX_INTEGER_REWARD, minReward + MAX_REWARD_SPREAD));
        return new EnvironmentSpec(Coding.ofRange(actions, observationBits, minReward, maxReward));
    }

    public static EnvironmentSpec ofRewardTable(int actions, int observationBits, double... rewards) {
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
        return new EnvironmentSpec(Coding.ofTable(actions, observationBits, table));
    }

    public EnvironmentSpec withEpisodes() {
        Checks.between("the bits of a reward with episodes", rewardBits(), 1, Coding.MAX_REWARD_BITS - 1);
        return new EnvironmentSpec(coding.withEpisodes(), fields, label);
    }

    public EnvironmentSpec withLabel(String newLabel) {
        Checks.between("the length of the label", newLabel.length(), 0, MAX_LABEL);
        return new EnvironmentSpec(coding, fields, newLabel);
    }

    public String label() {
        return label;
    }

    public boolean hasFields() {
        return fields != null;
    }

    public List<FieldSpec> fields() {
        return fields == null ? List.of() : fields;
    }

    public boolean hasRewardRange() {
        return !hasFields() || coding.largestCode() > 0;
    }

    public boolean hasEpisodes() {
        return coding.hasEpisodes();
    }

    private static void checkSizes(int actions, int observationBits) {
        Checks.between("actions", actions, 1, MAX_ACTIONS);
        Checks.between("observation bits", observationBits, 0, Long.SIZE);
    }

    public int actions() {
        return coding.actions();
    }

    public int observationBits() {
        return coding.observationBits();
    }

    public int rewardBits() {
        return coding.rewardValueBits();
    }

    public double minReward() {
        return hasRewardRange() ? coding.minReward() : -MAX_REAL_REWARD;
    }

    public double maxReward() {
        return hasRewardRange() ? coding.maxReward() : MAX_REAL_REWARD;
    }

    public double[] rewardTable() {
        return hasRewardRange() ? coding.table() : new double[0];
    }

    public void check(int action, long observation, double reward) {
        checkAction(action);
        checkObservation(observation);
        rewardCode(reward);
    }

    public void check(int action, double[] observation, double reward) {
        checkAction(action);
        checkFieldCount(observation);
        for (int index = 0; index < observation.length; index++) {
            fields().get(index).level(observation[index]);
        }
        rewardCode(reward);
    }

    public void checkFieldCount(double[] observation) {
        if (fields == null) {
            throw new IllegalArgumentException("the observation must be one number, since the spec has no fields");
        }
        if (observation.length != fields.size()) {
            throw new IllegalArgumentException("the observation must have a number for each of " + fields.size()
                    + " fields, but had " + observation.length);
        }
    }

    public void checkMask(boolean[] offered) {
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

    public void checkAction(int action) {
        Checks.between("the action", action, 0, actions() - 1);
    }

    public void checkObservation(long observation) {
        if (hasFields()) {
            throw new IllegalArgumentException("the observation must be an array, since the spec has fields");
        }
        long largest = Coding.mask(observationBits());
        if ((observation & ~largest) != 0) {
            throw new IllegalArgumentException("the observation must be from 0 to " + largest + " (" + observationBits()
                    + " bits), but was " + observation);
        }
    }

    /** @throws IllegalArgumentException if the reward is outside this spec */
    public long rewardCode(double reward) {
        long code = hasFields() ? nearestLevel(reward) : coding.code(reward);
        if (code == Coding.NO_CODE) {
            throw new IllegalArgumentException(
                    "the reward must be " + describeRewards() + ", but was " + Checks.show(reward));
        }
        return code;
    }

    private long nearestLevel(double reward) {
        Checks.between("the reward", reward, -MAX_REAL_REWARD, MAX_REAL_REWARD);
        double share = (reward - minReward()) / (maxReward() - minReward());
        return Math.round(Math.max(0, Math.min(1, share)) * (double) coding.largestCode());
    }

    public Coding coding() {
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
        return other instanceof EnvironmentSpec that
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
