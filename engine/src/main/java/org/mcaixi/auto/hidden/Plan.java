package org.mcaixi.auto.hidden;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** The value of every belief: the greatest of its products with some α-vectors, each the values of one way to go on. */
final class Plan implements Persistent {
    static final int MOST_VECTORS = RowSupply.WIDEST;

    final Matrix vectors;

    /** Their transpose, which finds all the products at once. */
    private final Matrix byState;

    private int states;

    Plan(RowSupply supply) {
        this.vectors = new Matrix(supply, MOST_VECTORS);
        this.byState = new Matrix(supply, Model.MOST_STATES);
    }

    int size() {
        return vectors.height();
    }

    void clear(int newStates) {
        states = newStates;
        vectors.reset(0, states);
        byState.reset(states, MOST_VECTORS);
    }

    void add(float[] vector) {
        int index = size();
        vectors.resize(index + 1, states);
        System.arraycopy(vector, 0, vectors.rows[index], 0, states);
        for (int state = 0; state < states; state++) {
            byState.rows[state][index] = vector[state];
        }
    }

    /** The best vector for some weights, whose value is left at that index of {@code products}. */
    int best(float[] weights, Support support, float[] products) {
        support.mix(weights, byState.rows, products, size());
        return Vectors.greatest(products, size());
    }

    /** Adds the same to the value of every belief. */
    void raise(float increase) {
        vectors.scale(1, increase);
        byState.scale(1, increase);
    }

    void copyFrom(Plan other) {
        states = other.states;
        vectors.copyFrom(other.vectors);
        byState.copyFrom(other.byState);
    }

    long floats() {
        return (long) vectors.size() + byState.size();
    }

    @Override
    public void persist(Archive archive) {
        states = archive.keep(states);
        vectors.persist(archive);
        byState.persist(archive);
    }
}
