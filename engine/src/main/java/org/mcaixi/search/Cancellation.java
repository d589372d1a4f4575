package org.mcaixi.search;

import java.util.concurrent.CancellationException;

/** How any thread stops an agent's searches, which look at it before each simulation. */
public final class Cancellation {
    private volatile boolean requested;
    private volatile boolean closed;

    /** Stops the search under way, or else the next. */
    public void request() {
        requested = true;
    }

    /** Called once a search has stopped, so that the next may run. */
    public void reset() {
        requested = false;
    }

    /** Stops all searches, for good. */
    public void close() {
        closed = true;
    }

    public boolean isClosed() {
        return closed;
    }

    /** @throws CancellationException if the search must stop */
    public void check() {
        if (requested || closed) {
            throw new CancellationException(
                    closed ? "the agent was closed as it searched" : "the search was cancelled");
        }
    }
}
