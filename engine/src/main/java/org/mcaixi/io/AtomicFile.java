package org.mcaixi.io;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** Replaces a file so that, after a crash or a full disk at any moment, it is whole: either the old one or the new. */
public final class AtomicFile {
    /** A draft of a private file must not be readable for a moment either. */
    private static final FileAttribute<?> OWNER_ONLY =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));

    /** As many as Linux follows. */
    private static final int MAX_LINKS = 40;

    /** On Windows, a scanner or an indexer holds a new file for a moment. The waits add up to about a second. */
    private static final int MOVE_RETRIES = 6;

    private static final long FIRST_WAIT_NANOS = 16_000_000;

    private AtomicFile() {}

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * Writes a draft beside the file, syncs it, renames it over the file and syncs the folder. The draft's name is
     * fixed, so crashes leave at most one behind; in return, only one process may write a file at a time. The
     * file keeps its permissions. An interrupt does not stop it, and stays set. A whole draft that cannot be renamed is
     * kept until the next write, and the error names it.
     */
    public static void write(Path file, Content content) throws IOException {
        write(file, new WriteOrder(), content);
    }

    /** For a write that was asked for earlier. It does nothing if a later one has replaced the file meanwhile. */
    public static void write(Path file, WriteOrder order, Content content) throws IOException {
        Path target = resolve(file);
        Path identity = identityOf(target);
        if (!order.enter(identity)) {
            return;
        }
        boolean written = false;
        try {
            replace(target, content);
            written = true;
        } finally {
            order.leave(identity, written);
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = draftOf(target);
        boolean whole = false;
        try {
            PosixFileAttributes kept = isPosix(target) && Files.exists(target) ? attributesOf(target) : null;
            Files.deleteIfExists(draft);
            if (kept != null) {
                Files.createFile(draft, OWNER_ONLY);
            }
            try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
                OutputStream out = new BufferedOutputStream(stream);
                content.writeTo(out);
                out.flush();
            }
            sync(draft, StandardOpenOption.WRITE);
            if (kept != null) {
                inherit(draft, kept);
            }
            whole = true;
        } finally {
            if (!whole) {
                Files.deleteIfExists(draft);
            }
        }
        rename(draft, target);
        try {
            sync(target.resolveSibling("."), StandardOpenOption.READ);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot sync a folder, and the file is in place all the same.
        }
    }

    private static void rename(Path draft, Path target) throws IOException {
        for (int retry = 0; ; retry++) {
            try {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException e) {
                if (!Files.exists(draft)) {
                    throw e;
                }
                if (retry == MOVE_RETRIES) {
                    throw new IOException(
                            "it cannot be replaced (" + Objects.requireNonNullElse(e.getReason(), "access is denied")
                                    + "), so the new content is kept as " + draft + "; rename that before saving again",
                            e);
                }
                LockSupport.parkNanos(FIRST_WAIT_NANOS << retry);
            }
        }
    }

    /** Fails now if {@link #write} could not create its draft later. */
    public static void checkWritable(Path file) throws IOException {
        Path draft = draftOf(resolve(file));
        Files.newOutputStream(draft).close();
        Files.delete(draft);
    }

    /** The file that a write replaces: links are followed, even to a file that is not there yet. */
    public static Path resolve(Path file) throws IOException {
        if (!Files.exists(file)) {
            Path target = file.toAbsolutePath();
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MAX_LINKS) {
                    throw new FileSystemException(file.toString(), null, "too many levels of symbolic links");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
            return target;
        }
        if (!Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "not a regular file");
        }
        return file.toRealPath();
    }

    /** The same by whatever path a file is reached, and whether or not it exists yet. */
    private static Path identityOf(Path target) throws IOException {
        Path folder = target.resolveSibling(".");
        return Files.isDirectory(folder) ? folder.toRealPath().resolve(target.getFileName()) : target;
    }

    private static Path draftOf(Path target) {
        return target.resolveSibling("." + target.getFileName() + ".draft");
    }

    private static boolean isPosix(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static PosixFileAttributes attributesOf(Path file) throws IOException {
        return Files.readAttributes(file, PosixFileAttributes.class);
    }

    private static void inherit(Path draft, PosixFileAttributes kept) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        // Some file systems give all files the same permissions, and refuse any call to set them.
        if (!view.readAttributes().permissions().equals(kept.permissions())) {
            view.setPermissions(kept.permissions());
        }
        try {
            view.setGroup(kept.group());
            view.setOwner(kept.owner());
        } catch (FileSystemException ignored) {
            // Only some users may give a file away, and that is no reason to lose a save.
        }
    }

    /** On macOS only a channel's force reaches the disk. An interrupt closes a channel, so it is put off. */
    private static void sync(Path path, StandardOpenOption access) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                try (FileChannel channel = FileChannel.open(path, access)) {
                    channel.force(true);
                    return;
                } catch (ClosedByInterruptException e) {
                    interrupted |= Thread.interrupted();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
