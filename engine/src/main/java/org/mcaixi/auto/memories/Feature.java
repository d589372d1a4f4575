package org.mcaixi.auto.memories;

/**
 * One int of a <em>context</em>: the array that sums up a history, and is all that trees know of it.
 *
 * @param values how many it can take, from 0 up; {@link #MANY} if they are real or have no useful bound
 * @param cost the nats that a question about it must earn, beyond those that every question must
 */
public record Feature(String name, Kind kind, int values, double cost) {
    /** What a feature holds until there is something to remember. It is less than any other value. */
    public static final int UNKNOWN = Integer.MIN_VALUE;

    public static final int MANY = Integer.MAX_VALUE;

    /** What its values mean, and so which questions make sense. */
    public enum Kind {
        /** A whole number of the host's, which may be a name, a quantity or a set of flags. */
        SYMBOL,
        /** A name, whose order means nothing. */
        LABEL,
        COUNT,
        /** A {@code RealCode}. */
        REAL
    }
}
