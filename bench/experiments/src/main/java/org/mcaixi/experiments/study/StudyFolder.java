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
     * folder was last opened.
     */
    public static StudyFolder openInParts(Path folder, List<Job> jobs, Consumer<String> progress) throws IOException {
        return open(folder, jobs, true, progress);
    }

    private static StudyFolder open(Path folder, List<Job> jobs, boolean inParts, Consumer<String> progress)
            throws IOException {
        Path file = Files.createDirectories(folder).resolve("study.txt");
        if (!Files.exists(file)
                && (Files.exists(folder.resolve("results.csv")) || Files.exists(folder.resolve("report.html")))) {
            throw new IllegalArgumentException("it holds results but no study.txt to say of what; name another folder");
        }
        FileChannel manifest =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            StudyFolder study = new StudyFolder(folder, jobs, progress, manifest);
            study.claim(inParts);
            study.readResults();
            return study;
        } catch (IOException | RuntimeException e) {
            manifest.close();
            throw e;
        }
    }

    private void claim(boolean inParts) throws IOException {
        if (manifest.tryLock() == null) {
            throw new IllegalArgumentException("another command is running a study in it");
        }
        String wanted = Manifest.of(jobs);
        String found =
                new String(Channels.newInputStream(manifest).readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        if (found.equals(wanted)) {
            return;
        }
        // Without results, the start of the right text is one that a crash cut short.
        boolean cutShort = !Files.exists(results()) && wanted.startsWith(found);
        if (!cutShort && !(inParts && agreeOnJobsWithResults(found, wanted))) {
            throw new IllegalArgumentException(
                    "it holds a different study, described in its study.txt; name another folder");
        }
        Channels.newOutputStream(manifest.position(0)).write(wanted.getBytes(StandardCharsets.UTF_8));
        manifest.truncate(manifest.position()).force(true);
    }

    private boolean agreeOnJobsWithResults(String found, String wanted) throws IOException {
        try {
            List<Job> begun = storedRows().stream().map(Row::job).toList();
            return Manifest.agreeOn(begun, found, wanted);
        } catch (IllegalArgumentException rowOfAnotherJob) {
            return false;
        }
    }

    private List<Row> storedRows() throws IOException {
        return Files.exists(results())
                ? ResultsCsv.read(new String(Files.readAllBytes(results()), StandardCharsets.UTF_8), jobs)
                : List.of();
    }

    private void readResults() throws IOException {
        storedRows().forEach(this::keep);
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

    public Path results() {
        return folder.resolve("results.csv");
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
