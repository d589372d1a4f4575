package org.mcaixi.bench.regression;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcaixi.bench.workload.TemporaryFolder;

/** Builds a repository's revisions in a cache, a folder for each commit. The repository is only read. */
record Revisions(Path repository, Path cache) {
    static final String JAR = "cli/target/aixi.jar";

    private static final Duration KEPT_UNUSED = Duration.ofDays(14);
    private static final List<String> MAVEN = List.of(
            "mvn",
            "--batch-mode",
            "--quiet",
            "-Dquick",
            "-Dmaven.test.skip",
            "--projects",
            "cli",
            "--also-make",
            "package");

    static Path userCache() {
        String chosen = System.getenv("XDG_CACHE_HOME");
        Path caches = chosen == null || chosen.isEmpty()
                ? Path.of(System.getProperty("user.home"), ".cache")
                : Path.of(chosen);
        return caches.resolve("aixi/builds").toAbsolutePath();
    }

    /** The commit's full name. */
    String resolve(String ref) throws IOException {
        Commands.run(
                repository,
                List.of("git", "rev-parse", "--git-dir"),
                "'" + ref + "' is not a jar, and a revision needs a git repository");
        String failure = "'" + ref + "' is neither a jar nor a revision in " + repository
                + "; a shallow or detached checkout may need git fetch, or a name such as origin/main";
        // In two steps, since a suffix would become part of a ref such as :/text.
        return objectNamed(objectNamed(ref, failure) + "^{commit}", failure);
    }

    private String objectNamed(String name, String failure) throws IOException {
        String output = Commands.run(
                repository, List.of("git", "rev-parse", "--verify", "--quiet", "--end-of-options", name), failure);
        String object = output.substring(output.lastIndexOf('\n') + 1); // After any warning.
        if (!object.matches("\\p{XDigit}+")) {
            throw new IOException(failure);
        }
        return object;
    }

    /** A checkout of the commit with its jar built. It enters the cache whole or not at all. */
    Path build(String commit, Consumer<String> progress) throws IOException {
        Path built = Files.createDirectories(cache).resolve(commit);
        if (!Files.isRegularFile(built.resolve(JAR))) {
            progress.accept("building " + commit + " in " + cache);
            TemporaryFolder.delete(built);
            try (TemporaryFolder scratch = TemporaryFolder.in(cache)) {
                Files.move(compile(commit, scratch.path()), built, StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException e) {
                if (!Files.isRegularFile(built.resolve(JAR))) { // Or else another run built it meanwhile.
                    throw e;
                }
            }
        }
        Files.setLastModifiedTime(built, FileTime.from(Instant.now()));
        evictUnused();
        return built;
    }

    private Path compile(String commit, Path scratch) throws IOException {
        Path source = Files.createDirectory(scratch.resolve("source"));
        String archive = scratch.resolve("source.tar").toString();
        String failure = "revision " + commit + " could not be built";
        Commands.run(repository, List.of("git", "archive", "--output", archive, commit), failure);
        // With the present time on each file, or a launcher would find a commit from the future ever stale.
        Commands.run(source, List.of("tar", "-xmf", archive), failure);
        Commands.run(source, MAVEN, failure);
        if (!Files.isRegularFile(source.resolve(JAR))) {
            throw new IOException(failure + ": it makes no " + JAR);
        }
        return source;
    }

    private void evictUnused() throws IOException {
        Instant oldest = Instant.now().minus(KEPT_UNUSED);
        try (Stream<Path> folders = Files.list(cache)) {
            for (Path folder : folders.toList()) {
                if (Files.getLastModifiedTime(folder).toInstant().isBefore(oldest)) {
                    TemporaryFolder.delete(folder);
                }
            }
        }
    }
}
