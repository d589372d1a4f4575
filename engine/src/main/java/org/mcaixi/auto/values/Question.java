package org.mcaixi.auto.values;

/** Whether a feature, or one bit of it, lies in a range. A buffer that is filled again and again. */
final class Question {
    static final int WHOLE = -1;

    int feature;

    /** The bit that is asked about, or {@link #WHOLE}. */
    int bit;

    int least;
    int greatest;
}
