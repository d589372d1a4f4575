package org.mcaixi.cli.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;

/**
 * Keeps the files that a command is about to replace, as {@code FILE.1.bak} and so on. No backup is ever replaced, and
 * those made together share a number. They are copies, so the originals keep their links and permissions.
 */
public final class Backups {
    private final List<Path> files = new ArrayList<>();

    /** Adds a file, if it holds anything. */
    public Backups of(@Nullable Path file) {
        if (file != null && Files.isRegularFile(file) && file.toFile().length() > 0) {
            files.add(file);
        }
        return this;
    }

    /** The same, unless it is the file that the work goes on from. */
    public Backups of(@Nullable Path file, @Nullable Path continued) {
        return file != null && continued != null && OutputFiles.isSame(file, continued) ? this : of(file);
    }

    /** @throws BadInputException if one cannot be kept */
    public void keep(Console console) {
        int number = IntStream.iterate(1, next -> next + 1)
                .filter(candidate -> files.stream().noneMatch(file -> Files.exists(name(file, candidate))))
                .findFirst()
                .orElseThrow();
        for (Path file : files) {
            Path backup = name(file, number);
            try {
                copy(file, backup);
            } catch (IOException e) {
                throw new BadInputException(file + " is left as it is, since it cannot be kept as " + backup, e);
            }
            console.note("starting " + file + " afresh; the earlier one is kept as " + backup);
        }
    }

    private static Path name(Path file, int number) {
        try {
            Path target = Files.isSymbolicLink(file) ? file.toRealPath() : file;
            return target.resolveSibling(target.getFileName() + "." + number + ".bak");
        } catch (IOException e) {
            throw new BadInputException(file.toString(), e);
        }
    }

    private static void copy(Path file, Path backup) throws IOException {
        Files.copy(file, backup, StandardCopyOption.COPY_ATTRIBUTES);
        // Windows syncs only what is open for writing, which a read-only file cannot be.
        try (FileChannel channel = FileChannel.open(
                backup, Files.isWritable(backup) ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
