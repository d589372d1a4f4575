package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.Quantities;
import org.mcaixi.settings.Rule;

/**
 * Prints the {@code -Xmx} that a command's memory budget needs, or nothing if the usual heap will do. A launcher runs
 * this first, with the command's own arguments and flags, since only a JVM knows a container's limit and a snapshot's
 * budget.
 */
public final class HeapSize {
    /** The launchers' {@code -XX:MaxRAMPercentage}. */
    private static final int USUAL_PERCENTAGE = 75;

    /** What a JVM needs apart from its heap. */
    private static final long JVM_BYTES = 128L << 20;

    private static final long MOST_SLACK = 512L << 20;
    private static final Set<String> SNAPSHOT_OPTIONS = Set.of("--resume", "--load", "--agent-load");

    private HeapSize() {}

    public static void main(String[] arguments) {
        needed(budget(List.of(arguments)), Runtime.getRuntime().maxMemory())
                .ifPresent(bytes -> System.out.println("-Xmx" + (bytes >> 20) + "m"));
    }

    /** A budget beyond the machine keeps the usual heap, and the command refuses it. */
    private static OptionalLong needed(long budget, long usualHeap) {
        long machine = usualHeap / USUAL_PERCENTAGE * 100;
        long heap = budget / 5 * 7 + Math.min(MOST_SLACK, machine / 16);
        return budget <= machine - JVM_BYTES && heap > usualHeap ? OptionalLong.of(heap) : OptionalLong.empty();
    }

    /** The largest budget that this JVM can take: the engine leaves a quarter of the heap free. */
    static long mostBudget() {
        long heap = Runtime.getRuntime().maxMemory();
        return heap - Math.max(10L << 20, heap / 4);
    }

    /** What is wrong with the arguments is left for the command to say. */
    private static long budget(List<String> arguments) {
        List<String> sizes = valuesOf(Set.of("--memory"), arguments);
        if (!sizes.isEmpty()) {
            return Arrays.stream(sizes.get(sizes.size() - 1).split(",", -1))
                    .mapToLong(HeapSize::bytes)
                    .max()
                    .orElse(0);
        }
        List<String> files = arguments.indexOf("inspect") == 0 ? arguments : valuesOf(SNAPSHOT_OPTIONS, arguments);
        return files.stream()
                .mapToLong(file -> savedBudget(Path.of(file)))
                .max()
                .orElse(0);
    }

    private static List<String> valuesOf(Set<String> options, List<String> arguments) {
        List<String> values = new ArrayList<>();
        String previous = "";
        for (String argument : arguments) {
            int equals = argument.indexOf('=');
            if (options.contains(previous)) {
                values.add(argument);
            } else if (equals > 0 && options.contains(argument.substring(0, equals))) {
                values.add(argument.substring(equals + 1));
            }
            previous = argument;
        }
        return values;
    }

    private static long bytes(String size) {
        try {
            return Long.parseLong(Quantities.plainText(Rule.Unit.BYTES, size));
        } catch (IllegalArgumentException notASize) {
            return 0;
        }
    }

    /** 0 if it has none, or is not an agent's snapshot. A pipe is left unread, for the command. */
    static long savedBudget(Path file) {
        try {
            return Files.isRegularFile(file) ? Agent.savedSettings(file).memory() : 0;
        } catch (IOException notAnAgent) {
            return 0;
        }
    }
}
