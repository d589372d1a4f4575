package org.mcaixi.store;

/** State that can pass through an {@link Archive}. */
@FunctionalInterface
public interface Persistent {
    /** Passes every field that is not scratch through the archive, always in the same order. */
    void persist(Archive archive);
}
