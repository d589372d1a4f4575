package org.mcaixi.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Environments;
import org.mcaixi.cli.input.HistoryCsv;
import org.mcaixi.cli.output.Backups;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.FullnessNotice;
import org.mcaixi.cli.output.Json;
import org.mcaixi.cli.output.OutputFiles;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.cli.output.Summary;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.RunPlan;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Replay a history through a model and print its log probability.",
        footer = {"", "Example:  aixi run tiger --log t.csv && aixi score t.csv --env tiger --depth 20"})
final class ScoreCommand implements Callable<Integer> {
    private final Console console;

    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE.csv",
            description = "A history, with the columns action, observation and reward; with episodes, also"
                    + " first_observation and ending.")
    private Path history;

    @Option(names = "--env", required = true, paramLabel = "ENV", description = "The environment that it came from.")
    private String environment = "";

    @HelpSection.In(HelpSection.RUN)
    @Option(names = "--episodes", description = Environments.EPISODES_HELP)
    private boolean episodes;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Option(names = "--save", paramLabel = "FILE", description = "Save the agent that has learnt it.")
    private @Nullable Path save;

    private ScoreCommand(Console console) {
        this.console = console;
    }

    static CommandLine commandLine(Console console) {
        return SettingFlags.addTo(new ScoreCommand(console), SettingFlags.Scope.SCORE, Map.of());
    }

    @Override
    public Integer call() throws IOException {
        RunPlan plan = SettingFlags.apply(
                SettingFlags.given(command), Environments.plan(environment, episodes, console::note));
        if (plan.blueprint().spec().hasFields()) {
            throw new BadInputException(
                    "score reads observations of one number, but those of " + environment + " are fields");
        }
        OutputFiles.checkDistinct("the history", history, "--save", save);
        try (FileLocks locks = new FileLocks();
                Agent agent = build(plan)) {
            locks.lockSnapshot("--save", save);
            replay(agent);
            if (save != null) {
                new Backups().of(save).keep(console);
                Snapshots.save(save, agent::save);
            }
            print(agent);
        }
        return 0;
    }

    private static Agent build(RunPlan plan) {
        try {
            return Agent.builder(plan.blueprint().spec())
                    .settings(plan.settings())
                    .build();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    private void replay(Agent agent) {
        FullnessNotice fullness = new FullnessNotice(agent);
        try (InputStream in = Files.newInputStream(history)) {
            new HistoryCsv(history.toString(), agent.spec()).read(in, cycle -> {
                cycle.firstObservation().ifPresent(agent::beginEpisode);
                agent.record(cycle.action(), cycle.observation(), cycle.reward(), cycle.ending());
                fullness.poll().ifPresent(console::note);
            });
        } catch (IOException e) {
            throw new BadInputException(history.toString(), e);
        }
    }

    private void print(Agent agent) {
        if (json) {
            Json.print(console.out(), new TreeMap<>(Map.of("cycles", agent.age(), "model", Summary.modelJson(agent))));
        } else {
            console.out().println("cycles  " + Figures.count(agent.age()));
            console.out().println("model   " + Summary.describeModel(agent));
        }
    }
}
