package org.mcaixi.model;

/**
 * The context trees that a model has.
 *
 * @param depth the paper's D
 * @param factored true for FAC-CTW, where percept bit i has its own tree of depth D + i; false for action-conditional
 *     CTW, where one tree of depth D predicts them all
 */
public record Shape(Coding coding, int depth, boolean factored) {
    public int trees() {
        return factored ? coding.perceptBits() : 1;
    }

    /** The tree that predicts a bit of the percept. */
    public int treeOf(int perceptBit) {
        return factored ? perceptBit : 0;
    }

    public int depthOf(int tree) {
        return depth + tree;
    }

    /** The most bits of context that any tree reads. */
    public int span() {
        return depthOf(trees() - 1);
    }
}
