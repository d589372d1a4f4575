package org.mcaixi.bench.regression;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One side of a comparison.
 *
 * @param checkout where its launcher is, if it has one
 */
record Build(String name, String classPath, @Nullable Path checkout, boolean hasAuto) {
    private static final List<String> API = List.of("org.mcaixi.Agent", "org.mcaixi.envs.Domain");

    /** The build that is running. */
    static Build current() {
        Path checkout = Stream.iterate(codeSource(), folder -> folder != null, Path::getParent)
                .filter(folder ->
                        Files.isRegularFile(folder.resolve("aixi")) && Files.isRegularFile(folder.resolve("pom.xml")))
                .findFirst()
                .orElse(null);
        return new Build("this build", System.getProperty("java.class.path"), checkout, true);
    }

    /** The jar, or the folder of classes, that the benchmarks came from. */
    static Path codeSource() {
        try {
            return Path.of(Build.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The jar of that name, or else that revision of this build's repository. */
    Build find(String ref, Consumer<String> progress) throws IOException {
        Path file = Path.of(ref);
        if (Files.isRegularFile(file)) {
            return ofJar(file.getFileName().toString(), file, null);
        }
        if (ref.endsWith(".jar")) {
            throw new IllegalArgumentException("there is no jar at " + ref);
        }
        Revisions revisions = new Revisions(checkout != null ? checkout : Path.of("."), Revisions.userCache());
        String commit = revisions.resolve(ref);
        String name = commit.startsWith(ref) ? commit.substring(0, 7) : ref + " (" + commit.substring(0, 7) + ")";
        Path built = revisions.build(commit, progress);
        return ofJar(name, built.resolve(Revisions.JAR), built);
    }

    /** @throws IllegalArgumentException if the file does not hold the API */
    static Build ofJar(String name, Path jar, @Nullable Path checkout) throws IOException {
        String foreign = jar + " is not a build of aixi, such as " + Revisions.JAR + ": ";
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            for (String type : API) {
                loader.loadClass(type);
            }
            boolean hasAuto = Arrays.stream(
                            loader.loadClass("org.mcaixi.Settings").getMethods())
                    .anyMatch(method -> method.getName().equals("auto"));
            return new Build(name, jar.toAbsolutePath().toString(), checkout, hasAuto);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(foreign + "it has no class " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(foreign + e, e);
        }
    }
}
