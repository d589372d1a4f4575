package org.mcaixi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.CycleLog;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.FullnessNotice;
import org.mcaixi.cli.output.RunView;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunSnapshot;

/** Plays a run to its end, or to a signal, with its view, its log and its checkpoints. */
final class RunLoop {
    private final Console console;
    private final Run run;
    private final RunView view;
    private final @Nullable Path logFile;
    private final @Nullable Path snapshotFile;

    RunLoop(Console console, Run run, RunView view, @Nullable Path logFile, @Nullable Path snapshotFile) {
        this.console = console;
        this.run = run;
        this.view = view;
        this.logFile = logFile;
        this.snapshotFile = snapshotFile;
    }

    /**
     * False if a signal stopped it early.
     *
     * @param locks given up here, since after a signal the JVM ends with this method
     */
    boolean play(FileLocks locks) throws IOException {
        try (StopSignal stop = new StopSignal(run::cancel);
                locks;
                CycleLog log = openLog()) {
            try {
                loop(stop, log);
                sync(log);
            } catch (IOException ofTheLog) {
                throw savedDespite(ofTheLog);
            }
            view.finish(run);
            save();
            if (!run.isFinished()) {
                console.note("stopped after cycle " + Figures.count(run.age())
                        + (snapshotFile == null ? "" : "; go on with: aixi run --resume " + snapshotFile));
            }
            return run.isFinished();
        }
    }

    /** Only the log can throw. */
    private void loop(StopSignal stop, @Nullable CycleLog log) throws IOException {
        long checkpointEvery = run.plan().checkpointEvery();
        FullnessNotice fullness = run.agent().map(FullnessNotice::new).orElse(null);
        Consumer<String> notes = console::note;
        while (!run.isFinished() && !stop.isRaised() && step()) {
            if (log != null) {
                log.add(run);
            }
            view.update(run);
            if (fullness != null) {
                fullness.poll().ifPresent(notes);
            }
            if (checkpointEvery > 0 && run.age() % checkpointEvery == 0) {
                checkpoint(log);
            }
        }
    }

    /** A log that cannot be written ends the run, but must not cost what has been learnt. */
    private IOException savedDespite(IOException ofTheLog) {
        view.finish(run);
        if (snapshotFile == null) {
            return ofTheLog;
        }
        try {
            save();
        } catch (IOException e) {
            return new IOException(ofTheLog.getMessage() + "; " + e.getMessage(), e);
        }
        return new IOException(
                ofTheLog.getMessage() + "; the run is saved after cycle " + Figures.count(run.age())
                        + ", so go on with a new log or none: aixi run --resume " + snapshotFile,
                ofTheLog);
    }

    /** False if a signal ended the cycle's search, which leaves the run before that cycle. */
    private boolean step() {
        try {
            run.step();
            return true;
        } catch (CancellationException bySignal) {
            return false;
        }
    }

    private @Nullable CycleLog openLog() {
        try {
            return logFile == null ? null : CycleLog.open(logFile, run);
        } catch (IOException e) {
            throw new BadInputException("--log " + logFile, e);
        }
    }

    /** Days of work are not thrown away for one failed checkpoint: the disk may have room by the next. */
    private void checkpoint(@Nullable CycleLog log) {
        try {
            sync(log);
            save();
        } catch (IOException e) {
            console.note(e.getMessage() + "; going on");
        }
    }

    private static void sync(@Nullable CycleLog log) throws IOException {
        if (log != null) {
            log.sync();
        }
    }

    private void save() throws IOException {
        if (snapshotFile != null) {
            Snapshots.save(snapshotFile, file -> RunSnapshot.save(run, file));
        }
    }
}
