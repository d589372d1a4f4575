package org.mcaixi.cli;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Spelling;
import org.mcaixi.cli.output.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The entry point: builds the command line, and turns failures into one line and an exit status. */
@Command(
        name = "aixi",
        description = "MC-AIXI(FAC-CTW): an agent that learns an unknown environment and plans in it.",
        footer = {"", "Start with:  aixi run cheese-maze", "Then see:    aixi COMMAND --help"},
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Main {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"aixi " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    public static void main(String[] arguments) {
        Owner.watchIfAny();
        System.exit(execute(Console.system(), arguments));
    }

    static CommandLine commandLine(Console console) {
        CommandLine command = new CommandLine(new Main())
                .addSubcommand(new EnvsCommand(console))
                .addSubcommand(PlanOption.addTo(new RunCommand(console), PlanOption.OF_RUN))
                .addSubcommand(PlanOption.addTo(new ScoreCommand(console), PlanOption.OF_MODEL))
                .addSubcommand(ServeCommand.commandLine(console))
                .addSubcommand(new InspectCommand(console))
                .addSubcommand(ExperimentCommand.commandLine(console))
                .addSubcommand(BenchLauncher.commandLine())
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, typed) -> badUsage(console, e))
                .setExecutionExceptionHandler((e, line, parsed) -> failed(console, e));
        // The benchmarks' own jar reads their options.
        Objects.requireNonNull(command.getSubcommands().get("bench")).setUnmatchedArgumentsAllowed(true);
        return command;
    }

    static int execute(Console console, String... arguments) {
        CommandLine command = commandLine(console);
        if (arguments.length == 0) {
            command.usage(console.err());
            return BAD_INPUT;
        }
        try {
            int status = command.execute(arguments);
            if (console.out().checkError() && status == 0) {
                console.note("cannot write to standard output");
                return FAILURE;
            }
            return status;
        } catch (OutOfMemoryError e) {
            console.note("out of memory; raise the heap with AIXI_JAVA_OPTS=-Xmx8g, or java -Xmx8g");
            return FAILURE;
        }
    }

    private static int badUsage(Console console, ParameterException e) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String hint = "see " + command.qualifiedName() + " --help";
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            Set<String> known = new HashSet<>(command.optionsMap().keySet());
            known.addAll(command.subcommands().keySet());
            hint = Spelling.nearest(unmatched.getUnmatched().get(0), known)
                    .map(name -> "did you mean " + name + "?")
                    .orElse(hint);
        }
        console.note(e.getMessage() + "; " + hint);
        return BAD_INPUT;
    }

    private static int failed(Console console, Exception e) {
        console.note(BadInputException.describe(e));
        return e instanceof BadInputException ? BAD_INPUT : FAILURE;
    }
}
