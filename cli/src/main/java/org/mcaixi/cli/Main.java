package org.mcaixi.cli;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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
        // picocli would load java.sql and java.time, for types that no option has.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        ParentWatchdog.watchIfAny();
        System.exit(execute(AnswerChannel.applyTo(Console.system()), arguments));
    }

    /** Reading a subcommand's annotations is most of a short run's time, so only the one that is named is built. */
    static CommandLine commandLine(Console console, String... arguments) {
        Map<String, Supplier<Object>> subcommands = subcommands(console);
        if (arguments.length > 0 && subcommands.containsKey(arguments[0])) {
            subcommands.keySet().retainAll(Set.of(arguments[0]));
        }
        CommandLine command = new CommandLine(new Main());
        subcommands.values().forEach(subcommand -> command.addSubcommand(subcommand.get()));
        return command.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, typed) -> badUsage(console, e))
                .setExecutionExceptionHandler((e, line, parsed) -> failed(console, e));
    }

    private static Map<String, Supplier<Object>> subcommands(Console console) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("envs", () -> new EnvsCommand(console));
        all.put("run", () -> RunCommand.commandLine(console));
        all.put("learn", () -> LearnCommand.commandLine(console));
        all.put("score", () -> ScoreCommand.commandLine(console));
        all.put("serve", () -> ServeCommand.commandLine(console));
        all.put("inspect", () -> new InspectCommand(console));
        all.put("experiment", () -> ExperimentCommand.commandLine(console));
        // The benchmarks' own jar reads their options.
        all.put("bench", () -> BenchLauncher.commandLine().setUnmatchedArgumentsAllowed(true));
        return all;
    }

    static int execute(Console console, String... arguments) {
        CommandLine command = commandLine(console, arguments);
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
            boolean submitted = System.getProperty("spark.submit.deployMode") != null;
            console.note("out of memory; raise the heap with "
                    + (submitted ? "spark-submit --driver-memory 8g" : "AIXI_JAVA_OPTS=-Xmx8g, or java -Xmx8g"));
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
