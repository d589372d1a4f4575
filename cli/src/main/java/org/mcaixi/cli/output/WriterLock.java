package org.mcaixi.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.mcaixi.io.AtomicFile;

/**
 * The right to write a file. It is the operating system's lock, which ends with its process however that ends. It is
 * held on an empty file beside the real one, since a save replaces that.
 */
final class WriterLock {
    private static final int MAX_RETRIES = 8;

    private final Path lockFile;
    private final FileChannel channel;

    private WriterLock(Path lockFile, FileChannel channel) {
        this.lockFile = lockFile;
        this.channel = channel;
    }

    static Path fileFor(Path file) throws IOException {
        Path target = AtomicFile.resolve(file);
        return target.resolveSibling("." + target.getFileName() + ".lock");
    }

    /** Empty if another writer has it. */
    static Optional<WriterLock> tryFor(Path file) throws IOException {
        Path lockFile = fileFor(file);
        Optional<WriterLock> lock = tryOn(lockFile);
        for (int retry = 0;
                retry < MAX_RETRIES && lock.isPresent() && lock.get().wasDeleted();
                retry++) {
            lock.get().channel.close();
            lock = tryOn(lockFile);
        }
        return lock;
    }

    private static Optional<WriterLock> tryOn(Path lockFile) throws IOException {
        FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = acquire(channel);
            return locked ? Optional.of(new WriterLock(lockFile, channel)) : Optional.empty();
        } catch (OverlappingFileLockException heldByThisProcess) {
            return Optional.empty();
        } finally {
            if (!locked) {
                channel.close();
            }
        }
    }

    /** Where the file system has no locks, every writer has the right. */
    private static boolean acquire(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocks) {
            return true;
        }
    }

    /** The last holder may have deleted the file between our opening and locking it; it then left a byte in it. */
    private boolean wasDeleted() throws IOException {
        return channel.size() > 0;
    }

    void release() {
        try (channel) {
            Files.delete(lockFile);
            channel.write(ByteBuffer.allocate(1));
        } catch (IOException e) {
            // The lock has gone with its channel, and a file that is left stops nobody.
        }
    }
}
