package org.mcaixi.cli.serve;

/** How percepts and actions are written, a line each. */
public interface Protocol {
    /** What an environment says in a cycle. */
    record Percept(long observation, double reward) {}

    /** @throws IllegalArgumentException saying what was expected */
    Percept read(String line);

    String write(int action);
}
