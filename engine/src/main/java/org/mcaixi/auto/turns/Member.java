package org.mcaixi.auto.turns;

import java.util.Locale;
import org.mcaixi.auto.tuning.Tuning;

/** The policies that take turns. A snapshot knows its champion by its name here. */
public enum Member {
    /** Plays what the host suggests. */
    SUGGESTION,
    /** That of an agent from a version 2 snapshot, which never changes. */
    INHERITED,
    /** Plays as the rule did that wrote the log which the agent was taught from. */
    IMITATION,
    /** This and the next three play the best action by the values of the outlook of that name. */
    LONG,
    RECALLING,
    SHORT,
    IMMEDIATE,
    /** Plays the best action by its belief in a hidden state. */
    HIDDEN,
    /** Plays what has paid of late. */
    RECENT,
    /** The floor: a policy that loops its way below this one is not played. */
    RANDOM,
    /** Draws each value within its standard error, which often tries what costs little. */
    SAMPLING,
    /** Now and then repeats a random action, which finds what the states are still too coarse to show. */
    RUNS,
    /** Follows the optimistic values, which lead it however far to what has been tried least. */
    OPTIMISM;

    static final Member[] ALL = values();

    /** Its name for people. */
    String label() {
        return switch (this) {
            case SAMPLING -> "softmax";
            case RUNS -> "random-runs";
            default -> name().toLowerCase(Locale.ROOT);
        };
    }

    /** Whether it is there only for what it teaches, so that an agent which is not exploring never plays it. */
    public boolean explores() {
        return compareTo(SAMPLING) >= 0;
    }

    /** The age, in cycles, before which it is not tried. Those that need least experience come first. */
    int debut() {
        int place = switch (this) {
            case RECENT, RANDOM -> 1;
            case SHORT -> 2;
            case IMMEDIATE -> 3;
            case RECALLING -> 4;
            default -> 0;
        };
        return place * Tuning.DEBUT;
    }

    /** How far it may catch up while it waits: see {@link Tuning#CHANGE}. */
    double change() {
        return switch (this) {
            case LONG -> 3 * Tuning.CHANGE; // The others' data and exploration rest on it.
            case SUGGESTION, INHERITED, IMITATION, RANDOM, OPTIMISM ->
                Tuning.CHANGE / 4; // Only the world changes for these.
            default -> Tuning.CHANGE;
        };
    }
}
