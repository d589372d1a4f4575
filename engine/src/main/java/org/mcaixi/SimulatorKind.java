package org.mcaixi;

/** How futures are drawn from the model. All give the same distribution, at very different speeds. */
public enum SimulatorKind {
    /** Follows one suffix tree drawn from the posterior. The fastest, and the only one that threads can share. */
    POSTERIOR,

    /** Learns each simulated bit, then undoes them all from a journal. */
    JOURNAL,

    /** The paper line by line, with node objects. Slow, allocates, and takes no memory budget. */
    REFERENCE
}
