package org.mcaixi.auto;

/** What an ablation can leave out. */
public enum Ingredient {
    NOTHING,
    /** Questions about anything but the present observation. */
    MEMORY,
    /** Questions in the trees that serve all observations. */
    GENERAL_TREES,
    OPTIMISM,
    RANDOM_RUNS,
    SOFTMAX
}
