package org.mcaixi.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;

/** The files that a command is writing, which no other command may write until this is closed. Thread-safe. */
public final class FileLocks implements AutoCloseable {
    private final Map<Path, WriterLock> locks = new HashMap<>();

    /** Locks a snapshot, and only then tries writing beside it, which would spoil another writer's draft. */
    public void lockSnapshot(String option, @Nullable Path file) {
        lock(option, file);
        OutputFiles.checkWritable(option, file);
    }

    /**
     * Devices and pipes are for sharing, and are not locked.
     *
     * @throws BadInputException if another command is writing the file
     */
    public synchronized void lock(String option, @Nullable Path file) {
        if (file == null || (Files.exists(file) && !Files.isRegularFile(file)) || holds(file)) {
            return;
        }
        Path lockFile = null;
        try {
            lockFile = WriterLock.fileFor(file);
            locks.put(
                    file,
                    WriterLock.tryFor(file)
                            .orElseThrow(() -> new BadInputException(option + " " + file
                                    + ": another aixi is writing it; stop that one, or name another file")));
        } catch (IOException e) {
            // If none can be made, nobody holds one. If the file cannot be written either, writing it will say why.
            if (lockFile != null && Files.exists(lockFile)) {
                throw new BadInputException(option + " " + file + ": its lock " + lockFile + " cannot be opened ("
                        + BadInputException.describe(e) + "); if no other user's aixi is writing it, delete the lock");
            }
        }
    }

    public synchronized boolean holds(Path file) {
        return locks.keySet().stream().anyMatch(locked -> OutputFiles.isSame(locked, file));
    }

    @Override
    public synchronized void close() {
        locks.values().forEach(WriterLock::release);
        locks.clear();
    }
}
