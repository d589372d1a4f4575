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
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.run.RunPlan;

/** Turns the ENV of a command line into its default run. */
public final class Environments {
    private static final int MAX_POMDP_CHARACTERS = 24_000_000;

    private Environments() {}

    /** @param notes receives what the user should know about the environment */
    public static RunPlan plan(String typed, Consumer<String> notes) {
        String lower = typed.toLowerCase(Locale.ROOT);
        if (!lower.endsWith(".conf") && !lower.endsWith(".pomdp")) {
            return RunPlan.of(builtIn(typed));
        }
        try (InputStream in = Files.newInputStream(Path.of(typed))) {
            return lower.endsWith(".conf") ? ConfFile.read(typed, in, notes).asDefaults() : readPomdp(typed, in, notes);
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(typed, e);
        }
    }

    private static Blueprint builtIn(String typed) {
        return Domain.named(typed)
                .map(Blueprint::of)
                .or(() -> Task.named(typed).map(Blueprint::of))
                .orElseThrow(() -> unknown(typed));
    }

    static RunPlan readPomdp(String name, InputStream in, Consumer<String> notes) {
        try {
            String text = TextInput.withoutComments(in, MAX_POMDP_CHARACTERS, MAX_POMDP_CHARACTERS);
            Blueprint blueprint = Blueprint.define(name, Map.of(Blueprint.POMDP, text));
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
        List<String> ids = Stream.concat(
                        Arrays.stream(Domain.values()).map(Domain::id),
                        Arrays.stream(Task.values()).map(Task::id))
                .toList();
        String hint = Spelling.nearest(typed.toLowerCase(Locale.ROOT), ids)
                .map(id -> "did you mean " + id + "?")
                .orElse("give a .conf or .pomdp file, or one of " + String.join(", ", ids));
        return new BadInputException("no environment is called " + BadInputException.quote(typed) + "; " + hint);
    }
}
