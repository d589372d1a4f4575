package org.mcaixi.spi;

/** A fact about the history that may help to predict the next percept. */
@FunctionalInterface
public interface ContextPredicate {
    /** Whether it holds when {@code action} is taken after {@code past}. */
    boolean test(Past past, int action);
}
