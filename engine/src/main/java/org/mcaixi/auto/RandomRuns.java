package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Now and then repeats one action for a time with a heavy tail, as in Dabney, Ostrovski and Barreto's εz-greedy. */
final class RandomRuns implements Persistent {
    private static final int LONGEST = 100;

    private final int actions;
    private final SplitMix random;

    RandomRuns(int actions, long seed) {
        this.actions = actions;
        this.random = new SplitMix(seed);
    }

    void reseed(long seed) {
        random.setState(seed);
    }

    /** Moves a history's run on to its next cycle. */
    void advance(Run run, boolean episodeBegins) {
        run.left = episodeBegins ? 0 : Math.max(0, run.left - 1);
        if (run.left == 0 && random.chance(Tuning.RUN_CHANCE)) {
            run.action = random.nextInt(actions);
            run.left = (int) Math.min(LONGEST, 1 / (1 - random.nextDouble()));
        }
    }

    @Override
    public void persist(Archive archive) {
        random.setState(archive.keep(random.state()));
    }

    /** Where one history is in its run. */
    static final class Run implements Persistent {
        private int action;
        private int left;

        /** The action that is being repeated, or NONE. */
        int action() {
            return left > 0 ? action : NONE;
        }

        @Override
        public void persist(Archive archive) {
            action = archive.keep(action);
            left = archive.keep(left);
        }
    }
}
