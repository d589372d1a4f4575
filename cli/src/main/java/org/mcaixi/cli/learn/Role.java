package org.mcaixi.cli.learn;

/** What a column is to the agent. */
public enum Role {
    ACTION("the action"),
    REWARD("the reward"),
    CLIENT("the client"),
    BEFORE("a field, seen before the action"),
    AFTER("a field, seen after the action"),
    /** Such as {@code first_observation}, for the field {@code observation}. */
    FIRST("a field at the start of an episode"),
    /** Holds {@code terminated}, {@code truncated} or nothing. */
    ENDING("how an episode ended"),
    TERMINATED("whether an episode ended"),
    TRUNCATED("whether an episode was cut short"),
    UNUSED("left out");

    private final String phrase;

    Role(String phrase) {
        this.phrase = phrase;
    }

    public String phrase() {
        return phrase;
    }

    boolean isField() {
        return this == BEFORE || this == AFTER;
    }
}
