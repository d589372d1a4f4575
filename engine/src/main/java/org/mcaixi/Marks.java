package org.mcaixi;

import java.util.ArrayList;
import java.util.List;

/** The {@link Progress} at each of an agent's open marks. Allocates only when they nest deeper than ever before. */
final class Marks {
    private final List<Progress> saved = new ArrayList<>();
    private final int actions;
    private int open;

    Marks(int actions) {
        this.actions = actions;
        saved.add(new Progress(actions));
    }

    void open(Progress progress) {
        if (open == saved.size()) {
            saved.add(new Progress(actions));
        }
        saved.get(open++).copyFrom(progress);
    }

    /** Closes the latest mark, and returns the progress at it. */
    Progress close(String call) {
        if (open == 0) {
            throw new IllegalStateException(call + " must follow mark, but no mark is open");
        }
        return saved.get(--open);
    }

    void requireNone(String call) {
        if (open > 0) {
            throw new IllegalStateException(call + " must wait for revert or commit, but a mark is open");
        }
    }
}
