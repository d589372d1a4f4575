package org.mcaixi.cli.output;

import org.mcaixi.Ending;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.Run;

/** A run's {@link ProgressLine}, with its rate and its recent score. */
public final class ProgressView implements RunView {
    private final ProgressLine line;
    private long cycles;
    private double rewards;
    private long episodes;
    private double returns;

    /** Of the episodes since the last line that had any. */
    private double meanReturn = Double.NaN;

    public ProgressView(Console console) {
        this.line = new ProgressLine(console);
    }

    @Override
    public void update(Run run) {
        cycles++;
        rewards += run.world().reward();
        if (run.world().ending() != Ending.NONE) {
            returns += run.episode().totalReward();
            meanReturn = returns / (double) ++episodes;
        }
        double seconds = line.secondsIfDue();
        if (seconds > 0) {
            show(run, (double) cycles / seconds);
            cycles = 0;
            rewards = 0;
            episodes = 0;
            returns = 0;
        }
    }

    private void show(Run run, double rate) {
        // A line that wraps cannot be redrawn, so a return's yardsticks take the place of the bar.
        line.show(
                run.isEvaluating() ? "eval " : "learn",
                run.age(),
                run.plan().totalCycles(),
                rate,
                run.hasEpisodes() ? returnBesideYardsticks(run) : rateAndReward(rate),
                !run.hasEpisodes());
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
        line.erase();
    }
}
