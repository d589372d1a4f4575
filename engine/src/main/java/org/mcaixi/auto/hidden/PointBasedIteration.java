package org.mcaixi.auto.hidden;

import java.util.Arrays;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Pineau, Gordon and Thrun's point-based value iteration, one action of one point at a time. */
final class PointBasedIteration implements Persistent {

    /** The squared distance within which a belief is no new point. */
    private static final float NEAR = 3e-4f;

    /** Values are settled once their changes differ by less than this share of the rewards' range. */
    private static final float SETTLED = 1e-4f;

    private final Matrix points;
    private final Plan next;
    private final Backup backup = new Backup();
    private final float[] vector = new float[Model.MOST_STATES];

    private int sweeps;
    private int point;
    private int action;
    private int bestAction;
    private double bestValue;
    private double leastChange;
    private double greatestChange;

    PointBasedIteration(RowSupply supply) {
        this.points = new Matrix(supply, HiddenTuning.POINTS);
        this.next = new Plan(supply);
    }

    /** Starts with no points, and with a plan by which nothing has any value. */
    void begin(Theory theory) {
        Model model = theory.model;
        points.reset(0, model.states);
        Arrays.fill(vector, 0);
        theory.plan.clear(model.states);
        theory.plan.add(vector);
        sweeps = 0;
        beginSweep(model);
    }

    int points() {
        return points.height();
    }

    /** Takes a belief as a point if there is room and no point is near it. Returns the work. */
    int offer(float[] belief, int states) {
        int likeliest = Vectors.greatest(belief, states);
        int work = states + points();
        for (int index = 0; index < points(); index++) {
            float[] known = points.rows[index];
            float gap = known[likeliest] - belief[likeliest];
            if (gap * gap < NEAR) {
                work += states;
                if (distance(known, belief, states) < NEAR) {
                    return work;
                }
            }
        }
        if (points() < HiddenTuning.POINTS) {
            points.resize(points() + 1, states);
            System.arraycopy(belief, 0, points.rows[points() - 1], 0, states);
        }
        return work;
    }

    private static float distance(float[] first, float[] second, int states) {
        float distance = 0;
        for (int state = 0; state < states; state++) {
            distance += (first[state] - second[state]) * (first[state] - second[state]);
        }
        return distance;
    }

    boolean isDone() {
        return sweeps >= HiddenTuning.SWEEPS;
    }

    /** Returns the work. */
    int advance(Theory theory, double rewardRange) {
        Model model = theory.model;
        backup.work = 20;
        float[] belief = points.rows[point];
        if (action < model.alphabet.actions) {
            float value = backup.actionValue(theory, belief, action);
            if (action == 0 || value > bestValue) {
                bestValue = value;
                bestAction = action;
            }
            action++;
            return backup.work;
        }
        double change = bestValue - backup.value(model, theory.plan, belief);
        leastChange = Math.min(leastChange, change);
        greatestChange = Math.max(greatestChange, change);
        double tolerance = SETTLED * rewardRange;
        if (next.size() == 0
                || (next.size() < Plan.MOST_VECTORS && bestValue > backup.value(model, next, belief) + tolerance)) {
            backup.vector(theory, belief, bestAction, vector);
            next.add(vector);
        }
        action = 0;
        if (++point == points()) {
            endSweep(theory, tolerance);
        }
        return backup.work;
    }

    /** In a life without ends, a change that all beliefs share goes on for ever, and is added at once (MacQueen). */
    private void endSweep(Theory theory, double tolerance) {
        Model model = theory.model;
        Plan plan = theory.plan;
        plan.copyFrom(next);
        boolean endless = true;
        for (int outcome = 0; outcome < model.outcomes; outcome++) {
            endless &= !model.alphabet.ends(outcome);
        }
        double shared = endless ? (leastChange + greatestChange) / 2 : 0;
        boolean settled = Math.max(greatestChange - shared, shared - leastChange) <= tolerance;
        sweeps = settled ? HiddenTuning.SWEEPS : sweeps + 1;
        if (isDone()) {
            plan.raise((float) (shared * theory.discount / (1 - theory.discount)));
        }
        backup.work += 30 * (model.states + plan.size());
        beginSweep(model);
    }

    private void beginSweep(Model model) {
        next.clear(model.states);
        point = 0;
        action = 0;
        leastChange = Double.POSITIVE_INFINITY;
        greatestChange = Double.NEGATIVE_INFINITY;
    }

    long floats() {
        return points.size() + next.floats();
    }

    @Override
    public void persist(Archive archive) {
        points.persist(archive);
        next.persist(archive);
        sweeps = archive.keep(sweeps);
        point = archive.keep(point);
        action = archive.keep(action);
        bestAction = archive.keep(bestAction);
        bestValue = archive.keep(bestValue);
        leastChange = archive.keep(leastChange);
        greatestChange = archive.keep(greatestChange);
    }
}
