package org.mcaixi.auto;

import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.store.Loan;

/** An {@link AutoAgent} as it stood, for another thread to write while it goes on. */
public final class LentAgent implements AutoCloseable {
    private final AutoOptions options;
    private final @Nullable InheritedPolicy inherited;
    private final Loan loan;

    LentAgent(AutoOptions options, @Nullable InheritedPolicy inherited, Loan loan) {
        this.options = options;
        this.inherited = inherited == null ? null : inherited.copy();
        this.loan = loan;
    }

    /** Writes what {@link AutoCodec#write} would have, by way of a twin that reads the lent pages. */
    public void write(DataOutput out) throws IOException {
        AutoCodec.write(twin(), out);
        if (!loan.isIntact()) {
            throw noRoom();
        }
    }

    private AutoAgent twin() throws IOException {
        try {
            AutoAgent twin = AutoAgent.blank(options.withoutReserve(), inherited);
            loan.restore(twin);
            return twin;
        } catch (IllegalArgumentException heapIsFull) {
            throw noRoom();
        }
    }

    private static IOException noRoom() {
        return new IOException("the heap has no room to keep the agent as it stood while it goes on;"
                + " raise -Xmx, or use save, which needs none");
    }

    @Override
    public void close() {
        loan.close();
    }
}
