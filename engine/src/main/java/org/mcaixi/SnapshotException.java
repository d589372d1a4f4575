package org.mcaixi;

import java.io.IOException;
import org.mcaixi.io.ContainerException;

/** A file or stream that is not a readable snapshot or policy. */
public final class SnapshotException extends IOException {
    private static final long serialVersionUID = 1;

    /** What is wrong with it. */
    public enum Reason {
        /** It is something else altogether. */
        FOREIGN,
        /** A later release wrote it. */
        TOO_NEW,
        /** It ends early. */
        TRUNCATED,
        /** Its bytes have been altered. */
        CORRUPT
    }

    /** What is wrong. */
    private final Reason reason;

    SnapshotException(ContainerException cause) {
        super(cause.getMessage(), cause);
        this.reason = Reason.valueOf(cause.fault().name());
    }

    /** Reads a container. */
    @FunctionalInterface
    interface Reading<T> {
        T read() throws IOException;
    }

    /** Gives the API's exception in place of the container's own. */
    static <T> T from(Reading<T> reading) throws IOException {
        try {
            return reading.read();
        } catch (ContainerException e) {
            throw new SnapshotException(e);
        }
    }

    /** What is wrong. */
    public Reason reason() {
        return reason;
    }
}
