package org.mcaixi.bench.workload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A folder that is deleted with all that it holds. */
public record TemporaryFolder(Path path) implements AutoCloseable {
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    public static TemporaryFolder create() throws IOException {
        return in(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public static TemporaryFolder in(Path parent) throws IOException {
        Path path = Files.createTempDirectory(parent, "aixi-bench");
        OPEN.add(path);
        return new TemporaryFolder(path);
    }

    /** For a JVM that is being stopped, and will not reach the ends of its {@code try} blocks. */
    public static void closeAll() throws IOException {
        for (Path path : OPEN) {
            delete(path);
        }
    }

    /** Deletes any folder, if it is there. Links are not followed. */
    public static synchronized void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        delete(path);
        OPEN.remove(path);
    }
}
