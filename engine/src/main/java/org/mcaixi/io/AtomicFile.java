package org.mcaixi.io;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that, after a crash or a full disk at any moment, it is whole: either the old one or the new. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * Writes a draft beside the file, syncs it, renames it over the file and syncs the folder. The draft's name is
     * fixed, so crashes leave at most one behind; in return, a file may have only one writer at a time.
     */
    public static void write(Path file, Content content) throws IOException {
        Path target = resolve(file);
        Path draft = draftOf(target);
        try {
            try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
                OutputStream out = new BufferedOutputStream(stream);
                content.writeTo(out);
                out.flush();
                stream.getFD().sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        syncFolder(target.resolveSibling("."));
    }

    /** Fails now if {@link #write} could not create its draft later. */
    public static void checkWritable(Path file) throws IOException {
        Path draft = draftOf(resolve(file));
        Files.newOutputStream(draft).close();
        Files.delete(draft);
    }

    /** Follows links, so that the rename replaces what they point to. */
    private static Path resolve(Path file) throws IOException {
        if (!Files.exists(file)) {
            return file.toAbsolutePath();
        }
        if (!Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "not a regular file");
        }
        return file.toRealPath();
    }

    private static Path draftOf(Path target) {
        return target.resolveSibling("." + target.getFileName() + ".draft");
    }

    private static void syncFolder(Path folder) throws IOException {
        // Windows cannot open a folder, and journals the rename anyway.
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }
}
