package org.mcaixi.experiments.rivals;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.Spec;

/**
 * U-Tree's history, and the questions that can be asked of it. Moment t comes after t entries, each a cycle or the
 * start of an episode. Questions are numbered most recent first: for each entry back, the bits of its observation and
 * then its action.
 */
final class Instances {
    private static final int CYCLES_BACK = 5;

    private final int actionCount;
    private final int observationBits;

    private final IntList actions = new IntArrayList();
    private final LongList observations = new LongArrayList();
    private final DoubleList rewards = new DoubleArrayList();
    private final List<Kind> kinds = new ArrayList<>();

    /** For each entry, the first of its episode. */
    private final IntList starts = new IntArrayList();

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

    Instances(Spec spec) {
        this.actionCount = spec.actions();
        this.observationBits = spec.observationBits();
    }

    void add(int action, long observation, double reward, Kind kind) {
        starts.add(kind == Kind.FIRST || now() == 0 ? now() : starts.getInt(now() - 1));
        actions.add(action);
        observations.add(observation);
        rewards.add(reward);
        kinds.add(kind);
    }

    int now() {
        return kinds.size();
    }

    /** Of the entry that follows a moment, as are the next three. */
    int action(int moment) {
        return actions.getInt(moment);
    }

    long observation(int moment) {
        return observations.getLong(moment);
    }

    double reward(int moment) {
        return rewards.getDouble(moment);
    }

    Kind kind(int moment) {
        return kinds.get(moment);
    }

    int questions() {
        return CYCLES_BACK * (observationBits + 1);
    }

    /** How many answers a question has. */
    int answers(int question) {
        return question % (observationBits + 1) == observationBits ? actionCount : 2;
    }

    /** Before the episode began, everything was 0. */
    int answer(int question, int moment) {
        int index = moment - 1 - question / (observationBits + 1);
        int field = question % (observationBits + 1);
        if (index < 0 || index < starts.getInt(moment - 1)) {
            return 0;
        }
        return field == observationBits
                ? action(index)
                : (int) (observation(index) >>> (observationBits - 1 - field)) & 1;
    }
}
