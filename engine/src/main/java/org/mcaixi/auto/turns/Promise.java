package org.mcaixi.auto.turns;

/** What the hidden-state learner has shown, apart from what it earns. Each level has the rights of those before. */
public enum Promise {
    /** It has no model, or one that sees less than the trees do. */
    NONE,
    /** It sees every percept whole, so cheap random play may yet show it a hidden state. */
    POSSIBLE,
    /** It has found one, so it takes turns, is the policy to beat, and gets a fresh hearing with each better model. */
    FOUND,
    /** It also predicts better than the trees, so as champion it keeps most turns. */
    BEST;

    static final Promise[] ALL = values();

    boolean reaches(Promise level) {
        return compareTo(level) >= 0;
    }
}
