package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.io.AtomicFile;

/** Checks output files before the work starts, so that neither the work nor another file is lost. */
final class OutputFiles {
    private OutputFiles() {}

    static void checkWritable(String option, @Nullable Path file) {
        try {
            if (file != null) {
                AtomicFile.checkWritable(file);
            }
        } catch (IOException e) {
            throw new BadInputException(option + " " + file, e);
        }
    }

    static void checkDistinct(String firstName, @Nullable Path first, String secondName, @Nullable Path second)
            throws IOException {
        if (first == null || second == null) {
            return;
        }
        boolean same = (Files.exists(first) && Files.exists(second))
                ? Files.isSameFile(first, second)
                : first.toAbsolutePath()
                        .normalize()
                        .equals(second.toAbsolutePath().normalize());
        if (same) {
            throw new BadInputException(
                    firstName + " and " + secondName + " must be different files, but both are " + first);
        }
    }
}
