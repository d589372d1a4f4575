package org.mcaixi.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The part of a search tree that is kept from one decision to the next. By default there is none. */
public interface TreeReuse {
    TreeReuse NOTHING = new TreeReuse() {};

    /** Hears of a real cycle. */
    default void advance(int action, long observation, long rewardCode) {}

    /** Hears that the model has moved in some other way. */
    default void forget() {}

    /** Goes back to what it kept before the present decision, whose search has failed. */
    default void rewind() {}

    /** Writes what it keeps into a snapshot. */
    default void write(DataOutput out) throws IOException {}

    default void read(DataInput in) throws IOException {}
}
