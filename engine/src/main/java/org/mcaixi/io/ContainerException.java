package org.mcaixi.io;

import java.io.IOException;

/** A container that cannot be read, and why. */
public final class ContainerException extends IOException {
    private static final long serialVersionUID = 1;

    /** The ways of being unreadable that call for different remedies. */
    public enum Fault {
        FOREIGN,
        TOO_NEW,
        TRUNCATED,
        CORRUPT
    }

    private final Fault fault;

    ContainerException(Fault fault, String message) {
        super(message);
        this.fault = fault;
    }

    public static ContainerException corrupt(String detail) {
        return new ContainerException(Fault.CORRUPT, "the snapshot is corrupt: " + detail);
    }

    public static void require(boolean sound, String detail) throws ContainerException {
        if (!sound) {
            throw corrupt(detail);
        }
    }

    /** A sound container that holds something other than what was asked for. */
    public static ContainerException foreign(String message) {
        return new ContainerException(Fault.FOREIGN, message);
    }

    static ContainerException truncated(long offset) {
        return new ContainerException(Fault.TRUNCATED, "the snapshot is truncated: it ends after " + offset + " bytes");
    }

    public Fault fault() {
        return fault;
    }
}
