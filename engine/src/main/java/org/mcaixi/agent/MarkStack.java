package org.mcaixi.agent;

import java.util.ArrayList;
import java.util.List;

/** The {@link CycleState} at each of an agent's open marks. Allocates only when they nest deeper than ever before. */
final class MarkStack {
    private final List<CycleState> saved = new ArrayList<>();
    private final int actions;
    private int open;

    MarkStack(int actions) {
        this.actions = actions;
        saved.add(new CycleState(actions));
    }

    void open(CycleState state) {
        if (open == saved.size()) {
            saved.add(new CycleState(actions));
        }
        saved.get(open++).copyFrom(state);
    }

    /** Closes the latest mark, and returns the state at it. */
    CycleState close(String call) {
        if (open == 0) {
            throw new IllegalStateException(call + " must follow mark, but no mark is open");
        }
        return saved.get(--open);
    }

    boolean isEmpty() {
        return open == 0;
    }

    void requireNone(String call) {
        if (open > 0) {
            throw new IllegalStateException(call + " must wait for revert or commit, but a mark is open");
        }
    }
}
