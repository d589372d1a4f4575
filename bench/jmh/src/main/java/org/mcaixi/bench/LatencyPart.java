package org.mcaixi.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcaixi.bench.hosting.Calls;
import org.mcaixi.bench.hosting.ColdStart;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.settings.Rule;

/** The parts of {@code --latency}, which {@code --only} chooses among. */
enum LatencyPart {
    DEADLINES("latency"),
    PAUSES("pauses"),
    PAUSES_AUTO("pauses-auto"),
    CALLS("calls"),
    COLD("cold");

    /** The name of its results. */
    final String file;

    LatencyPart(String file) {
        this.file = file;
    }

    /** With no names, everything once. */
    static List<LatencyPart> named(List<String> names) {
        return names.isEmpty()
                ? List.of(DEADLINES, PAUSES, CALLS, COLD)
                : names.stream().distinct().map(LatencyPart::named).toList();
    }

    private static LatencyPart named(String name) {
        return Stream.of(values())
                .filter(part -> Rule.word(part).equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--only must name some of "
                        + Stream.of(values()).map(Rule::word).collect(Collectors.joining(", ")) + ", but had '" + name
                        + "'"));
    }

    ResultTable run(BenchOptions options) throws IOException {
        return switch (this) {
            case DEADLINES -> Latency.run(options);
            case PAUSES -> Pauses.run(options, Pauses.PRESETS);
            case PAUSES_AUTO -> Pauses.run(options, List.of(Pauses.AUTO));
            case CALLS -> Calls.run(options.quick(), options.progress());
            case COLD -> ColdStart.run(options.quick(), options.progress());
        };
    }
}
