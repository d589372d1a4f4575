package org.mcaixi.auto.tuning;

/** What an ablation can leave out. */
public enum Ingredient {
    NOTHING,
    /** Every memory, so that trees ask only about the present observation. */
    MEMORY,
    /** Questions in the trees that serve all observations. */
    GENERAL_TREES,
    OPTIMISM,
    RANDOM_RUNS,
    /** The policy that draws an action by how sure its value is. */
    SOFTMAX,
    /** A tree of its own for each observation. */
    TABLE,
    /** The learners that look a few cycles ahead, or none. */
    SHORT_DISCOUNTS,
    /** The learner with the long discount and no table. */
    RECALLING,
    /** The policy of recent rewards, and questions about a step's age. */
    DRIFT,
    /** The learner of a hidden Markov model. */
    HIDDEN_STATE,
    /** This and those that follow are one memory each. */
    LAGS,
    CHANGES,
    FIRST_OBSERVATION,
    RUNS,
    CLOCKS,
    TRENDS
}
