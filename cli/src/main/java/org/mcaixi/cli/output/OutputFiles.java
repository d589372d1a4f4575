package org.mcaixi.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.io.AtomicFile;

/** Checks output files before the work starts, so that neither the work nor another file is lost. */
public final class OutputFiles {
    private OutputFiles() {}

    public static void checkWritable(String option, @Nullable Path file) {
        try {
            if (file != null) {
                AtomicFile.checkWritable(file);
            }
        } catch (IOException e) {
            throw new BadInputException(option + " " + file, e);
        }
    }

    public static void checkDistinct(String firstName, @Nullable Path first, String secondName, @Nullable Path second) {
        if (first != null && second != null && isSame(first, second)) {
            throw new BadInputException(
                    firstName + " and " + secondName + " must be different files, but both are " + first);
        }
    }

    public static boolean isSame(Path first, Path second) {
        try {
            return Files.isSameFile(first, second);
        } catch (IOException oneIsNotThereYet) {
            return first.toAbsolutePath()
                    .normalize()
                    .equals(second.toAbsolutePath().normalize());
        }
    }
}
