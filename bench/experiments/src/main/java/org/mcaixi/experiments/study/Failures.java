package org.mcaixi.experiments.study;

/** Why a job failed. */
public final class Failures {
    /** What every message about a lack of heap tells the user to raise, the engine's included. */
    public static final String HEAP_FLAG = "-Xmx";

    private Failures() {}

    /** In one line. */
    public static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "the heap ran out; raise " + HEAP_FLAG;
        }
        boolean worded = failure instanceof IllegalArgumentException || failure instanceof IllegalStateException;
        return String.valueOf(worded ? failure.getMessage() : failure)
                .lines()
                .findFirst()
                .orElse("");
    }

    static boolean isLackOfHeap(Throwable failure) {
        return describe(failure).contains(HEAP_FLAG);
    }
}
