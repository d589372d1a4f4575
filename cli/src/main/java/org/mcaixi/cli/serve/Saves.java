package org.mcaixi.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.Snapshots;

/** The files that a JSON dialogue writes, each under its lock, and one of them perhaps in the background. */
final class Saves {
    private final FileLocks held;
    private final Consumer<String> notes;

    /** The latest save in the background, until its outcome has been told. */
    private CompletableFuture<?> background = CompletableFuture.completedFuture(null);

    /** @param held the locks that the command holds throughout */
    Saves(FileLocks held, Consumer<String> notes) {
        this.held = held;
        this.notes = notes;
    }

    void write(Path file, Snapshots.Saver saver) throws IOException {
        drain();
        FileLocks lock = lock(file);
        try (lock) {
            Snapshots.save(file, saver);
        }
    }

    /** @throws IOException if the one before failed, and nobody has been told */
    void begin(Path file, Agent agent) throws IOException {
        await();
        FileLocks lock = lock(file);
        try {
            background = agent.saveAsync(file, work -> new Thread(work, "aixi-save").start())
                    .handle((done, failure) -> finish(file, lock, failure));
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private Path finish(Path file, FileLocks lock, @Nullable Throwable failure) {
        lock.close();
        if (failure == null) {
            return file;
        }
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        String reason = cause instanceof Exception known ? BadInputException.describe(known) : String.valueOf(cause);
        String message = "cannot save " + file + " in the background: " + reason + " (any earlier snapshot is intact)";
        notes.accept(message);
        throw new CompletionException(message, cause);
    }

    boolean isUnderWay() {
        return !background.isDone();
    }

    /** Waits for the save in the background, and throws its error, once. */
    void await() throws IOException {
        try {
            background.join();
        } catch (CompletionException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            background = CompletableFuture.completedFuture(null);
        }
    }

    /** Waits for the save in the background, and keeps its error for {@link #await}. */
    void drain() {
        background.exceptionally(failure -> null).join();
    }

    private FileLocks lock(Path file) {
        FileLocks brief = new FileLocks();
        try {
            if (!held.holds(file)) {
                brief.lockSnapshot("save", file);
            }
            return brief;
        } catch (RuntimeException e) {
            brief.close();
            throw e;
        }
    }
}
