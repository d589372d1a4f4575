package org.mcaixi;

/** Which context bit each node of a tree looks at. */
public enum ContextKind {
    /** The predicates, if any, and then the latest bits, youngest first. */
    SUFFIX,
    /**
     * Whichever of those best explains what the node has seen. The trees are grown afresh each time the agent's
     * experience has grown by an eighth, and that cycle takes as long as learning all of it several times over.
     */
    LEARNT
}
