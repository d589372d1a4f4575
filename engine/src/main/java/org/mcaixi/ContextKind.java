package org.mcaixi;

/** Which context bit each node of a tree looks at. */
public enum ContextKind {
    /** The predicates, if any, and then the latest bits, youngest first. */
    SUFFIX,
    /**
     * Whichever of those best explains what the node has seen. The trees are grown afresh as the agent's experience
     * grows, a little in each cycle, while the old ones go on predicting.
     */
    LEARNT
}
