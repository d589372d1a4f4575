package org.mcaixi.experiments.rivals;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.mcaixi.Spec;

/**
 * U-Tree's history, and the questions that can be asked of it. Moment t comes after t entries, each a cycle or the
 * start of an episode. Questions are numbered most recent first: for each entry back, the bits of its observation and
 * then its action.
 */
final class Instances {
    private static final int CYCLES_BACK = 5;

    private final int actions;
    private final int observationBits;
    private final List<Cycle> cycles = new ArrayList<>();

    /** For each entry, the first of its episode. */
    private final IntArrayList starts = new IntArrayList();

    /** Snapshots hold these by their order. */
    enum Kind {
        ORDINARY,
        /** Its episode truly ended with it. */
        TERMINAL,
        /** Only context: the first observation of an episode. */
        FIRST,
        /** Only context: played while frozen. */
        FROZEN;

        boolean isLearnt() {
            return this == ORDINARY || this == TERMINAL;
        }
    }

    /** One entry of the history. */
    record Cycle(int action, long observation, double reward, Kind kind) {}

    Instances(Spec spec) {
        this.actions = spec.actions();
        this.observationBits = spec.observationBits();
    }

    void add(Cycle cycle) {
        boolean first = cycle.kind == Kind.FIRST || cycles.isEmpty();
        starts.addInt(first ? cycles.size() : starts.getInt(cycles.size() - 1));
        cycles.add(cycle);
    }

    int now() {
        return cycles.size();
    }

    Cycle after(int moment) {
        return cycles.get(moment);
    }

    int questions() {
        return CYCLES_BACK * (observationBits + 1);
    }

    /** How many answers a question has. */
    int answers(int question) {
        return question % (observationBits + 1) == observationBits ? actions : 2;
    }

    /** Before the episode began, everything was 0. */
    int answer(int question, int moment) {
        int index = moment - 1 - question / (observationBits + 1);
        int field = question % (observationBits + 1);
        if (index < 0 || index < starts.getInt(moment - 1)) {
            return 0;
        }
        return field == observationBits
                ? cycles.get(index).action
                : (int) (cycles.get(index).observation >>> (observationBits - 1 - field)) & 1;
    }
}
