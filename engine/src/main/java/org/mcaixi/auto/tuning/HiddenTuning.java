package org.mcaixi.auto.tuning;

/** As {@link Tuning}, for the learner of a hidden state. */
public final class HiddenTuning {
    // Estimates

    /** The nats that a parameter must add to the log likelihood. This is Akaike's criterion. */
    public static final float PARAMETER_COST = 1f;

    /** What it costs more, in those units, each time that its steps double; as in the Bayesian criterion. */
    public static final float PRECISION_COST = 0.12f;

    /** The parameters that a state counts for by itself, so that one which is like another is merged with it. */
    public static final float STATE_PARAMETERS = 1f;

    /** The steps at which a row is half trusted to have no cell that it has yet to use. */
    public static final float SURE = 5f;

    /** The most steps with which a row is pulled towards its state's others. With more, none could come to differ. */
    public static final float MOST_PULL = 100f;

    /** The steps of the worst reward that every mean includes, so that plans avoid what is untried or masked. */
    public static final float CAUTION = 0.1f;

    /** The classes of a quantity that takes many values. Each more multiplies the parameters. */
    public static final int QUANTILES = 4;

    // Attempts

    /** With fewer steps than this for each state, a model learns them by heart, and its evidence misleads. */
    public static final int STEPS_FOR_A_STATE = 200;

    /** Twins start out nearly alike, and take about this many updates to part. */
    public static final int UPDATES = 45;

    public static final int UPDATES_AFTER_MERGING = 3;

    /** The steps of a batch, for each state and at least. In smaller ones the rare events are lost. */
    public static final int BATCH_FOR_A_STATE = 128;

    public static final int LEAST_BATCH = 1024;

    /** Each failure in a row adds this many times as many steps, to find what is fainter; up to a limit. */
    public static final double EFFORT = 0.5;

    public static final double MOST_EFFORT = 6;

    /** The share of the counts that a small batch replaces. */
    public static final float BATCH_RATE = 0.4f;

    /** That an attempt starts afresh, which frees it from the kept model's mistakes. */
    public static final double FRESH_CHANCE = 0.25;

    /** That twins are a lasting memory, and not a passing difference; and how often a step changes sides in each. */
    public static final double LASTING_CHANCE = 0.7;

    public static final float LASTING_CROSSING = 0.003f;
    public static final float PASSING_CROSSING = 0.3f;

    /** That twins are dealt anew at a surprising reward. A memory that outlives its use is spent on runs of luck. */
    public static final double REDEAL_CHANCE = 0.6;

    /** The most by which one twin's share of a count exceeds a half. */
    public static final float TILT = 0.4f;

    /** A model with no room to split first merges at this many times the usual cost. */
    public static final double SQUEEZE = 3;

    /** The nats by which an attempt must win to count as a success. */
    public static final double SIGNIFICANT = 5;

    // Planning

    /** Far enough for a detour of a dozen steps, and near enough for a few dozen sweeps to settle. */
    public static final double DISCOUNT = 0.96;

    public static final int POINTS = 96;
    public static final int SWEEPS = 60;

    // Work

    /** In units of about a nanosecond. */
    public static final int WORK_PER_CYCLE = 40_000;

    /** The share by which the steps grow before a refit: while it works, and while it rests. */
    public static final double GROWTH = 0.125;

    public static final double GROWTH_AT_REST = 0.25;

    /** After an attempt it rests this share of the time taken, for each failure in a row. */
    public static final double REST = 0.5;

    /** And this share for each attempt in a row that began while another policy was known to earn more. */
    public static final double LOSERS_REST = 1;

    /** Each attempt that gains less than this many nats a step multiplies the rests by the backoff. */
    public static final double GAIN_FOR_A_STEP = 0.01;

    public static final double BACKOFF = 1.7;

    /** Attempts on fewer steps are cheap, and often fail only because the telling steps have yet to come. */
    public static final double STEPS_BEFORE_BACKOFF = 8192;

    /** No rest lasts beyond this many times the steps that the model was fitted to. */
    public static final double MOST_GROWTH = 3;

    // Turns

    /** It takes turns once the observation alone would give the wrong state in this share of the steps. */
    public static final double HIDDEN_SHARE = 0.05;

    /** The standard errors by which it must lead the trees to be known to predict better. */
    public static final double PREDICTION_PROOF = 2;

    /** And by which it must lead a belief with no memory, for its states to count as real. */
    public static final double MEMORY_PROOF = 2;

    /** That a turn is open to the others, while it is champion and predicts best. Rewards alone are slow to tell. */
    public static final double CHALLENGE_CHANCE = 0.15;

    /** An action's value is taken to be in doubt by this share of the rewards' range, over the root of its tries. */
    public static final double DOUBT = 0.5;

    /** The values that each pair of a state and an action counts for, since a belief may mix it with any other. */
    public static final double VALUES_FOR_A_STATE = 0.25;

    private HiddenTuning() {}
}
