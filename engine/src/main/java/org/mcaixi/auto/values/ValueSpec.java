package org.mcaixi.auto.values;

import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Replay;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.spec.EnvironmentSpec;

/**
 * What the value learners are built from.
 *
 * @param discount the agent's own
 * @param words what they may hold in pages, in all
 */
public record ValueSpec(
        EnvironmentSpec environment, Memories memories, StepLog log, double discount, Ingredient without, long words) {
    /** The arrays of all fits and of the refitting, each of which may leave most of its last page empty. */
    public static final int ARRAYS = 5 * 6 + 6;

    /** The words are shared in this many parts: each outlook's fit, the spare fit, and the refitting's. */
    private static final int PARTS = 19;

    int actions() {
        return environment.actions();
    }

    int fitWords(Outlook outlook) {
        int parts = switch (outlook) {
            case LONG -> 4;
            case RECALLING, SHORT -> 3;
            case IMMEDIATE -> 1;
        };
        return (int) (words * parts / PARTS) - overshoot(actions());
    }

    int refitWords() {
        return (int) (words * 4 / PARTS);
    }

    /** How many actors there may be beside the agent: as many as half the refitting's words can follow. */
    public int actors() {
        return Math.min(Step.LAST_ACTOR, refitWords() / 2 / Replay.wordsPerActor(memories.featureCount()) - 1);
    }

    /** The words under which even the smallest share holds this many. */
    static long roomFor(long used, int actions) {
        return PARTS * (used + overshoot(actions));
    }

    /** What the last step or branch may add to a fit that still had room. */
    private static int overshoot(int actions) {
        return actions * Cells.WIDTH + 64;
    }

    /** The fewest words with which they can learn at all. */
    public static long leastWords(int actions, int features) {
        long leaves = 2L * Tuning.SHARED_TREES;
        return Math.max(PARTS * (leaves * actions * Cells.WIDTH + overshoot(actions)), 4L * 32 * (features + 4));
    }

    /** About what they hold outside pages. */
    public static long fixedBytes(int actions, int features) {
        return SplitHistogram.bytes(actions) + 96L * Integer.BYTES * features + 320L * actions;
    }
}
