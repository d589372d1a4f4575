package org.mcaixi.search;

import org.agrona.concurrent.NanoClock;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Model;

/** The exact expectimax values, by enumerating every action and every pattern of percept bits to the horizon. */
public final class Expectimax implements Search {
    /** About a second of work. */
    private static final int MAX_TRAJECTORIES = 1 << 22;

    private final Model model;
    private final Coding coding;
    private final int horizon;
    private final NanoClock clock;
    private final Cancellation cancellation;
    private final ActionValues exact;
    private boolean solved;

    /** @throws IllegalArgumentException if there are too many trajectories to enumerate */
    public Expectimax(Model model, Coding coding, int horizon, NanoClock clock, Cancellation cancellation) {
        if (Math.pow(Math.scalb((double) coding.actions(), coding.perceptBits()), horizon) > MAX_TRAJECTORIES) {
            throw new IllegalArgumentException("planner expectimax can enumerate at most " + MAX_TRAJECTORIES
                    + " trajectories, but there are (" + coding.actions() + " actions x 2^" + coding.perceptBits()
                    + " percepts)^" + horizon + "; shorten the horizon or use uct");
        }
        this.model = model;
        this.coding = coding;
        this.horizon = horizon;
        this.clock = clock;
        this.cancellation = cancellation;
        this.exact = new ActionValues(coding.actions());
    }

    @Override
    public void restart(long seed) {
        exact.clear();
        solved = false;
    }

    @Override
    public int run(int simulations) {
        for (int action = 0; !solved && action < coding.actions(); action++) {
            exact.add(action, 1, valueOfAction(action, horizon));
        }
        solved = true;
        return 0;
    }

    /** The work cannot be divided, so it is all done unless the deadline has already passed. */
    @Override
    public int runUntil(long deadline, int limit) {
        return clock.nanoTime() - deadline < 0 ? run(limit) : 0;
    }

    private double valueOfAction(int action, int remaining) {
        double expected = 0;
        for (long percept = 0; percept < 1L << coding.perceptBits(); percept++) {
            long rewardCode = percept & Coding.mask(coding.rewardBits());
            cancellation.check();
            model.mark();
            try {
                double probability = model.learn(action, percept >>> coding.rewardBits(), rewardCode);
                if (probability > 0) {
                    double future = coding.ends(rewardCode) ? 0 : valueOfHistory(remaining - 1);
                    expected += probability * (coding.reward(rewardCode) + future);
                }
            } finally {
                model.revert();
            }
        }
        return expected;
    }

    private double valueOfHistory(int remaining) {
        if (remaining == 0) {
            return 0;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < coding.actions(); action++) {
            best = Math.max(best, valueOfAction(action, remaining));
        }
        return best;
    }

    @Override
    public void report(ActionValues values) {
        values.clear();
        exact.addTo(values);
    }
}
