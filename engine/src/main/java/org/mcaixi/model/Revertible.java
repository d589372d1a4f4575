package org.mcaixi.model;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** State that can be marked and gone back to, and saved in a snapshot. */
public interface Revertible {
    /** Opens a mark. Marks nest. */
    void mark();

    /** Closes the latest open mark and undoes everything since it. */
    void revert();

    /** Closes the latest open mark and keeps what came since. */
    void commit();

    /** No mark may be open. */
    void write(DataOutput out) throws IOException;

    /** Reads into one that was built alike and has seen nothing. */
    void read(DataInput in) throws IOException;
}
