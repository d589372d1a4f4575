package org.mcaixi;

/** How an {@linkplain Settings#auto auto} agent stood when {@link Agent#stats} was called. Immutable. */
public final class Stats {
    private final long rememberedSteps;

    Stats(long rememberedSteps) {
        this.rememberedSteps = rememberedSteps;
    }

    /** The cycles that it learns from: all that it was taught, until it {@linkplain Agent#isForgetting forgets}. */
    public long rememberedSteps() {
        return rememberedSteps;
    }

    @Override
    public String toString() {
        return "remembers " + rememberedSteps + " steps";
    }
}
