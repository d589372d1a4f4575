package org.mcaixi.cli.output;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.mcaixi.Ending;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.ReferenceScores;
import org.mcaixi.experiments.run.Run;

/**
 * Draws the world. Learning runs at full speed and is glimpsed; on a terminal the evaluation is slowed to a frame a
 * cycle, so that the play can be followed, and it lingers on the last state of each episode.
 */
public final class WatchView implements RunView {
    private static final long FRAME_NANOS = 100_000_000;
    private static final long FINAL_FRAME_NANOS = 500_000_000;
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
        boolean slowed = console.terminal() && run.isEvaluating();
        if (wait <= 0 || slowed) {
            LockSupport.parkNanos(wait);
            draw(run);
        }
        if (slowed && run.world().ending() != Ending.NONE) {
            LockSupport.parkNanos(FINAL_FRAME_NANOS);
        }
    }

    private void draw(Run run) {
        World world = run.world();
        String frame = String.format(
                Locale.ROOT,
                "%s\n\n%s cycle %s of %s, mean reward %s\naction %d, observation %s, reward %s\n%s",
                world.render(),
                run.isEvaluating() ? "eval" : "learn",
                Figures.count(run.age()),
                Figures.count(run.plan().totalCycles()),
                Figures.reward(run.phase().meanReward()),
                run.action(),
                observation(world),
                world.spec().hasFields() ? Figures.rounded(world.reward()) : Figures.exact(world.reward()),
                run.hasEpisodes() ? episodes(run) : "");
        boolean redraw = console.terminal() && linesDrawn > 0;
        console.err().println((redraw ? "\033[" + linesDrawn + "F\033[J" : "") + frame);
        linesDrawn = frame.lines().count() + 1;
        drawn = System.nanoTime();
    }

    private static String observation(World world) {
        return world.spec().hasFields()
                ? Arrays.stream(world.fields()).mapToObj(Figures::rounded).collect(Collectors.joining(" "))
                : Long.toUnsignedString(world.observation());
    }

    private static String episodes(Run run) {
        String state = switch (run.world().ending()) {
            case NONE -> "at step";
            case TERMINATED -> "ended at step";
            case TRUNCATED -> "cut at step";
        };
        return String.format(
                Locale.ROOT,
                "episode %s %s, return %s\nmean return %s over %s episodes%s\n",
                state,
                Figures.count(run.episode().cycles()),
                Figures.reward(run.episode().totalReward()),
                Figures.reward(run.phase().meanReturn()),
                Figures.count(run.phase().episodes()),
                ReferenceScores.of(run.plan().blueprint())
                        .map(scores -> "; " + Summary.describe(scores))
                        .orElse(""));
    }

    @Override
    public void finish(Run run) {
        draw(run);
    }
}
