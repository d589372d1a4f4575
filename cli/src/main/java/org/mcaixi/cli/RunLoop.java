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
            view.finish(run);
            save(log);
            if (!run.isFinished()) {
                console.note("stopped after cycle " + Figures.count(run.age())
                        + (snapshotFile == null ? "" : "; go on with: aixi run --resume " + snapshotFile));
            }
            return run.isFinished();
        }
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
            save(log);
        } catch (IOException e) {
            console.note(e.getMessage() + "; going on");
        }
    }

    private void save(@Nullable CycleLog log) throws IOException {
        if (log != null) {
            log.sync();
        }
        if (snapshotFile != null) {
            Snapshots.save(snapshotFile, file -> RunSnapshot.save(run, file));
        }
    }
}
