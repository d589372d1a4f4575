package org.mcaixi;

import java.util.Arrays;
import java.util.List;

/** Reads the {@code mixture} setting: models parted by {@code +}, each as changes of the form {@code a=x/b=y}. */
final class Variants {
    static final String NONE = "none";

    private static final int MAX_VARIANTS = 32;
    private static final List<String> KEYS = List.of("model", "depth", "symbols", "context", "concentration");

    private Variants() {}

    /** @throws IllegalArgumentException if the text is not of that form */
    static List<Settings> of(Settings base, String text) {
        if (text.equals(NONE)) {
            return List.of();
        }
        String[] variants = text.split("\\+", -1);
        Checks.between("the number of models in mixture", variants.length, 1, MAX_VARIANTS);
        Checks.between("the length of mixture", text.length(), 0, 100 * MAX_VARIANTS);
        return Arrays.stream(variants).map(variant -> apply(base, variant)).toList();
    }

    private static Settings apply(Settings base, String variant) {
        Settings changed = base;
        for (String change : variant.split("/", -1)) {
            String[] sides = change.split("=", -1);
            if (sides.length != 2 || !KEYS.contains(sides[0])) {
                throw new IllegalArgumentException("mixture must be like depth=8+model=cts/depth=16, changing only "
                        + String.join(", ", KEYS) + ", but had '" + change + "'");
            }
            changed = changed.with(sides[0], sides[1]);
        }
        return changed;
    }
}
