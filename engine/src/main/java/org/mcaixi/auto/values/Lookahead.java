package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Forest.TABLE;
import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import java.util.function.Supplier;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Planner;

/**
 * Simulates the counted transitions, to find what value iteration has not yet passed back to the present. A simulation
 * takes the next action on offer, goes on greedily to the horizon, and sums by how much each state is now worth more
 * than its predecessor was told. So it has none of the noise of drawn returns, and finds nothing once values are calm.
 */
public final class Lookahead implements Planner {
    private final Supplier<Fit> fits;
    private final Appraisal present;
    private final ActionMask mask;
    private final int horizon;
    private final SplitMix random = new SplitMix(0);
    private final Appraisal reached;
    private final long[] visits;
    private final double[] gains;
    private int action;

    /** @param present the appraisal, by the supplied fit, of the context that is being decided in */
    public Lookahead(Supplier<Fit> fits, Appraisal present, ActionMask mask, int horizon) {
        this.fits = fits;
        this.present = present;
        this.mask = mask;
        this.horizon = horizon;
        this.reached = new Appraisal(present.values.length);
        this.visits = new long[present.values.length];
        this.gains = new double[present.values.length];
    }

    @Override
    public void restart(long seed) {
        random.setState(seed);
        action = random.nextInt(visits.length);
        Arrays.fill(visits, 0);
        Arrays.fill(gains, 0);
    }

    @Override
    public void simulate() {
        do {
            action = action + 1 == visits.length ? 0 : action + 1;
        } while (mask.hides(action));
        visits[action]++;
        gains[action] += gain(fits.get());
    }

    private double gain(Fit fit) {
        Appraisal here = present;
        int taken = action;
        double gain = 0;
        double weight = 1;
        for (int step = 1; step < horizon && taken != NONE && here.leaves[TABLE] != NONE; step++) {
            int transition = fit.transitions.draw(here.leaves[TABLE], taken, random);
            if (transition == NONE || fit.iteration.isEnd(fit.transitions.destination(transition))) {
                break;
            }
            int state = fit.transitions.destination(transition);
            here = reached;
            fit.states.locate(state, here.leaves);
            fit.averager.appraise(here);
            weight *= fit.discount();
            gain += weight * (fit.bestValue(state, here) - fit.transitions.passedValue(transition));
            taken = fit.bestAction(state, here);
        }
        return gain;
    }

    /** What all the gains share says nothing of which action is best, and would favour those that were simulated. */
    @Override
    public void report(ActionValues values) {
        long simulations = 0;
        double total = 0;
        for (int each = 0; each < visits.length; each++) {
            simulations += visits[each];
            total += gains[each];
        }
        Fit fit = fits.get();
        for (int each = 0; each < visits.length; each++) {
            if (visits[each] > 0) {
                double gain = gains[each] / (double) visits[each] - total / (double) simulations;
                values.add(each, visits[each], (double) visits[each] * fit.bounded(present.values[each] + gain));
            }
        }
    }
}
