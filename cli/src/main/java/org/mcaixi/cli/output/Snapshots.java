package org.mcaixi.cli.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSnapshot;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;

/** Loading and saving, with errors that name the file. */
public final class Snapshots {
    private Snapshots() {}

    /** Writes a snapshot. */
    @FunctionalInterface
    public interface Saver {
        void saveTo(Path file) throws IOException;
    }

    /** @param rebudget gives the saved plan another memory budget */
    public static Run loadRun(Path file, UnaryOperator<RunPlan> rebudget) {
        try {
            return RunSnapshot.load(file, rebudget);
        } catch (IOException e) {
            throw new BadInputException(file.toString(), e);
        }
    }

    /** @param given may have a budget in place of the saved one; the rest is not applied */
    public static Agent loadAgent(Path file, SettingValues given) {
        try {
            return given.has(AgentSettings.MEMORY)
                    ? Agent.load(file, given.get(AgentSettings.MEMORY))
                    : Agent.load(file);
        } catch (IOException e) {
            throw new BadInputException(file.toString(), e);
        }
    }

    public static void save(Path file, Saver saver) throws IOException {
        try {
            saver.saveTo(file);
        } catch (IOException e) {
            throw new IOException(
                    "cannot save " + file + ": " + BadInputException.describe(e) + " (any earlier snapshot is intact)",
                    e);
        }
    }
}
