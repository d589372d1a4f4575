package org.mcaixi.auto.frozen;

import java.util.Locale;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;

/** The champions that know nothing of their own. */
public enum PlainChampion implements Champion, Champion.Player {
    VALUES,
    RANDOM;

    @Override
    public String kind() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Player newPlayer() {
        return this;
    }

    @Override
    public int choose(int[] context, double[] values, ActionMask mask, SplitMix random) {
        return this == RANDOM ? mask.draw(random) : mask.best(values, random);
    }
}
