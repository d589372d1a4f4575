package org.mcaixi.model;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.random.SplitMix;

/** The actions that are not on offer in the present cycle; none at first. Allocates nothing once it is made. */
public final class ActionMask {
    private final int actions;

    /** A bit for each hidden action. */
    private final long[] words;

    private int hidden;

    public ActionMask(int actions) {
        this.actions = actions;
        this.words = new long[(actions + Long.SIZE - 1) / Long.SIZE];
    }

    /** @param offered a flag for each action, of which at least one is set */
    public void offerOnly(boolean[] offered) {
        clear();
        for (int action = 0; action < actions; action++) {
            if (!offered[action]) {
                words[action / Long.SIZE] |= 1L << action;
                hidden++;
            }
        }
    }

    public void clear() {
        if (hidden > 0) {
            Arrays.fill(words, 0);
            hidden = 0;
        }
    }

    public boolean hidesAny() {
        return hidden > 0;
    }

    public boolean hides(int action) {
        return (words[action / Long.SIZE] >>> action & 1) != 0;
    }

    /** One of the actions on offer, each as likely as another. */
    public int draw(SplitMix random) {
        int rank = random.nextInt(actions - hidden);
        if (hidden == 0) {
            return rank;
        }
        int action = 0;
        while (hides(action) || rank-- > 0) {
            action++;
        }
        return action;
    }

    /** The action on offer with the highest score, ties broken at random. */
    public int best(double[] scores, SplitMix random) {
        double highest = Double.NEGATIVE_INFINITY;
        int best = 0;
        int ties = 0;
        for (int action = 0; action < actions; action++) {
            if (scores[action] >= highest && !hides(action)) {
                ties = scores[action] > highest ? 1 : ties + 1;
                best = ties == 1 || random.nextInt(ties) == 0 ? action : best;
                highest = scores[action];
            }
        }
        return ties == 0 ? draw(random) : best;
    }

    public void copyFrom(ActionMask other) {
        if (hidesAny() || other.hidesAny()) {
            other.copyTo(words);
            hidden = other.hidden;
        }
    }

    /** Sets a bit for each hidden action, and clears the others. */
    public void copyTo(long[] bits) {
        System.arraycopy(words, 0, bits, 0, words.length);
    }

    public void write(DataOutput out) throws IOException {
        for (int action = 0; action < actions; action++) {
            out.writeBoolean(!hides(action));
        }
    }

    /** False if what it read offers no action. */
    public boolean read(DataInput in) throws IOException {
        boolean[] offered = new boolean[actions];
        for (int action = 0; action < actions; action++) {
            offered[action] = in.readBoolean();
        }
        offerOnly(offered);
        return hidden < actions;
    }
}
