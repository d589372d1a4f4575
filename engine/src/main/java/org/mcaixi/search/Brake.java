package org.mcaixi.search;

import java.util.concurrent.CancellationException;

/** How any thread stops an agent's searches, which look at it before each simulation. */
public final class Brake {
    private volatile boolean pulled;
    private volatile boolean locked;

    /** Stops the search under way, or else the next. */
    public void pull() {
        pulled = true;
    }

    /** Called once a search has stopped, so that the next may run. */
    public void release() {
        pulled = false;
    }

    /** Stops all searches, for good. */
    public void lock() {
        locked = true;
    }

    public boolean isLocked() {
        return locked;
    }

    /** @throws CancellationException if the search must stop */
    public void check() {
        if (pulled || locked) {
            throw new CancellationException(
                    locked ? "the agent was closed as it searched" : "the search was cancelled");
        }
    }
}
