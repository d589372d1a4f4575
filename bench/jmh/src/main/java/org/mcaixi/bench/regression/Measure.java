package org.mcaixi.bench.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcaixi.bench.workload.Operation;
import org.mcaixi.envs.Domain;

/** What the check can compare. Each has JVMs of its own, so that the JIT sees one kind of work, as a user's does. */
public enum Measure {
    POSTERIOR("a posterior decision", 4, 8),
    JOURNAL("a journal decision", 2, 6),
    UPDATE("a real update", Operation.SLICES_PER_MODEL / 2, 2 * Operation.SLICES_PER_MODEL),
    AUTO("a whole cycle of auto", 4, 6),
    OLD("a posterior decision after 250,000 cycles", 3, 6),
    MEMORY("the model's bytes a cycle after 250,000", 0, 1),
    THREADS("this build's decision of 5,000 simulations on two threads against one, by the wall clock", 1, 2),
    THREADS_BEFORE("the same for the other build", 1, 2),
    STARTUP("the whole process of aixi run coin-flip --cycles 10 --eval-cycles 0", 1, 1);

    public static final List<Measure> STANDARD = List.of(POSTERIOR, JOURNAL, UPDATE, AUTO);

    private final String description;
    private final int warmUpSlices;
    private final int timedSlices;

    /** The slices are those of each domain when nine share a JVM. */
    Measure(String description, int warmUpSlices, int timedSlices) {
        this.description = description;
        this.warmUpSlices = warmUpSlices;
        this.timedSlices = timedSlices;
    }

    /** @throws IllegalArgumentException unless each name is a measure's, or {@code all} */
    public static List<Measure> named(List<String> names) {
        List<String> known = Arrays.stream(values()).map(Measure::id).toList();
        for (String name : names) {
            if (!name.equals("all") && !known.contains(name)) {
                throw new IllegalArgumentException(
                        "--measure must be all, or some of " + String.join(", ", known) + ", but had '" + name + "'");
            }
        }
        return Arrays.stream(values())
                .filter(measure -> names.contains("all") || names.contains(measure.id()))
                .toList();
    }

    static String describe(List<Measure> measures) {
        return measures.stream()
                .map(measure -> measure.id() + ", " + measure.description)
                .collect(Collectors.joining("; "));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    int warmUpSlices() {
        return warmUpSlices;
    }

    int timedSlices() {
        return timedSlices;
    }

    /** Whether it sets a build against itself, on one thread and on two. That informs, and cannot fail the check. */
    boolean comparesThreads() {
        return this == THREADS || this == THREADS_BEFORE;
    }

    /** Those of the chosen domains that it applies to. */
    List<Domain> domains(List<Domain> chosen) {
        return switch (this) {
            case OLD ->
                chosen.stream()
                        .filter(domain -> domain == Domain.TICTACTOE || domain == Domain.PACMAN)
                        .toList();
            case MEMORY -> chosen.contains(Domain.PACMAN) ? List.of(Domain.PACMAN) : List.of();
            case STARTUP -> List.of(Domain.COIN_FLIP);
            default -> chosen;
        };
    }
}
