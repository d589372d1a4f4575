package org.mcaixi.experiments.study;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.io.AtomicFile;

/**
 * A study's folder: what study it is, the results so far, and the snapshots of long jobs. One command has it at a time.
 * Thread-safe.
 */
public final class StudyFolder implements Closeable {
    private static final String RESULTS = "results.csv";
    private static final Comparator<Row> IN_ORDER = Comparator.comparingInt(
                    (Row row) -> row.result().job())
            .thenComparingInt(row -> row.result().evaluation());

    private final Path folder;
    private final List<Job> jobs;
    private final Consumer<String> progress;
    private final FileChannel manifest;
    private final SortedSet<Row> rows = new TreeSet<>(IN_ORDER);
    private final Set<List<Integer>> done = new HashSet<>();
    private final List<String> failures = new ArrayList<>();
    private final int total;

    private StudyFolder(Path folder, List<Job> jobs, Consumer<String> progress, FileChannel manifest) {
        this.folder = folder;
        this.jobs = jobs;
        this.progress = progress;
        this.manifest = manifest;
        this.total = jobs.stream().mapToInt(job -> job.evaluations().size()).sum();
    }

    /** @throws IllegalArgumentException if the folder holds something else, which is then left as it is */
    public static StudyFolder open(Path folder, List<Job> jobs, Consumer<String> progress) throws IOException {
        return open(folder, jobs, false, progress);
    }

    /**
     * As {@link #open}, for a study that is run in parts: the jobs that have no results may have changed since the
     * folder was last opened. Those of auto that have results are {@linkplain EarlierJobs kept as they were}.
     */
    public static StudyFolder openInParts(Path folder, List<Job> jobs, Consumer<String> progress) throws IOException {
        return open(folder, jobs, true, progress);
    }

    private static StudyFolder open(Path folder, List<Job> jobs, boolean inParts, Consumer<String> progress)
            throws IOException {
        Path file = Files.createDirectories(folder).resolve("study.txt");
        if (!Files.exists(file)
                && (Files.exists(folder.resolve(RESULTS)) || Files.exists(folder.resolve("report.html")))) {
            throw new IllegalArgumentException("it holds results but no study.txt to say of what; name another folder");
        }
        FileChannel manifest =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (isTaken(manifest)) {
                throw new IllegalArgumentException("another command is running a study in it");
            }
            StudyFolder study = new StudyFolder(folder, claim(folder, manifest, jobs, inParts), progress, manifest);
            study.readResults();
            return study;
        } catch (IOException | RuntimeException e) {
            manifest.close();
            throw e;
        }
    }

    /** Locks it if it is free. Where the file system has no locks, a study goes without. */
    private static boolean isTaken(FileChannel manifest) {
        try {
            return manifest.tryLock() == null;
        } catch (IOException noLocks) {
            return false;
        }
    }

    /** Makes the manifest say what the folder holds from now on, and returns those jobs. */
    private static List<Job> claim(Path folder, FileChannel manifest, List<Job> jobs, boolean inParts)
            throws IOException {
        String wanted = Manifest.of(jobs);
        String found =
                new String(Channels.newInputStream(manifest).readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        if (found.equals(wanted)) {
            return jobs;
        }
        // Without results, the start of the right text is one that a crash cut short.
        boolean cutShort = !Files.exists(folder.resolve(RESULTS)) && wanted.startsWith(found);
        Optional<List<Job>> held =
                cutShort ? Optional.of(jobs) : inParts ? revise(jobs, found, storedResults(folder)) : Optional.empty();
        List<Job> claimed = held.orElseThrow(() -> new IllegalArgumentException(
                "it holds a different study, described in its study.txt; name another folder"));
        Channels.newOutputStream(manifest.position(0))
                .write(Manifest.of(claimed).getBytes(StandardCharsets.UTF_8));
        manifest.truncate(manifest.position()).force(true);
        return claimed;
    }

    /** These jobs, arranged if need be so that the stored results stay true; empty if they cannot be. */
    private static Optional<List<Job>> revise(List<Job> jobs, String found, String results) {
        if (agreeOnJobsWithResults(jobs, found, results)) {
            return Optional.of(jobs);
        }
        return EarlierJobs.keptIn(jobs, found, results).filter(kept -> agreeOnJobsWithResults(kept, found, results));
    }

    private static boolean agreeOnJobsWithResults(List<Job> jobs, String found, String results) {
        try {
            List<Job> begun =
                    ResultsCsv.read(results, jobs).stream().map(Row::job).toList();
            return Manifest.agreeOn(begun, found, Manifest.of(jobs));
        } catch (IllegalArgumentException rowOfAnotherJob) {
            return false;
        }
    }

    private static String storedResults(Path folder) throws IOException {
        Path file = folder.resolve(RESULTS);
        return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    }

    private void readResults() throws IOException {
        ResultsCsv.read(storedResults(folder), jobs).forEach(this::keep);
        if (!rows.isEmpty()) {
            progress.accept(rows.size() + " of " + total + " evaluations are already done");
        }
        rewriteResults();
    }

    private void keep(Row row) {
        rows.add(row);
        done.add(List.of(row.result().job(), row.result().evaluation()));
    }

    /** Puts the rows in the study's order, whatever order they finished in. */
    public synchronized void rewriteResults() throws IOException {
        String content = rows.stream().map(ResultsCsv::line).collect(Collectors.joining("", ResultsCsv.HEADER, ""));
        AtomicFile.write(results(), out -> out.write(content.getBytes(StandardCharsets.UTF_8)));
    }

    /** By their numbers here. */
    public List<Job> jobs() {
        return jobs;
    }

    public Path results() {
        return folder.resolve(RESULTS);
    }

    public Path report() {
        return folder.resolve("report.html");
    }

    /** @param part the jobs that this command is to run */
    public synchronized PendingJobs pending(Predicate<Job> part) {
        double[] efforts = jobs.stream().mapToDouble(Job::effort).toArray();
        return new PendingJobs(
                this,
                jobs.stream()
                        .filter(job -> part.test(job) && !missing(job).isEmpty())
                        .sorted(Comparator.comparingDouble(job -> -efforts[job.number()]))
                        .toList());
    }

    /** The places of a job's evaluations that have no result, ascending. */
    public synchronized List<Integer> missing(Job job) {
        return IntStream.range(0, job.evaluations().size())
                .filter(index -> !done.contains(List.of(job.number(), index)))
                .boxed()
                .toList();
    }

    Path snapshotOf(Job job) {
        return folder.resolve("job-" + job.number() + ".aixi");
    }

    public synchronized void add(Result result) throws IOException {
        Row row = Row.of(jobs, result);
        try {
            Files.writeString(results(), ResultsCsv.line(row), StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
        } catch (IOException e) {
            try (FileChannel channel = FileChannel.open(results(), StandardOpenOption.WRITE)) {
                // Or the next row would follow half of this one.
                channel.truncate(
                        new String(Files.readAllBytes(results()), StandardCharsets.ISO_8859_1).lastIndexOf('\n') + 1L);
            }
            throw e;
        }
        keep(row);
        progress.accept(rows.size() + "/" + total + " " + row.job().describe() + " at "
                + Figures.count(row.experience()) + ": " + Figures.reward(row.score()));
    }

    public synchronized void fail(Job job, String cause) {
        failures.add(job.describe() + ": " + cause);
        progress.accept("failed: " + job.describe() + ": " + cause);
    }

    public synchronized List<Row> rows() {
        return List.copyOf(rows);
    }

    public synchronized List<String> failures() {
        return List.copyOf(failures);
    }

    @Override
    public void close() throws IOException {
        manifest.close();
    }
}
