package org.mcaixi;

/** The class of environment models that an agent mixes over, unless it is auto. */
public enum ModelKind {
    /** Factored action-conditional CTW: percept bit i has its own tree, of depth D + i. */
    FAC_CTW,

    /** Action-conditional CTW: one tree of depth D predicts every percept bit. */
    CTW,
    /**
     * FAC-CTW's trees with Context Tree Switching, which suits rules that change. It has no posterior form, so choosing
     * it turns the posterior simulator into the journal.
     */
    CTS
}
