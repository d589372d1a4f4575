package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.random.SplitMix;

/** The leaves that a context falls in, as a buffer that is filled again and again. */
final class Leaves {
    /** The observation's number; NONE if it is new. */
    int observation = NONE;

    /** The first of the cells, one for each action, in the observation's own tree; NONE if it is new. */
    int row = NONE;

    /** The cell in each action's general tree. */
    final int[] general;

    /** The cell in the baseline tree. */
    int baseline;

    Leaves(int actions) {
        this.general = new int[actions];
    }

    int particular(int action) {
        return row == NONE ? NONE : row + action;
    }

    long key() {
        long key = (long) baseline << Integer.SIZE ^ row;
        for (int cell : general) {
            key = SplitMix.at(key, cell + 1);
        }
        return key;
    }
}
