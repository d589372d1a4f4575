package org.mcaixi.cli.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.run.RunPlan;

/** Turns the ENV of a command line into its default run. */
public final class Environments {
    private Environments() {}

    /** @param notes receives what the user should know about the environment */
    public static RunPlan plan(String typed, Consumer<String> notes) {
        return RunPlan.of(Blueprint.of(Domain.named(typed).orElseThrow(() -> unknown(typed))));
    }

    private static BadInputException unknown(String typed) {
        List<String> ids = Arrays.stream(Domain.values()).map(Domain::id).toList();
        String hint = Spelling.nearest(typed.toLowerCase(Locale.ROOT), ids)
                .map(id -> "did you mean " + id + "?")
                .orElse("give one of " + String.join(", ", ids));
        return new BadInputException("no environment is called " + BadInputException.quote(typed) + "; " + hint);
    }
}
