package org.mcaixi.experiments.rivals;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.Spec;

/**
 * U-Tree's history, and the questions that can be asked of it. Moment t comes after t cycles. Questions are numbered
 * most recent first: for each cycle back, the bits of its observation and then its action.
 */
final class Instances {
    private static final int CYCLES_BACK = 5;

    private final int actions;
    private final int observationBits;
    private final List<Cycle> cycles = new ArrayList<>();

    /** One cycle of the history. */
    record Cycle(int action, long observation, double reward) {}

    Instances(Spec spec) {
        this.actions = spec.actions();
        this.observationBits = spec.observationBits();
    }

    void add(Cycle cycle) {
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

    /** Before the first cycle, everything was 0. */
    int answer(int question, int moment) {
        int index = moment - 1 - question / (observationBits + 1);
        int field = question % (observationBits + 1);
        if (index < 0) {
            return 0;
        }
        return field == observationBits
                ? cycles.get(index).action
                : (int) (cycles.get(index).observation >>> (observationBits - 1 - field)) & 1;
    }
}
