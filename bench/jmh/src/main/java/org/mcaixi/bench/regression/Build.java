package org.mcaixi.bench.regression;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A build of the project.
 *
 * @param checkout where its launcher is, if it has one
 */
record Build(String name, String classPath, @Nullable Path checkout, boolean hasAuto, boolean hasPolicy)
        implements Opponent {
    private static final List<String> API = List.of("org.mcaixi.Agent", "org.mcaixi.envs.Domain");

    /** The build that is running. */
    static Build current() {
        Path checkout = Stream.iterate(codeSource(), folder -> folder != null, Path::getParent)
                .filter(folder ->
                        Files.isRegularFile(folder.resolve("aixi")) && Files.isRegularFile(folder.resolve("pom.xml")))
                .findFirst()
                .orElse(null);
        return new Build("this build", System.getProperty("java.class.path"), checkout, true, true);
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
            boolean hasPolicy = loader.findResource("org/mcaixi/Policy.class") != null;
            return new Build(name, jar.toAbsolutePath().toString(), checkout, hasAuto, hasPolicy);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(foreign + "it has no class " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(foreign + e, e);
        }
    }

    @Override
    public String method() {
        return "A fork is a new JVM for each build, with the same seed and " + Sides.JIT_FLAG
                + "; the two take turns at short slices of the work.";
    }

    @Override
    public boolean has(Measure measure) {
        return switch (measure) {
            case AUTO, YOUNG, MATURE, FROZEN, POLICY, PYTHON, REWARD -> hasAuto;
            default -> true;
        };
    }

    @Override
    public StoppingRule.Forks forks(Measure measure, List<String> environments, Sides sides) throws IOException {
        if (measure == Measure.REWARD) {
            return new Seeds(sides, this, environments);
        }
        Build first = measure == Measure.THREADS || measure == Measure.POLICY_THREADS ? sides.now() : this;
        Build second = measure == Measure.THREADS_BEFORE ? this : sides.now();
        return new ForkRunner(
                measure,
                environments,
                (group, seed) -> sides.open(measure, 1, new Sides.Job(first, group, seed)),
                (group, seed) -> sides.open(measure, 2, new Sides.Job(second, group, seed)),
                sides.isQuick());
    }

    /** A file of its checkout, which it must have. */
    Path file(String path) {
        return Objects.requireNonNull(checkout).resolve(path);
    }

    /** Runs its own launcher. */
    void launch(Path folder, String... arguments) throws IOException {
        List<String> command = Stream.concat(Stream.of(file("aixi").toString()), Stream.of(arguments))
                .toList();
        Commands.run(folder, command, "the launcher of " + name + " failed");
    }
}
