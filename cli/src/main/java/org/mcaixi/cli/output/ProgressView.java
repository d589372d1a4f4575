package org.mcaixi.cli.output;

import java.util.Locale;
import org.mcaixi.Ending;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.Run;

/** A bar with the rate, the recent score and the time left on a terminal; otherwise a plain line now and then. */
public final class ProgressView implements RunView {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final long MIN_LINE_NANOS = 2_000_000_000L;
    private static final long MAX_LINE_NANOS = 300_000_000_000L;
    private static final int BAR_WIDTH = 16;

    private final Console console;
    private final long started = System.nanoTime();
    private long shown = started;
    private long cycles;
    private double rewards;
    private long episodes;
    private double returns;

    /** Of the episodes since the last line that had any. */
    private double meanReturn = Double.NaN;

    public ProgressView(Console console) {
        this.console = console;
    }

    @Override
    public void update(Run run) {
        cycles++;
        rewards += run.world().reward();
        if (run.world().ending() != Ending.NONE) {
            returns += run.episode().totalReward();
            meanReturn = returns / (double) ++episodes;
        }
        long now = System.nanoTime();
        // Lines thin out as the run goes on, so that days of them stay readable.
        long interval = console.terminal()
                ? REDRAW_NANOS
                : Math.max(MIN_LINE_NANOS, Math.min(MAX_LINE_NANOS, (now - started) / 10));
        if (now - shown >= interval) {
            show(run, (double) cycles * 1e9 / (double) (now - shown));
            shown = now;
            cycles = 0;
            rewards = 0;
            episodes = 0;
            returns = 0;
        }
    }

    private void show(Run run, double rate) {
        long total = run.plan().totalCycles();
        double done = (double) run.age() / (double) total;
        String status = String.format(
                Locale.ROOT,
                "%3d%%  %s  %s left",
                (int) (100 * done),
                run.hasEpisodes() ? returnBesideYardsticks(run) : rateAndReward(rate),
                Figures.duration((double) (total - run.age()) / rate));
        String phase = run.isEvaluating() ? "eval " : "learn";
        if (console.terminal()) {
            // A line that wraps cannot be redrawn, so a return's yardsticks take the place of the bar.
            console.err().print("\r" + phase + " " + (run.hasEpisodes() ? "" : bar(done)) + status + "\033[K");
            console.err().flush();
        } else {
            console.err().println(phase + " " + Figures.count(run.age()) + "/" + Figures.count(total) + " " + status);
        }
    }

    private static String bar(double done) {
        int filled = (int) (BAR_WIDTH * done);
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
    }

    private String rateAndReward(double rate) {
        return Figures.count(Math.round(rate)) + " cycles/s  reward " + Figures.reward(rewards / (double) cycles);
    }

    private String returnBesideYardsticks(Run run) {
        return "return " + Figures.rounded(meanReturn)
                + run.plan()
                        .blueprint()
                        .task()
                        .map(task -> " (random play " + Figures.rounded(task.randomScore()) + ", optimum "
                                + Figures.rounded(task.optimum()) + ")")
                        .orElse("");
    }

    @Override
    public void finish(Run run) {
        if (console.terminal()) {
            console.err().print("\r\033[K");
            console.err().flush();
        }
    }
}
