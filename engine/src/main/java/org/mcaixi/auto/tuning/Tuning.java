package org.mcaixi.auto.tuning;

/**
 * The constants that were chosen by experiment. They are the same for every task, and none has a unit of reward. Limits
 * that only bound time or memory stand beside the code that they bound.
 */
public final class Tuning {
    // Values

    /** Sees about ten cycles ahead, as far as most actions of a live service reach. */
    public static final double SHORT_DISCOUNT = 0.9;

    /** Enough for their mean to be smooth. Each more makes refits rarer. */
    public static final int SHARED_TREES = 4;

    /** The steps with which a shared cell is pulled towards its leaf's mean, so that a little luck is not enough. */
    public static final double PULL = 2;

    /** The pull halves at this many steps, so that it leaves no bias in a well-tried cell. */
    public static final double PULL_STEPS = 32;

    /** An optimistic value adds this much of a step that was as good as can be imagined. */
    public static final double OPTIMISM = 0.2;

    /** To an optimist, an episode's end is worth this share of a new beginning. At 0 it would avoid every ending. */
    public static final double RESTART = 0.9;

    /** The most cells of a grid over continuous inputs: few enough to be visited in a thousand steps or so. */
    public static final int GRID_CELLS = 256;

    // Questions

    /** A difference below this share of the targets' spread is not worth a question in the table, however certain. */
    public static final double TABLE_RESOLUTION = 0.02;

    /** Shared trees must see finer ones, since one step of a continuous task changes its value little. */
    public static final double SHARED_RESOLUTION = 0.002;

    /** Nor is a difference worth a memory below this share of the noise, which the targets' own values carry. */
    public static final double NOISE_SHARE = 0.3;

    /** About how many thresholds a shared tree tries on a feature, so that the trees differ. */
    public static final int RANDOM_THRESHOLDS = 4;

    /** For the same reason it ranks a feature by a random share of its gain, from this to 1. */
    public static final double LEAST_FAVOR = 0.25;

    // Work, in units of about a nanosecond

    /** Keeps the slowest cycles well within the bounds on pauses. */
    public static final int WORK_PER_CYCLE = 48_000;

    /** The part of that which may go to the leading outlook's value iteration. */
    public static final int SWEEP_WORK = 8_000;

    /** The leading outlook gets this many times the work of one that trails. */
    public static final int LEADER_PRIORITY = 6;

    /** A new fit starts from the old one's values, so it needs few. */
    public static final int SWEEPS_BEFORE_USE = 6;

    // Rest

    /** A refit changes nothing that matters if it moves the values by less than this share of the targets' spread. */
    public static final double NEGLIGIBLE_CHANGE = 0.15;

    /** Refits of few steps cost little and find much. So rests grow only with the steps, in all and for a value. */
    public static final double STEPS_BEFORE_REST = 1024;

    public static final double VISITS_BEFORE_REST = 6;

    /** The steps then grow fivefold between refits. */
    public static final double LONGEST_REST = 64;

    /** What a refit multiplies the rest by, if it changed an outlook that trails. */
    public static final double TRAILING_REST = 1.5;

    /** How many times as long as the leader the others may rest, where there is a table. */
    public static final double REST_BESIDE_TABLE = 4;

    /** At this rest an outlook that trails stops counting moves, and one that leads needs no search. */
    public static final double SLEEP = 4;

    /** After a change nothing rests until the steps have grown by this share. It may take several refits to follow. */
    public static final double RECOVERY = 0.5;

    /** The cumulative sum looks for a shift of twice this many standard deviations, or more. */
    public static final double DRIFT_ALLOWANCE = 0.25;

    /** By chance, normal noise takes the sum this far about once in twenty million steps. */
    public static final double SURPRISE = 30;

    /** No target counts for more, so one disaster is no surprise, and eight in a row are. */
    public static final double GREATEST_DEVIATION = 4;

    // Turns

    /** A turn lasts the square root of the agent's age, within these bounds: many turns early, and fair ones later. */
    public static final int SHORTEST_TURN = 32;

    public static final int LONGEST_TURN = 128;

    /** The cycles between the first tries of one member and the next. A short life has no time for every guess. */
    public static final int DEBUT = 500;

    /** The share of its gap squared that a trailing member's variance gains as experience grows e-fold. */
    public static final double CHANGE = 0.3;

    /** Many members each draw against the leader, so with their whole variance they would win too often by luck. */
    public static final double VARIANCE_SHARE = 0.5;

    /** A mature table is hard to beat, so to replace it a member's lead, squared, must be this many variances. */
    public static final double PROOF_AGAINST_TABLE = 2;

    /** A member whose model has been replaced by a better one is doubted as if it had waited this many e-folds. */
    public static final double RENEWAL = 2;

    // Suggestions

    /** The share of a random action's regret at which a rule has lost all trust. Good ones have under half. */
    public static final double UNTRUSTED_REGRET = 0.75;

    /**
     * To replace a trusted rule, a member's lead, squared, must be this many more variances: it is the best of many.
     */
    public static final double PROOF_AGAINST_RULE = 4;

    /** The share of the turns that even a trusted rule must compete for, or nothing could ever prove better. */
    public static final double OPEN_SHARE = 0.04;

    /** A log is taken to follow a rule if a small tree foretells this share of the actions that it was not shown. */
    public static final double IMITATION_ACCURACY = 0.98;

    // Exploration

    /** The steps for each separate value at which the explorers' shares have halved. */
    public static final double MATURE = 30;

    /** The optimist's share of the cycles while every step of its own finds something new. */
    public static final double DISCOVERY_SHARE = 0.5;

    /** The shares of a young agent's cycles that each explorer is owed, and the long outlook, which learns slowest. */
    public static final double OPTIMISM_SHARE = 0.1;

    public static final double RUNS_SHARE = 0.07;
    public static final double SAMPLING_SHARE = 0.3;
    public static final double LONG_SHARE = 0.15;

    /** Random play, which shows a hidden state best, is owed up to this share while it is cheap. */
    public static final double RANDOM_SHARE = 0.5;

    /** That is, while it loses less than this share of the way from the champion's mean to the best reward. */
    public static final double CHEAP = 0.06;

    /** The cycles after which its share has halved. */
    public static final double RANDOM_CYCLES = 40_000;

    /** While it is owed more than this, the hidden-state learner hardly rests. */
    public static final double BLIND_SHARE = 0.02;

    /** A change where the agent has no cause to go would never be found without this share. */
    public static final double LEAST_SHARE = 0.002;

    /** That a cycle of the explorer of random runs starts one. */
    public static final double RUN_CHANCE = 0.1;

    /** Values are drawn this many standard errors wide, which keeps a mature agent near its best path. */
    public static final double SAMPLING_WIDTH = 0.7;

    /** And this many more in a young one, whose errors leave out the memories that it has yet to find. */
    public static final double YOUNG_WIDTH = 2;

    /** Recent means are drawn narrower than their errors, since what is learnt of a drifting one does not last. */
    public static final double RECENT_WIDTH = 0.6;

    private Tuning() {}
}
