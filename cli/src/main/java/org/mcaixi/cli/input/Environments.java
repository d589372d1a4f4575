package org.mcaixi.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.run.RunPlan;

/** Turns the ENV of a command line into its default run. */
public final class Environments {
    public static final String EPISODES_HELP = "Play a .pomdp file as it is written: in episodes, with its discount.";

    private static final int MAX_POMDP_CHARACTERS = 24_000_000;
    private static final Pattern FILE_KIND = Pattern.compile("\\.(conf|pomdp|mdp|pomdpx)(?:\\.gz)?$");

    private Environments() {}

    /** @param notes receives what the user should know about the environment */
    public static RunPlan plan(String typed, Consumer<String> notes) {
        return plan(typed, false, notes);
    }

    /** @param episodes whether to play a {@code .pomdp} file in episodes; anything else must have them already */
    public static RunPlan plan(String typed, boolean episodes, Consumer<String> notes) {
        RunPlan plan = read(typed, episodes, notes);
        if (episodes && !plan.blueprint().spec().hasEpisodes()) {
            throw new BadInputException("--episodes is for .pomdp files, and " + typed + " has no episodes");
        }
        return plan;
    }

    private static RunPlan read(String typed, boolean episodes, Consumer<String> notes) {
        Matcher file = FILE_KIND.matcher(typed.toLowerCase(Locale.ROOT));
        if (!file.find()) {
            return RunPlan.of(builtIn(typed));
        }
        if (file.group(1).equals("pomdpx")) {
            throw new BadInputException(typed
                    + ": the XML format .pomdpx is not read; give the model as a .pomdp file, in Cassandra's format");
        }
        try (InputStream raw = Files.newInputStream(Path.of(typed));
                InputStream in = TextInput.unpacked(raw)) {
            return file.group(1).equals("conf")
                    ? ConfFile.read(typed, in, notes).asDefaults()
                    : readPomdp(typed, in, episodes, notes);
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(typed, e);
        }
    }

    private static Blueprint builtIn(String typed) {
        return Domain.named(typed)
                .map(Blueprint::of)
                .or(() -> Task.named(typed).map(Blueprint::of))
                .or(() -> Host.named(typed).map(Blueprint::of))
                .orElseThrow(() -> unknown(typed));
    }

    static RunPlan readPomdp(String name, InputStream in, boolean episodes, Consumer<String> notes) {
        try {
            String text = TextInput.withoutComments(in, MAX_POMDP_CHARACTERS, MAX_POMDP_CHARACTERS);
            Blueprint blueprint = Blueprint.define(
                    name,
                    episodes
                            ? Map.of(Blueprint.POMDP, text, Blueprint.EPISODES, "true")
                            : Map.of(Blueprint.POMDP, text));
            blueprint.notes().forEach(note -> notes.accept(name + ": " + note));
            notes.accept(name + ": " + blueprint.spec() + "; by default depth "
                    + blueprint.settings().depth() + " and horizon "
                    + blueprint.settings().horizon());
            return RunPlan.of(blueprint);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(name, e);
        }
    }

    private static BadInputException unknown(String typed) {
        List<String> ids = Stream.of(
                        Arrays.stream(Domain.values()).map(Domain::id),
                        Arrays.stream(Task.values()).map(Task::id),
                        Arrays.stream(Host.values()).map(Host::id))
                .flatMap(group -> group)
                .toList();
        String hint = Spelling.nearest(typed.toLowerCase(Locale.ROOT), ids)
                .map(id -> "did you mean " + id + "?")
                .orElse("give a .conf, .pomdp or .mdp file, or one of " + String.join(", ", ids));
        return new BadInputException("no environment is called " + BadInputException.quote(typed) + "; " + hint);
    }
}
