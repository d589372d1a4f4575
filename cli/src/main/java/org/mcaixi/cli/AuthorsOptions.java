package org.mcaixi.cli;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.serve.Terms;
import picocli.CommandLine.Option;

/** The flags of the authors' agent, as the options of ours that they stand for. */
final class AuthorsOptions {
    @Option(names = "--ct-depth", paramLabel = "D", description = "As --depth.")
    private @Nullable String depth;

    @Option(names = "--agent-horizon", paramLabel = "M", description = "As --horizon.")
    private @Nullable String horizon;

    @Option(names = "--mc-simulations", paramLabel = "N", description = "As --simulations.")
    private @Nullable String simulations;

    @Option(
            names = "--cycle-length-ms",
            paramLabel = "MS",
            description = "As --time-per-cycle; 0 tries each action once.")
    private @Nullable String millis;

    @Option(names = "--exploration", paramLabel = "E", description = "As --epsilon.")
    private @Nullable String epsilon;

    @Option(names = "--explore-decay", paramLabel = "G", description = "As --decay.")
    private @Nullable String decay;

    @Option(names = "--terminate-age", paramLabel = "N", description = "As --cycles, which here ends the dialogue.")
    private @Nullable String cycles;

    @Option(names = "--memsearch", paramLabel = "MB", description = "As --search-memory.")
    private @Nullable String megabytes;

    @Option(
            names = "--controller",
            paramLabel = "NAME",
            description = "mcts (uct), mc (one-ply), or random, which still learns.")
    private @Nullable String controller;

    @Option(names = "--binary-io", description = "Accepted, with no effect.")
    @SuppressWarnings("UnusedVariable")
    private boolean binaryIo;

    Map<PlanOption, String> addTo(Map<PlanOption, String> given) {
        Map<PlanOption, String> all = new EnumMap<>(PlanOption.class);
        put(all, PlanOption.DEPTH, depth, "");
        put(all, PlanOption.HORIZON, horizon, "");
        put(all, PlanOption.SIMULATIONS, simulations, "");
        put(all, PlanOption.TIME_PER_CYCLE, millis, "ms");
        if (millis != null && millis.matches("0+(\\.0*)?")) {
            all.put(PlanOption.TIME_PER_CYCLE, Terms.NO_TIME + "ns");
        }
        put(all, PlanOption.EPSILON, epsilon, "");
        put(all, PlanOption.DECAY, decay, "");
        put(all, PlanOption.CYCLES, cycles, "");
        put(all, PlanOption.SEARCH_MEMORY, megabytes, "m");
        all.putAll(given);
        PlanOption.checkOneBudget(all);
        if (controller != null) {
            switch (controller.toLowerCase(Locale.ROOT)) {
                case "mcts" -> all.put(PlanOption.PLANNER, "uct");
                case "mc" -> {
                    all.put(PlanOption.PLANNER, "one-ply");
                    all.remove(PlanOption.ROLLOUT, "learnt"); // Theirs plays at random too, whatever that flag says.
                }
                case "random" -> all.putAll(Map.of(PlanOption.EPSILON, "1", PlanOption.DECAY, "1"));
                default ->
                    throw new BadInputException(
                            "--controller must be mcts, mc or random, but was " + BadInputException.quote(controller));
            }
        }
        return all;
    }

    private static void put(Map<PlanOption, String> all, PlanOption option, @Nullable String typed, String unit) {
        if (typed != null) {
            all.put(option, typed + unit);
        }
    }
}
