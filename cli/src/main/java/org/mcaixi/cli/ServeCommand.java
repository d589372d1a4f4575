package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Backups;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.serve.Dialogue;
import org.mcaixi.cli.serve.DialogueOptions;
import org.mcaixi.cli.serve.JsonDialogue;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Be the agent for an environment in another process, on standard input and output.",
        footer = {
            "",
            "With --protocol json, each line is a JSON object, with named fields, real rewards and action masks;",
            "see docs/serve.md. Only --load and --save go with it.",
            "",
            "With text or bits, the environment writes a percept and the agent answers with an action.",
            "Lines that start with a colon are commands; try :help.",
            "With --episodes, a line with only an observation begins an episode. Its last percept is followed by",
            "the word terminated or truncated, and the agent answers end.",
            "With --protocol bits, the defaults are the authors': 4 actions, 1 observation bit and 1 reward bit.",
            "",
            "Example:",
            "  aixi serve --actions 2 --observation-bits 1 --min-reward 0 --max-reward 1"
        })
final class ServeCommand implements Callable<Integer> {
    private static final Set<String> JSON_OPTIONS = Set.of("--protocol", "--load", "--save");

    @FunctionalInterface
    private interface Work {
        void run() throws IOException;
    }

    private final Console console;

    @CommandLine.Spec
    private CommandSpec command;

    @CommandLine.Mixin
    private final ProtocolOptions protocol = new ProtocolOptions();

    @CommandLine.Mixin
    private final AuthorsOptions authors = new AuthorsOptions();

    @HelpSection.In(HelpSection.FILES)
    @Option(
            names = {"--load", "--agent-load"},
            paramLabel = "FILE",
            description = "Start from a saved agent.")
    private @Nullable Path load;

    @HelpSection.In(HelpSection.FILES)
    @Option(
            names = {"--save", "--agent-save"},
            paramLabel = "FILE",
            description = "Save the agent however the dialogue ends.")
    private @Nullable Path save;

    private ServeCommand(Console console) {
        this.console = console;
    }

    static CommandLine commandLine(Console console) {
        return SettingFlags.addTo(new ServeCommand(console), SettingFlags.Scope.SERVE, ServedAgents.defaultNotes());
    }

    @Override
    public Integer call() throws IOException {
        if (protocol.isJson()) {
            serveJson();
            return 0;
        }
        SettingValues given = SettingFlags.parse(authors.addTo(SettingFlags.typed(command)));
        if (given.has(RunSettings.CHECKPOINT_EVERY) && save == null) {
            throw new BadInputException("--checkpoint-every needs --save FILE to write to");
        }
        try (FileLocks locks = new FileLocks()) {
            locks.lockSnapshot("--save", save);
            serve(given, locks);
        }
        return 0;
    }

    private void serve(SettingValues given, FileLocks locks) throws IOException {
        ServedAgents agents = new ServedAgents(given, protocol.isBits(), console::note);
        RunPlan plan = agents.plan();
        long cycles = given.has(RunSettings.CYCLES) ? plan.cycles() : Long.MAX_VALUE;
        DialogueOptions options =
                new DialogueOptions(cycles, plan.nanosPerCycle(), plan.freezeAt(), plan.checkpointEvery(), load, save);
        Agent agent = load == null ? agents.create(protocol.spec(null)) : agents.load(load, protocol::spec);
        try (Dialogue dialogue =
                new Dialogue(console, protocol.protocol(agent.spec()), agents, options, locks, agent)) {
            runUntilSignal(dialogue::run, dialogue::stop, locks);
        }
    }

    private void serveJson() throws IOException {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (Arrays.stream(option.names()).noneMatch(JSON_OPTIONS::contains)) {
                throw new BadInputException(option.shortestName()
                        + " cannot go with --protocol json, whose create line has the spec and the settings");
            }
        }
        try (FileLocks locks = new FileLocks()) {
            locks.lockSnapshot("--save", save);
            try (JsonDialogue dialogue = new JsonDialogue(console, locks, load, save)) {
                runUntilSignal(dialogue::run, dialogue::stop, locks);
            }
        }
    }

    private void runUntilSignal(Work dialogue, Work stop, FileLocks locks) throws IOException {
        new Backups().of(save, load).keep(console);
        Thread hook = new Thread(() -> saveOnSignal(stop, locks), "aixi-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            dialogue.run();
        } finally {
            StopSignal.remove(hook);
        }
    }

    private void saveOnSignal(Work stop, FileLocks locks) {
        try (locks) {
            stop.run();
        } catch (IOException e) {
            console.note(BadInputException.describe(e));
        }
    }
}
