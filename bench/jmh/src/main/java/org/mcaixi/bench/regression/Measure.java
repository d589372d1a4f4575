package org.mcaixi.bench.regression;

import static org.mcaixi.bench.workload.Operation.SLICES_PER_MODEL;
import static org.mcaixi.bench.workload.Operation.SLICES_PER_STRETCH;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;

/** What the check can compare. Each has JVMs of its own, so that the JIT sees one kind of work, as a user's does. */
public enum Measure {
    POSTERIOR(Kind.STEADY, 4, 8, "a posterior decision"),
    JOURNAL(Kind.STEADY, 2, 6, "a journal decision"),
    UPDATE(Kind.STEADY, SLICES_PER_MODEL / 2, 2 * SLICES_PER_MODEL, "a real update"),
    AUTO(Kind.STEADY, 4, 6, "a whole cycle of auto"),
    SPARSE(Kind.STEADY, 8, 12, "a posterior decision of 20 simulations, with 20 cycles between decisions"),
    OLD(Kind.STEADY, 3, 6, "a posterior decision after 250,000 cycles"),
    MEMORY(Kind.SIZE, 0, 1, "the model's bytes a cycle after 250,000"),
    THREADS(Kind.THREADS, 1, 2, "this build's decision of 5,000 simulations on two threads against one"),
    THREADS_BEFORE(Kind.THREADS, 1, 2, "the same for the other build"),
    STARTUP(Kind.STEADY, 1, 1, "the whole process of aixi run coin-flip --cycles 10 --eval-cycles 0"),
    YOUNG(Kind.STRETCH, 0, SLICES_PER_STRETCH, "auto's mean learning cycle over its first 50,000"),
    MATURE(
            Kind.STRETCH,
            0,
            SLICES_PER_STRETCH,
            "auto's mean learning cycle from 500,000 to 1,000,000 (to 600,000 in release 0.2.0, which never rests)"),
    FROZEN(Kind.STEADY, 3, 6, "a frozen cycle of auto, once it has learnt the task"),
    POLICY(Kind.STEADY, 3, 6, "a cycle of that agent's exported policy, or a frozen one in a build with no policies"),
    POLICY_THREADS(Kind.THREADS, 1, 6, "this build's policy on two threads against one"),
    PYTHON(
            Kind.STRETCH,
            PythonSide.SLICES,
            PythonSide.SLICES,
            "a step of Taxi from Python, from 50,000 to 100,000, less the environment's own time, with 16 environments"
                    + " or with one in a build that takes no more"),
    REWARD(
            Kind.REGRET,
            0,
            0,
            "the regret, which is the optimum less the score, of auto's 2,000 learning cycles and 1,000 frozen ones,"
                    + " with a seed for each fork");

    static final List<Measure> STANDARD = List.of(POSTERIOR, JOURNAL, UPDATE, AUTO);

    /** In each, the regret of a short life is far from 0, and differs by under a fifth from seed to seed. */
    private static final List<Task> QUICK_TASKS =
            List.of(Task.FROZEN_LAKE, Task.CLIFF_WALKING, Task.RIVER_SWIM, Task.CATCH, Task.REPEAT_PREVIOUS);

    /** What the costs are, which decides how they are summed up and judged. */
    enum Kind {
        /** Times of slices that are alike, so that an outlier is a disturbance. They must not allocate. */
        STEADY,
        /** Times of the parts of one life. Its work comes in bursts, so every part counts, and it may grow. */
        STRETCH,
        /** Wall-clock times of one build, on one thread and on two. They inform, and cannot fail the check. */
        THREADS,
        SIZE,
        REGRET
    }

    final Kind kind;

    /** The slices are those of each environment when nine share a JVM. */
    final int warmUpSlices;

    final int timedSlices;
    private final String description;

    Measure(Kind kind, int warmUpSlices, int timedSlices, String description) {
        this.kind = kind;
        this.warmUpSlices = warmUpSlices;
        this.timedSlices = timedSlices;
        this.description = description;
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

    /** Those of the chosen environments that it applies to, or its usual ones if none is chosen. */
    List<String> environments(List<String> chosen) {
        return switch (this) {
            case OLD -> among(chosen, Stream.of(Domain.TICTACTOE, Domain.PACMAN).map(Domain::id));
            case MEMORY -> among(chosen, Stream.of(Domain.PACMAN.id()));
            case STARTUP -> List.of(Domain.COIN_FLIP.id());
            case YOUNG, MATURE, FROZEN, POLICY, POLICY_THREADS ->
                among(chosen, Arrays.stream(Task.values()).map(Task::id));
            case PYTHON -> among(chosen, Stream.of(Task.TAXI.id()));
            case REWARD -> among(chosen, QUICK_TASKS.stream().map(Task::id));
            default ->
                among(
                        chosen,
                        (chosen.isEmpty() ? Domain.ofThePaper() : List.of(Domain.values()))
                                .stream().map(Domain::id));
        };
    }

    private static List<String> among(List<String> chosen, Stream<String> ids) {
        List<String> all = ids.toList();
        return chosen.isEmpty() ? all : chosen.stream().filter(all::contains).toList();
    }
}
