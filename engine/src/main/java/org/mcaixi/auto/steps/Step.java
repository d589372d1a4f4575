package org.mcaixi.auto.steps;

/** What reached the agent from one actor, just as it came. A buffer that is filled again and again. */
public final class Step {
    /** The order is part of the snapshot format. */
    public enum Kind {
        /** The start of a life whose first action came before any observation. */
        BIRTH,
        /** The first observation of an episode. */
        BEGINNING,
        /** An observation whose past is unknown, as after cycles that were not learnt from. */
        RESUMPTION,
        /** An action and what followed it. So are the next two, which stop an episode. */
        MOVE,
        TERMINATION,
        TRUNCATION;

        private static final Kind[] ALL = values();

        public static Kind of(int ordinal) {
            return ALL[ordinal];
        }

        public boolean hasAction() {
            return compareTo(MOVE) >= 0;
        }
    }

    /** The highest number of an actor that a packed step can hold. */
    public static final int LAST_ACTOR = 0xffff;

    /** As {@link Inputs} gives it. */
    public final int[] observation;

    /** A bit for each action that was not on offer. */
    public final long[] masked;

    public Kind kind = Kind.BIRTH;
    public int actor;
    public int action;
    public double reward;

    public Step(int inputs, int actions) {
        this.observation = new int[inputs];
        this.masked = new long[maskWords(actions)];
    }

    public static int maskWords(int actions) {
        return (actions + Long.SIZE - 1) / Long.SIZE;
    }

    public boolean masks(int choice) {
        return (masked[choice / Long.SIZE] >>> choice & 1) != 0;
    }

    public boolean terminates() {
        return kind == Kind.TERMINATION;
    }
}
