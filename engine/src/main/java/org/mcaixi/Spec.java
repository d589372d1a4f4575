package org.mcaixi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/**
 * All that an agent is told of its environment: its actions, the fields or the width of its observations, its rewards,
 * and whether it has episodes. Immutable.
 */
public final class Spec {
    private final EnvironmentSpec spec;
    private final List<Field> fields;

    Spec(EnvironmentSpec spec) {
        List<Field> wrapped = new ArrayList<>();
        for (FieldSpec field : spec.fields()) {
            wrapped.add(new Field(field));
        }
        this.spec = spec;
        this.fields = List.copyOf(wrapped);
    }

    /**
     * A spec whose observations are arrays, with a number for each field, and whose rewards are any real numbers up to
     * 10<sup>30</sup> in size. It needs {@link Settings#auto}.
     *
     * @param actions 1 to 1,024, which is the most that auto takes
     * @param fields at most 4,096, with distinct names
     * @throws IllegalArgumentException if a size is out of range, or a name is repeated
     */
    public static Spec ofFields(int actions, List<Field> fields) {
        return new Spec(EnvironmentSpec.ofFields(actions, unwrap(fields)));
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
        return new Spec(EnvironmentSpec.ofFields(actions, unwrap(fields), minReward, maxReward, bins));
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
        return new Spec(EnvironmentSpec.of(actions, observationBits, minReward, maxReward));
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
        return new Spec(EnvironmentSpec.ofRewardTable(actions, observationBits, rewards));
    }

    /**
     * This spec for an environment with episodes. Each starts with {@link Agent#beginEpisode} and stops at an {@link
     * Ending}, and the agent seeks the greatest return within it.
     *
     * @throws IllegalArgumentException if the rewards are a range of more than 2<sup>31</sup> integers
     */
    public Spec withEpisodes() {
        return new Spec(spec.withEpisodes());
    }

    /**
     * This spec with a note of the host's, which snapshots keep. It means nothing to an agent, nor to {@link #equals}.
     *
     * @throws IllegalArgumentException if it has more than 2<sup>18</sup> characters
     */
    public Spec withLabel(String newLabel) {
        return new Spec(spec.withLabel(newLabel));
    }

    /** See {@link #withLabel}; empty at first. */
    public String label() {
        return spec.label();
    }

    /** Whether it was made by {@link #ofFields}, so that an observation is an array. */
    public boolean hasFields() {
        return spec.hasFields();
    }

    /** The parts of an observation; empty if it is one number. */
    public List<Field> fields() {
        return fields;
    }

    /** See {@link #withEpisodes}. */
    public boolean hasEpisodes() {
        return spec.hasEpisodes();
    }

    /** The number of actions. */
    public int actions() {
        return spec.actions();
    }

    /** The bits that code an action. */
    public int actionBits() {
        return spec.coding().actionBits();
    }

    /** The bits that code an observation for the paper's and the tuned preset. */
    public int observationBits() {
        return spec.observationBits();
    }

    /** The bits that code a reward. With episodes, one more before them codes a true end. */
    public int rewardBits() {
        return spec.rewardBits();
    }

    /** The least reward, or with fields the lowest level; -10<sup>30</sup> if the rewards have no range. */
    public double minReward() {
        return spec.minReward();
    }

    /** The greatest reward, or with fields the highest level; 10<sup>30</sup> if the rewards have no range. */
    public double maxReward() {
        return spec.maxReward();
    }

    /** A copy of the reward table, or of the levels; empty if the rewards are an integer range, or have no range. */
    public double[] rewardTable() {
        return spec.rewardTable();
    }

    /**
     * Checks a cycle as an agent would. Allocates nothing unless it throws.
     *
     * @throws IllegalArgumentException naming the value that is outside this spec, and the rule
     */
    public void check(int action, long observation, double reward) {
        spec.check(action, observation, reward);
    }

    /** As {@link #check(int, long, double)}, for a spec with fields. */
    public void check(int action, double[] observation, double reward) {
        spec.check(action, observation, reward);
    }

    EnvironmentSpec unwrap() {
        return spec;
    }

    private static List<FieldSpec> unwrap(List<Field> fields) {
        return fields.stream().map(Field::unwrap).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spec that && spec.equals(that.spec);
    }

    @Override
    public int hashCode() {
        return spec.hashCode();
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
