package org.mcaixi.search;

import java.util.function.Supplier;

/**
 * Holds one thread's objects so that they share no cache line with anything that another thread reads. A simulation
 * writes to a dozen small objects, and one such line can cost as much as the simulation does.
 *
 * <p>Padding each of those classes would spread this concern over every simulator. Instead, two places decide where
 * objects lie, and this class pads both:
 *
 * <ul>
 *   <li>New objects follow one another, so the value is made between two spacers.
 *   <li>A copying collector lays objects out by their distance from the roots. So each spacer is a chain, with a link
 *       on its side of every level of the value. And the value hangs deeper than the objects that it shares with other
 *       threads, or they would be found through it, and be laid among its own.
 * </ul>
 *
 * Only speed depends on this.
 */
final class Isolated<T> {
    /** Two cache lines of references, since processors fetch lines in pairs. */
    private static final int LINK_SLOTS = 32;

    /** More than the depth of any model or planner. */
    private static final int LEVELS = 12;

    private final Object[] chain;

    /** Keeps what the factory has captured, which is what is shared, near the roots. */
    @SuppressWarnings("UnusedVariable")
    private final Supplier<T> factory;

    Isolated(Supplier<T> factory) {
        this.factory = factory;
        Object before = chainTo(factory);
        T value = factory.get();
        this.chain = chainTo(new Object[] {before, value, chainTo(factory)});
    }

    private static Object[] chainTo(Object end) {
        Object[] first = new Object[LINK_SLOTS];
        first[0] = end;
        for (int level = 1; level < LEVELS; level++) {
            Object[] link = new Object[LINK_SLOTS];
            link[0] = first;
            first = link;
        }
        return first;
    }

    /** Do not keep the answer in a field, which would bring it nearer to the roots. */
    @SuppressWarnings("unchecked")
    T get() {
        Object[] link = chain;
        for (int level = 0; level < LEVELS; level++) {
            link = (Object[]) link[0];
        }
        return (T) link[1];
    }
}
