package org.mcaixi.settings;

/**
 * The values of the settings that are a choice among words. Each has the constants of the API's enum of its name, such
 * as {@code ModelKind}, which says what they mean; the wiring cannot use those, since the API depends on the wiring.
 */
public final class Choices {
    private Choices() {}

    /** The class of environment models. */
    public enum Model {
        FAC_CTW,
        CTW,
        CTS
    }

    /** How futures are drawn from the model. */
    public enum Simulator {
        POSTERIOR,
        JOURNAL,
        REFERENCE
    }

    /** How the model is turned into the values of actions. */
    public enum Planner {
        UCT,
        ONE_PLY,
        EXPECTIMAX
    }

    /** Which fields of a percept are predicted whole. */
    public enum Symbol {
        NONE,
        REWARD,
        PERCEPT
    }

    /** Which context bit each node looks at. */
    public enum Context {
        SUFFIX,
        LEARNT
    }

    /** How a simulation is played out beyond the search tree. */
    public enum Rollout {
        UNIFORM,
        LEARNT,
        GREEDY
    }
}
