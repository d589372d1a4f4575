package org.mcaixi.spi;

import java.util.random.RandomGenerator;

/** Chooses the actions of a simulation once it has left the search tree. */
@FunctionalInterface
public interface RolloutPolicy {
    /** An action of the spec. All its randomness must come from {@code random}, or runs will not repeat. */
    int action(Past past, RandomGenerator random);
}
