package org.mcaixi;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.model.Coding;

/**
 * All that an agent is told of its environment: its actions, the width of its observations, its rewards, and whether it
 * has episodes. Immutable.
 */
public final class Spec {
    private static final int MAX_ACTIONS = 1 << 20;
    private static final int MAX_REWARD_VALUES = 1 << 20;
    private static final long MAX_REWARD_SPREAD = (1L << 32) - 1;

    /** Beyond this a double cannot hold every integer. */
    private static final long MAX_INTEGER_REWARD = 1L << 53;

    /** So that no sum of returns overflows. */
    private static final double MAX_TABLE_REWARD = 1e100;

    private final Coding coding;

    private Spec(Coding coding) {
        this.coding = coding;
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
        return new Spec(coding.withEpisodes());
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

    /** The least reward. */
    public double minReward() {
        return coding.minReward();
    }

    /** The greatest reward. */
    public double maxReward() {
        return coding.maxReward();
    }

    /** A copy of the reward table; empty if the rewards are an integer range. */
    public double[] rewardTable() {
        return coding.table();
    }

    /**
     * Checks a cycle as an agent would. Allocates nothing unless it throws.
     *
     * @throws IllegalArgumentException naming the value that is outside this spec, and the rule
     */
    public void check(int action, long observation, double reward) {
        checkAction(action);
        checkedRewardCode(observation, reward, Ending.NONE);
    }

    void checkAction(int action) {
        Checks.between("the action", action, 0, actions() - 1);
    }

    void checkObservation(long observation) {
        long largest = Coding.mask(observationBits());
        if ((observation & ~largest) != 0) {
            throw new IllegalArgumentException("the observation must be from 0 to " + largest + " (" + observationBits()
                    + " bits), but was " + observation);
        }
    }

    long checkedRewardCode(long observation, double reward, Ending ending) {
        checkObservation(observation);
        if (Objects.requireNonNull(ending, "ending") != Ending.NONE && !hasEpisodes()) {
            throw new IllegalArgumentException(
                    "the ending must be NONE for a spec without episodes, but was " + ending);
        }
        long code = coding.code(reward);
        if (code == Coding.NO_CODE) {
            throw new IllegalArgumentException(
                    "the reward must be " + describeRewards() + ", but was " + Checks.show(reward));
        }
        return ending == Ending.TERMINATED ? coding.ending(code) : code;
    }

    Coding coding() {
        return coding;
    }

    private String describeRewards() {
        int values = rewardTable().length;
        return (values == 0 ? "an integer" : "one of " + values + " listed values") + " from "
                + Checks.show(minReward()) + " to " + Checks.show(maxReward());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spec that
                && actions() == that.actions()
                && observationBits() == that.observationBits()
                && minReward() == that.minReward()
                && maxReward() == that.maxReward()
                && hasEpisodes() == that.hasEpisodes()
                && Arrays.equals(rewardTable(), that.rewardTable());
    }

    @Override
    public int hashCode() {
        return Objects.hash(actions(), observationBits(), minReward(), maxReward()) + (hasEpisodes() ? 1 : 0);
    }

    @Override
    public String toString() {
        return actions() + " actions, " + observationBits() + "-bit observations, reward " + describeRewards()
                + (hasEpisodes() ? ", in episodes" : "");
    }
}
