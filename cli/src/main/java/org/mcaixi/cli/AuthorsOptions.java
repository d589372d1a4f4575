package org.mcaixi.cli;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.serve.DialogueOptions;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Setting;
import picocli.CommandLine.Option;

/** The flags of the authors' agent, as the options of ours that they stand for. */
@HelpSection.In(HelpSection.AUTHORS)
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

    /** With the text that was typed for our own flags, which override these. */
    Map<Setting<?>, String> addTo(Map<Setting<?>, String> given) {
        Map<Setting<?>, String> all = new LinkedHashMap<>();
        put(all, AgentSettings.DEPTH, depth, "");
        put(all, AgentSettings.HORIZON, horizon, "");
        put(all, AgentSettings.SIMULATIONS, simulations, "");
        put(all, RunSettings.TIME_PER_CYCLE, millis, "ms");
        if (millis != null && millis.matches("0+(\\.0*)?")) {
            all.put(RunSettings.TIME_PER_CYCLE, DialogueOptions.NO_TIME + "ns");
        }
        put(all, AgentSettings.EPSILON, epsilon, "");
        put(all, AgentSettings.DECAY, decay, "");
        put(all, RunSettings.CYCLES, cycles, "");
        put(all, AgentSettings.SEARCH_MEMORY, megabytes, "m");
        all.putAll(given);
        SettingFlags.checkOneSearchBudget(all);
        if (controller != null) {
            switch (controller.toLowerCase(Locale.ROOT)) {
                case "mcts" -> all.put(AgentSettings.PLANNER, "uct");
                case "mc" -> {
                    all.put(AgentSettings.PLANNER, "one-ply");
                    all.remove(AgentSettings.ROLLOUT, "learnt"); // Theirs plays at random too, whatever that flag says.
                }
                case "random" -> all.putAll(Map.of(AgentSettings.EPSILON, "1", AgentSettings.DECAY, "1"));
                default ->
                    throw new BadInputException(
                            "--controller must be mcts, mc or random, but was " + BadInputException.quote(controller));
            }
        }
        return all;
    }

    private static void put(Map<Setting<?>, String> all, Setting<?> setting, @Nullable String typed, String unit) {
        if (typed != null) {
            all.put(setting, typed + unit);
        }
    }
}
