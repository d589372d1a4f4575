package org.mcaixi.bench.regression;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.mcaixi.bench.workload.ChildProcess;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.bench.workload.Operation;
import org.mcaixi.bench.workload.SliceServer;
import org.mcaixi.envs.Domain;

/**
 * Runs a fork: a new JVM for each build, with the same seed, that take turns slice by slice. The seed and the order of
 * the domains change from fork to fork, and with them the profile that the JIT compiles for.
 */
final class ForkRunner {
    /**
     * Compiling in the foreground ties the JIT's choices to the work done, and not to a race with its own thread, which
     * can set two JVMs of one build 5% to 10% apart. It also lets a count of slices stand for a warm-up on any machine.
     */
    static final String JIT_FLAG = "-Xbatch";

    private static final List<String> SHORT_RUN = List.of("run", "coin-flip", "--cycles", "10", "--eval-cycles", "0");

    private final Build before;
    private final Build now;
    private final Path folder;
    private final boolean quick;

    /** One half of a fork. */
    private interface Side extends AutoCloseable {
        Cost slice(Domain domain) throws IOException;

        @Override
        default void close() {}
    }

    /** @param folder an empty one, to work in */
    ForkRunner(Build before, Build now, Path folder, boolean quick) throws IOException {
        this.before = before;
        this.now = now;
        this.folder = folder;
        this.quick = quick;
        Path source = Build.codeSource();
        if (Files.isDirectory(source)) {
            copyWorkload(source);
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(source)) {
                copyWorkload(jar.getPath("/"));
            }
        }
    }

    /** The workload's package goes alone ahead of each build, so both do today's workload on their own engines. */
    private void copyWorkload(Path classes) throws IOException {
        String name = SliceServer.class.getPackageName().replace('.', '/');
        Path copy = Files.createDirectories(folder.resolve(name));
        try (Stream<Path> files = Files.list(classes.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName().toString()));
            }
        }
    }

    Map<Domain, Sample> run(Measure measure, List<Domain> domains, int fork) throws IOException {
        List<Domain> order = new ArrayList<>(domains);
        Collections.shuffle(order, new Random(fork));
        // The workers of one domain's idle agent would keep waking while another's was timed.
        List<List<Domain>> groups =
                measure.comparesThreads() ? order.stream().map(List::of).toList() : List.of(order);
        Map<Domain, Sample> samples = new EnumMap<>(Domain.class);
        for (List<Domain> group : groups) {
            try (Side first = open(measure, false, fork);
                    Side second = open(measure, true, fork)) {
                // The JIT needs as much work from a few domains as from all.
                int scale = quick ? 1 : Math.max(1, Domain.ofThePaper().size() / group.size());
                alternate(first, second, group, scale * measure.warmUpSlices(), fork);
                int slices = scale * measure.timedSlices();
                Map<Domain, List<Sample.Pair>> timed = alternate(first, second, group, slices, fork);
                for (Domain domain : group) {
                    Sample sample = Sample.of(Objects.requireNonNull(timed.get(domain)));
                    samples.put(domain, sample.confirmAllocation(() -> second.slice(domain), slices));
                }
            }
        }
        return samples;
    }

    private static Map<Domain, List<Sample.Pair>> alternate(
            Side before, Side now, List<Domain> domains, int slices, int fork) throws IOException {
        Map<Domain, List<Sample.Pair>> pairs = new EnumMap<>(Domain.class);
        for (int slice = 0; slice < slices; slice++) {
            boolean nowLeads = (slice + fork) % 2 == 1;
            for (Domain domain : domains) {
                Cost first = (nowLeads ? now : before).slice(domain);
                Cost second = (nowLeads ? before : now).slice(domain);
                pairs.computeIfAbsent(domain, unseen -> new ArrayList<>())
                        .add(nowLeads ? new Sample.Pair(second, first) : new Sample.Pair(first, second));
            }
        }
        return pairs;
    }

    private Side open(Measure measure, boolean isNow, int fork) throws IOException {
        Build build = isNow ? now : before;
        Operation threaded = isNow ? Operation.TWO_THREAD_DECISION : Operation.ONE_THREAD_DECISION;
        return switch (measure) {
            case POSTERIOR -> jvm(build, Operation.POSTERIOR_DECISION, fork);
            case JOURNAL -> jvm(build, Operation.JOURNAL_DECISION, fork);
            case UPDATE -> jvm(build, Operation.UPDATE, fork);
            case AUTO -> jvm(build, Operation.AUTO_CYCLE, fork);
            case OLD -> jvm(build, Operation.OLD_DECISION, fork);
            case MEMORY -> jvm(build, Operation.MODEL_SIZE, fork);
            case THREADS -> jvm(now, threaded, fork);
            case THREADS_BEFORE -> jvm(before, threaded, fork);
            case STARTUP -> domain -> launch(build);
        };
    }

    private Side jvm(Build build, Operation operation, int fork) throws IOException {
        String classPath = folder + File.pathSeparator + build.classPath();
        List<String> arguments = List.of(operation.name(), Integer.toString(fork + 1));
        ChildProcess child = new ChildProcess(
                "the JVM of " + build.name(), Jvm.command(List.of(JIT_FLAG), classPath, SliceServer.class, arguments));
        return new Side() {
            @Override
            public Cost slice(Domain domain) throws IOException {
                return Cost.parse(child.ask(domain.id()));
            }

            @Override
            public void close() {
                child.close();
            }
        };
    }

    private Cost launch(Build build) throws IOException {
        List<String> command = new ArrayList<>(SHORT_RUN);
        command.add(0, Objects.requireNonNull(build.checkout()).resolve("aixi").toString());
        long start = System.nanoTime();
        Commands.run(folder, command, "the launcher of " + build.name() + " failed");
        return new Cost((double) (System.nanoTime() - start), 0);
    }
}
