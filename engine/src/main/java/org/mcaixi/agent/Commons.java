package org.mcaixi.agent;

import org.mcaixi.search.Cancellation;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;

/** What all the {@linkplain Cycle cycles} of one agent share. */
final class Commons {
    final EnvironmentSpec spec;
    final Cancellation cancellation;
    final MarkStack marks;

    /** That of the agent's own cycle, which also has the age, the simulations and the mode of them all. */
    final CycleState life;

    /** Replaced when the agent is reconfigured, and closed from any thread. */
    volatile ActionSelector selector;

    private final Percept percept;

    Commons(EnvironmentSpec spec, Cancellation cancellation, ActionSelector selector) {
        this.spec = spec;
        this.cancellation = cancellation;
        this.selector = selector;
        this.marks = new MarkStack(spec.actions());
        this.life = new CycleState(spec.actions());
        this.percept = new Percept(spec);
    }

    /** The one percept buffer. */
    Percept percept() {
        requireOpen();
        return percept;
    }

    void requireOpen() {
        if (cancellation.isClosed()) {
            throw new IllegalStateException("the agent must be open, but it has been closed");
        }
    }
}
