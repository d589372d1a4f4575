package org.mcaixi.bench.regression;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mcaixi.bench.workload.ChildProcess;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.bench.workload.Nursery;
import org.mcaixi.bench.workload.Operation;
import org.mcaixi.bench.workload.SliceServer;
import org.mcaixi.bench.workload.Trial;

/** Starts the programs that do today's work on some build. */
final class Sides {
    /**
     * Compiling in the foreground ties the JIT's choices to the work done, and not to a race with its own thread, which
     * can set two JVMs of one build 5% to 10% apart. It also lets a count of slices stand for a warm-up on any machine.
     */
    static final String JIT_FLAG = "-Xbatch";

    private final Build now;
    private final Path folder;
    private final boolean quick;

    /** @param folder an empty one, to work in */
    Sides(Build now, Path folder, boolean quick) throws IOException {
        this.now = now;
        this.folder = folder;
        this.quick = quick;
        // The workload's package goes alone ahead of each build, so both do today's workload on their own engines.
        String workload = SliceServer.class.getPackageName().replace('.', '/');
        Path source = Build.codeSource();
        if (Files.isDirectory(source)) {
            copyFiles(source.resolve(workload), folder.resolve(workload));
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(source)) {
                copyFiles(jar.getPath(workload), folder.resolve(workload));
            }
        }
    }

    Build now() {
        return now;
    }

    boolean isQuick() {
        return quick;
    }

    /** What a side is to work on. */
    record Job(Build build, List<String> environments, long seed) {}

    /** @param threads 1 or 2, which only a measure that compares them heeds */
    Side open(Measure measure, int threads, Job job) throws IOException {
        return switch (measure) {
            case POSTERIOR -> jvm(Operation.POSTERIOR_DECISION, job);
            case JOURNAL -> jvm(Operation.JOURNAL_DECISION, job);
            case UPDATE -> jvm(Operation.UPDATE, job);
            case AUTO -> jvm(Operation.AUTO_CYCLE, job);
            case SPARSE -> jvm(Operation.SPARSE_DECISION, job);
            case OLD -> jvm(Operation.OLD_DECISION, job);
            case MEMORY -> jvm(Operation.MODEL_SIZE, job);
            case THREADS, THREADS_BEFORE ->
                jvm(threads == 1 ? Operation.ONE_THREAD_DECISION : Operation.TWO_THREAD_DECISION, job);
            case STARTUP -> domain -> launch(job.build, domain);
            case YOUNG -> jvm(Operation.YOUNG_CYCLE, job);
            case MATURE -> jvm(job.build.hasPolicy() ? Operation.MATURE_CYCLE : Operation.STEADY_MATURE_CYCLE, job);
            case FROZEN -> jvm(Operation.FROZEN_CYCLE, job);
            case POLICY -> jvm(job.build.hasPolicy() ? Operation.POLICY_CYCLE : Operation.FROZEN_CYCLE, job);
            case POLICY_THREADS -> jvm(threads == 1 ? Operation.ONE_THREAD_POLICY : Operation.TWO_THREAD_POLICY, job);
            case PYTHON -> new PythonSide(job.build, now, Files.createTempDirectory(folder, "python"), quick);
            case REWARD -> jvm(Operation.REGRET, job);
        };
    }

    Side.Server jvm(Operation operation, Job job) throws IOException {
        Build build = job.build;
        String classPath = folder + File.pathSeparator + build.classPath();
        List<String> trial = new Trial(operation, job.environments, job.seed, quick, agents(build)).arguments();
        if (operation.needsAgedAgents()) {
            Commands.run(
                    Path.of("."),
                    Jvm.command(List.of(), classPath, Nursery.class, trial),
                    "the agents of " + build.name() + " could not be aged");
        }
        List<String> flags = operation == Operation.REGRET ? List.of() : List.of(JIT_FLAG);
        List<String> command = Jvm.command(flags, classPath, SliceServer.class, trial);
        return new Side.Server(new ChildProcess("the JVM of " + build.name(), command));
    }

    /** A revision never changes, so its agents stay in the cache with it. */
    private Path agents(Build build) {
        Path checkout = build.checkout();
        return build.equals(now)
                ? folder.resolve("agents")
                : (checkout == null ? folder : checkout).resolve("aged-agents");
    }

    private Cost launch(Build build, String domain) throws IOException {
        long start = System.nanoTime();
        build.launch(folder, "run", domain, "--cycles", "10", "--eval-cycles", "0");
        return new Cost((double) (System.nanoTime() - start), 0);
    }

    static void copyFiles(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, to.resolve(file.getFileName().toString()));
            }
        }
    }
}
