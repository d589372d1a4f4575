package org.mcaixi.envs;

import java.util.List;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/** A circuit breaker before a backend that is secretly up, degraded or down. Only a request shows which. */
final class Breaker extends World {
    private static final int SHED = 1;
    private static final int SEND_WITH_RETRY = 2;

    private static final int OK = 0;
    private static final int OK_ON_RETRY = 1;
    private static final int FAILED = 2;
    private static final int NOT_SENT = 3;
    private static final List<String> OUTCOMES = List.of("ok", "ok on the retry", "failed", "not sent");

    private static final double FAILURE_COST = 2;
    private static final double RETRY_COST = 0.5;

    /** The backend's states. The tables below have an entry for each. */
    private static final List<String> HEALTHS = List.of("up", "degraded", "down");

    private static final double[] SUCCEEDS = {0.98, 0.6, 0.02};

    /** The chances that it is next up, and next degraded. Otherwise it is down. */
    private static final double[] TURNS_UP = {0.99, 0.02, 0.015};

    private static final double[] TURNS_DEGRADED = {0.007, 0.965, 0.005};

    private int health;

    Breaker(long seed) {
        super(Spec.ofFields(3, List.of(Field.discrete("outcome", OUTCOMES.size()))), seed);
    }

    @Override
    double play(int action) {
        // Both are drawn whatever the action, so that it cannot shift the later draws.
        boolean tryWorks = random.chance(SUCCEEDS[health]);
        boolean retryWorks = random.chance(SUCCEEDS[health]);
        double draw = random.nextDouble();
        health = draw < TURNS_UP[health] ? 0 : draw < TURNS_UP[health] + TURNS_DEGRADED[health] ? 1 : 2;

        if (action == SHED) {
            return show(NOT_SENT, 0);
        }
        if (tryWorks) {
            return show(OK, 1);
        }
        if (action != SEND_WITH_RETRY) {
            return show(FAILED, -FAILURE_COST);
        }
        return retryWorks ? show(OK_ON_RETRY, 1 - RETRY_COST) : show(FAILED, -FAILURE_COST - RETRY_COST);
    }

    private double show(int outcome, double reward) {
        fields[0] = outcome;
        return reward;
    }

    @Override
    public String render() {
        return "backend  " + Pictures.bar(SUCCEEDS[health]) + " " + HEALTHS.get(health) + "\nrequest  "
                + OUTCOMES.get((int) fields[0]);
    }

    @Override
    int[] state() {
        return new int[] {health};
    }

    @Override
    int[] stateBounds() {
        return new int[] {HEALTHS.size()};
    }

    @Override
    void setState(int[] state) {
        health = state[0];
    }
}
