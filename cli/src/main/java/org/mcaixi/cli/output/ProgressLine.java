package org.mcaixi.cli.output;

import java.util.Locale;
import org.mcaixi.experiments.report.Figures;

/** How far some work has come: a bar that is redrawn on a terminal, and otherwise a plain line now and then. */
public final class ProgressLine {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final long MIN_LINE_NANOS = 2_000_000_000L;
    private static final long MAX_LINE_NANOS = 300_000_000_000L;
    private static final int BAR_WIDTH = 16;

    private final Console console;
    private final long started = System.nanoTime();
    private long shown = started;

    public ProgressLine(Console console) {
        this.console = console;
    }

    /** The time since the last line if another is due, and else 0. */
    public double secondsIfDue() {
        long now = System.nanoTime();
        // Lines thin out as the work goes on, so that days of them stay readable.
        long interval = console.terminal()
                ? REDRAW_NANOS
                : Math.max(MIN_LINE_NANOS, Math.min(MAX_LINE_NANOS, (now - started) / 10));
        long waited = now - shown;
        if (waited < interval) {
            return 0;
        }
        shown = now;
        return (double) waited / 1e9;
    }

    /** Whether the work has lasted long enough for a line. */
    public boolean hasShown() {
        return shown != started;
    }

    /** @param rate how much is done in a second */
    public void show(String phase, long done, long total, double rate, String detail, boolean withBar) {
        double share = (double) done / (double) total;
        String status = String.format(
                Locale.ROOT,
                "%3d%%  %s  %s left",
                (int) (100 * share),
                detail,
                Figures.duration((double) (total - done) / rate));
        if (console.terminal()) {
            redraw(phase + " " + (withBar ? bar(share) : "") + status);
        } else {
            console.err().println(phase + " " + Figures.count(done) + "/" + Figures.count(total) + " " + status);
        }
    }

    /** For work of unknown length. */
    public void show(String status) {
        if (console.terminal()) {
            redraw(status);
        } else {
            console.err().println(status);
        }
    }

    public void erase() {
        if (console.terminal()) {
            redraw("");
        }
    }

    private static String bar(double share) {
        int filled = (int) (BAR_WIDTH * share);
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
    }

    private void redraw(String text) {
        console.err().print("\r" + text + "\033[K");
        console.err().flush();
    }
}
