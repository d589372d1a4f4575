package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.Step;

/** A step with the contexts before and after it, as a buffer that is filled again and again. */
public final class Move {
    public final Step step;
    public final int[] from;
    public final int[] to;

    /** Whether it starts where an earlier move of its history ended. */
    public boolean continues;

    /** Whether another history's step has come between. */
    public boolean interrupted;

    private final Memories memories;

    public Move(Memories memories, int actions) {
        this.memories = memories;
        this.step = new Step(memories.inputs.count(), actions);
        this.from = memories.newContext();
        this.to = memories.newContext();
    }

    /** Moves the contexts on, once the step has been filled in. */
    public void take() {
        System.arraycopy(to, 0, from, 0, to.length);
        memories.follow(to, step);
    }
}
