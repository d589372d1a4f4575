package org.mcaixi.cli.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The nearest of the names that are at most two edits away, or one for a short word. */
    public static Optional<String> nearest(String typed, Collection<String> names) {
        DamerauLevenshteinDistance within = new DamerauLevenshteinDistance(typed.length() < 6 ? 1 : 2);
        return names.stream()
                .filter(name -> within.apply(typed, name) >= 0)
                .min(Comparator.comparing((String name) -> within.apply(typed, name))
                        .thenComparing(name -> name));
    }
}
