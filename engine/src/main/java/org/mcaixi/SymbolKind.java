package org.mcaixi;

/** Which fields of a percept are predicted whole, as one symbol among their valid values. */
public enum SymbolKind {
    /** None: each bit has its own tree, as in the paper. */
    NONE,
    /** The reward, before the observation's bits. */
    REWARD,
    /** The reward, and then the observation, as a symbol for each field or each four of its bits. */
    PERCEPT
}
