package org.mcaixi.settings;

/** What a setting is about, which is the heading that it has in the help. */
public enum Group {
    /** The few that a newcomer needs. */
    COMMON,
    RUN,
    FILES,
    EXPLORATION,
    SEARCH,
    MODEL,
    /** The parts of the tuned preset, and other additions to the paper. */
    EXTENSIONS,
    RESOURCES,
    COMPARISONS,
    /** Set by a preset or a loader, or by its name; it has no flag on the command line. */
    INTERNAL
}
