package org.mcaixi;

import java.util.List;
import java.util.Random;

/**
 * A client's choice of sending, waiting, hedging or dropping a request to a backend whose health is hidden. It earns
 * the request's value less the milliseconds spent. Random play earns about 7 a cycle, and a good rule about 18.
 */
final class Backend {
    static final int ACTIONS = 4;
    static final List<Field> FIELDS = List.of(
            Field.discrete("outcome", 4),
            Field.discrete("queue", 4),
            Field.discrete("tries", 4),
            Field.discrete("urgent", 2));

    private static final int WAIT = 1;
    private static final int HEDGE = 2;
    private static final int DROP = 3;
    private static final int FULL = 3;
    private static final int MOST_TRIES = 4;

    /** By the backend's illness. */
    private static final double[] MILLISECONDS = {5, 30, 60};

    private static final double[] SUCCESS = {0.95, 0.6, 0.05};
    private static final double[] HEDGED_SUCCESS = {0.99, 0.85, 0.1};

    private enum Outcome {
        UNSENT,
        QUICK,
        SLOW,
        FAILED
    }

    private final Random random;
    private Outcome outcome = Outcome.UNSENT;
    private int illness;
    private int queue;
    private int tries;
    private boolean urgent;

    Backend(long seed) {
        this.random = new Random(seed);
    }

    /** Returns the mean reward. */
    double play(Agent agent, int cycles) {
        double total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            agent.offer(new boolean[] {true, true, queue < FULL, !urgent});
            int action = agent.act();
            double reward = action == WAIT ? rest(1, 0.35, -8) : action == DROP ? drop() : send(action == HEDGE);
            agent.observe(new double[] {outcome.ordinal(), queue, tries, urgent ? 1 : 0}, reward, Ending.NONE);
            total += reward;
        }
        return total / cycles;
    }

    private double rest(int drained, double recovery, double reward) {
        outcome = Outcome.UNSENT;
        queue = Math.max(0, queue - drained);
        illness -= chance(recovery) && illness > 0 ? 1 : 0;
        return reward;
    }

    private double drop() {
        return finish(rest(2, 0.2, -10));
    }

    private double send(boolean hedged) {
        double spent =
                MILLISECONDS[illness] * (1 + 0.3 * queue) * Math.exp(0.3 * random.nextGaussian()) / (hedged ? 2 : 1);
        boolean served = chance((hedged ? HEDGED_SUCCESS : SUCCESS)[illness]);
        outcome = !served ? Outcome.FAILED : spent > 15 ? Outcome.SLOW : Outcome.QUICK;
        if (chance(hedged ? 0.7 : 0.15)) {
            queue = Math.min(FULL, queue + 1);
        } else if (chance(0.2)) {
            queue = Math.max(0, queue - 1);
        }
        illness += chance(0.03 + 0.05 * queue) && illness < 2 ? 1 : 0;
        return (served ? finish(urgent ? 60 : 30) : ++tries == MOST_TRIES ? finish(-30) : 0) - spent;
    }

    /** Moves on to the next request. */
    private double finish(double value) {
        tries = 0;
        urgent = random.nextInt(4) == 0;
        return value;
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
