package org.mcaixi.auto.hidden;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** A model with its plan: all that is needed to follow a history and to act. Once it is in use, it is only read. */
final class Theory implements Persistent {
    final Alphabet alphabet;
    final Model model;
    final Plan plan;
    final float discount;

    /** Tells its states from those of the theories before it. */
    int edition;

    /** See {@link Counts#hiddenShare}. */
    double hiddenShare;

    Theory(Alphabet alphabet, RowSupply supply, float discount) {
        this.alphabet = alphabet;
        this.model = new Model(alphabet, supply);
        this.plan = new Plan(supply);
        this.discount = discount;
    }

    long floats() {
        return model.floats() + plan.floats();
    }

    @Override
    public void persist(Archive archive) {
        model.persist(archive);
        plan.persist(archive);
        edition = archive.keep(edition);
        hiddenShare = archive.keep(hiddenShare);
    }
}
