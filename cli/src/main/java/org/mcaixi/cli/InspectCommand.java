package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.Inspection;
import org.mcaixi.cli.output.Json;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.experiments.run.ApiSettings;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunSnapshot;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show a saved agent: settings, age, size, and what it has learnt.")
final class InspectCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "SNAPSHOT", description = "A file written by --save, or by Agent.save.")
    private Path file;

    @Option(
            names = {"--leaves", "--states"},
            paramLabel = "N",
            description = "The most used leaves to show of each tree, or states of an auto agent (default: 6).")
    private int leaves = Inspection.USUALLY_SHOWN;

    @Option(names = "--json", description = "Print it all as one JSON object.")
    private boolean json;

    InspectCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (leaves < 0) {
            throw new BadInputException("--leaves must be 0 or more, but was " + leaves);
        }
        // Nothing is learnt here, so a budget that is too large for the heap does not matter if the model fits.
        long saved = HeapSize.savedBudget(file);
        boolean tooLarge = saved > HeapSize.mostBudget();
        SettingValues asLoaded = tooLarge ? budget(HeapSize.mostBudget()) : SettingValues.NONE;
        SettingValues asSaved = tooLarge ? budget(saved) : SettingValues.NONE;
        if (holdsRun()) {
            try (Run run = Snapshots.loadRun(file, plan -> plan.with(asLoaded))) {
                show(new Inspection(
                        run.plan().blueprint().name(),
                        run.plan().with(asSaved).resolved(),
                        run.age(),
                        run.hasEpisodes() ? run.curve().episodes() : null,
                        run.agent().orElse(null),
                        leaves));
            }
        } else {
            try (Agent agent = Snapshots.loadAgent(file, asLoaded)) {
                Settings settings =
                        ApiSettings.of(ApiSettings.values(agent.settings()).withAll(asSaved));
                show(new Inspection(null, settings.asMap(), agent.age(), null, agent, leaves));
            }
        }
    }

    private static SettingValues budget(long bytes) {
        return SettingValues.NONE.with(AgentSettings.MEMORY, bytes);
    }

    private boolean holdsRun() {
        try {
            return RunSnapshot.holdsRun(file);
        } catch (IOException e) {
            throw new BadInputException(file.toString(), e);
        }
    }

    private void show(Inspection inspection) {
        if (json) {
            Json.print(console.out(), inspection.json());
        } else {
            inspection.print(console.out());
        }
    }
}
