package org.mcaixi.cli.output;

import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.Run;

/**
 * Draws the world. Learning runs at full speed and is glimpsed; on a terminal the evaluation is slowed to a frame a
 * cycle, so that the play can be followed.
 */
public final class WatchView implements RunView {
    private static final long FRAME_NANOS = 100_000_000;
    private static final long PLAIN_FRAME_NANOS = 1_000_000_000;

    private final Console console;
    private long drawn = System.nanoTime() - PLAIN_FRAME_NANOS;
    private long linesDrawn;

    public WatchView(Console console) {
        this.console = console;
    }

    @Override
    public void update(Run run) {
        long wait = drawn + (console.terminal() ? FRAME_NANOS : PLAIN_FRAME_NANOS) - System.nanoTime();
        if (wait <= 0 || (console.terminal() && run.isEvaluating())) {
            LockSupport.parkNanos(wait);
            draw(run);
        }
    }

    private void draw(Run run) {
        World world = run.world();
        String frame = String.format(
                Locale.ROOT,
                "%s\n\n%s cycle %s of %s, mean reward %s\naction %d, observation %s, reward %s\n",
                world.render(),
                run.isEvaluating() ? "eval" : "learn",
                Figures.count(run.age()),
                Figures.count(run.plan().totalCycles()),
                Figures.reward((run.isEvaluating() ? run.evaluation() : run.learning()).meanReward()),
                run.action(),
                Long.toUnsignedString(world.observation()),
                Figures.exact(world.reward()));
        boolean redraw = console.terminal() && linesDrawn > 0;
        console.err().println((redraw ? "\033[" + linesDrawn + "F\033[J" : "") + frame);
        linesDrawn = frame.lines().count() + 1;
        drawn = System.nanoTime();
    }

    @Override
    public void finish(Run run) {
        draw(run);
    }
}
