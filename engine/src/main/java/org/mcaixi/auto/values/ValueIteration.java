package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Brings a fit's values up to date, one state or transition at a time. The latest states come first, so a change runs
 * back along a whole trajectory in one sweep.
 */
final class ValueIteration implements Persistent {
    /** A change of less than this share of the rewards' range is not passed on. */
    private static final double TOLERANCE = 1e-9;

    private static final double SMALLEST_VALUE = 1e-6;

    private final Fit fit;
    private final RewardRange rewards;
    private final Appraisal appraisal;

    /** The state that the latest episode began in. */
    private int start = NONE;

    /** The state that follows every true end. It is worth nothing, except to an optimist, who gets to start again. */
    private int end = NONE;

    /** The sweep's place: a state, and the next transition that is to hear of its change. */
    private int state;

    private int arrival = NONE;

    /** How many states in a row it has found unchanged. */
    private int calm;

    ValueIteration(Fit fit, RewardRange rewards, int actions) {
        this.fit = fit;
        this.rewards = rewards;
        this.appraisal = new Appraisal(actions);
    }

    void clear() {
        start = NONE;
        end = NONE;
        state = 0;
        arrival = NONE;
        calm = 0;
    }

    /** Hears that a cell has changed. */
    void disturb() {
        calm = 0;
    }

    /** Whether nothing is left to do. */
    boolean isCalm() {
        return calm >= fit.states.count();
    }

    void startFrom(int first) {
        start = first;
    }

    /** NONE if there is no room for it. */
    int enterEnd() {
        if (end == NONE && fit.hasRoom()) {
            Arrays.fill(appraisal.leaves, NONE);
            end = fit.states.add(appraisal.leaves);
            backUpEnd();
        }
        return end;
    }

    boolean isEnd(int candidate) {
        return candidate == end;
    }

    /** Takes one more step, and returns the work. */
    int sweep() {
        if (arrival != NONE) {
            fit.transitions.passBack(arrival, fit.discount());
            arrival = fit.transitions.nextArrival(arrival);
            return fit.costs.arrival();
        }
        state = (state == 0 ? fit.states.count() : state) - 1;
        calm++;
        backUp(state);
        if (fit.states.takeNews(state)) {
            arrival = fit.states.firstArrival(state);
            calm = 0;
        }
        return fit.costs.appraisal();
    }

    /** Sweeps until it is calm or has done this much work, and returns the work. */
    long sweep(long allowed) {
        long done = 0;
        while (done < allowed && !isCalm()) {
            done += sweep();
        }
        return done;
    }

    void backUp(int visited) {
        if (visited == end) {
            backUpEnd();
            return;
        }
        fit.states.locate(visited, appraisal.leaves);
        fit.averager.appraise(appraisal);
        update(visited, fit.bestValue(visited, appraisal), fit.uncertainty.bestOptimisticValue(visited, appraisal));
    }

    private void backUpEnd() {
        if (start != NONE && end != NONE) {
            update(end, 0, Tuning.RESTART * fit.states.optimisticValue(start));
        }
    }

    private void update(int visited, double value, double optimisticValue) {
        double optimisticTolerance = TOLERANCE * rewards.scale() / (1 - fit.discount());
        if (Math.abs(value - fit.states.value(visited)) > tolerance(value)
                || Math.abs(optimisticValue - fit.states.optimisticValue(visited)) > optimisticTolerance) {
            fit.states.set(visited, value, optimisticValue);
        }
    }

    /** It follows a small value down, so that one absurd reward does not make every other change seem negligible. */
    private double tolerance(double value) {
        return TOLERANCE * Math.min(rewards.scale(), Math.max(Math.abs(value), SMALLEST_VALUE * rewards.scale()));
    }

    /** What may be left undone in a value of about this size, with a margin. */
    double precision(double value) {
        return 10 * tolerance(value) / (1 - fit.discount());
    }

    @Override
    public void persist(Archive archive) {
        start = archive.keep(start);
        end = archive.keep(end);
        state = archive.keep(state);
        arrival = archive.keep(arrival);
        calm = archive.keep(calm);
    }
}
