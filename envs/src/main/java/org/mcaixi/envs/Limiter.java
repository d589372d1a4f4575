package org.mcaixi.envs;

import java.util.List;
import java.util.Locale;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/**
 * A limit on the requests in flight to a server, whose capacity and load jump now and then. A low limit wastes
 * throughput, and one above the capacity only adds latency.
 */
final class Limiter extends World {
    private static final int DECREASE = 0;
    private static final int INCREASE = 2;

    private static final int LATENCY = 0;
    private static final int QUEUE = 1;
    private static final int LIMIT = 2;

    private static final int MAX_LIMIT = 64;
    private static final double MAX_QUEUE = 40;
    private static final double KEPT_ON_DECREASE = 0.9;

    private static final double CHANCE_OF_JUMP = 0.001;
    private static final double MIN_CAPACITY = 10;
    private static final double MAX_CAPACITY = 45;
    private static final double MIN_LOAD = 20;
    private static final double MAX_LOAD = 60;

    private static final double BASE_MS = 10;
    private static final double JITTER = 0.08;
    private static final double TARGET_MS = 12;
    private static final double COST_OF_A_LATE_MS = 0.1;
    private static final double REQUESTS_A_REWARD = 25;

    private int limit = 16;
    private double capacity = 24;
    private double load = 40;
    private double queue;

    Limiter(long seed) {
        super(Spec.ofFields(3, List.of(Field.real("latency_ms"), Field.real("queue"), Field.real("limit"))), seed);
    }

    @Override
    double play(int action) {
        if (action == DECREASE) {
            limit = Math.max(1, (int) (limit * KEPT_ON_DECREASE));
        } else if (action == INCREASE) {
            limit = Math.min(MAX_LIMIT, limit + 1);
        }
        if (random.chance(CHANCE_OF_JUMP)) {
            capacity = random.nextDouble(MIN_CAPACITY, MAX_CAPACITY);
            load = random.nextDouble(MIN_LOAD, MAX_LOAD);
        }
        double arrivals = Math.max(0, load + Math.sqrt(load) * random.nextGaussian());
        double waiting = queue + arrivals;
        double inFlight = Math.min(limit, waiting);
        double served = Math.min(inFlight, capacity);
        double latency = BASE_MS * Math.max(1, inFlight / capacity) * StrictMath.exp(JITTER * random.nextGaussian());
        queue = Math.min(MAX_QUEUE, waiting - served);

        fields[LATENCY] = latency;
        fields[QUEUE] = queue;
        fields[LIMIT] = limit;
        return served / REQUESTS_A_REWARD - COST_OF_A_LATE_MS * Math.max(0, latency - TARGET_MS);
    }

    @Override
    public String render() {
        return String.join(
                "\n",
                gauge("load", load, MAX_LIMIT),
                gauge("capacity", capacity, MAX_LIMIT),
                gauge("limit", limit, MAX_LIMIT),
                gauge("queue", queue, MAX_QUEUE),
                gauge("latency", fields[LATENCY], 2 * TARGET_MS) + " ms");
    }

    private static String gauge(String name, double value, double full) {
        return String.format(Locale.ROOT, "%-8s  %s %.0f", name, Pictures.bar(value / full), value);
    }

    @Override
    int[] state() {
        return new int[] {limit - 1};
    }

    @Override
    int[] stateBounds() {
        return new int[] {MAX_LIMIT};
    }

    @Override
    void setState(int[] state) {
        limit = state[0] + 1;
    }

    @Override
    double[] realState() {
        return new double[] {capacity, load, queue};
    }

    @Override
    void setRealState(double[] state) {
        capacity = state[0];
        load = state[1];
        queue = state[2];
    }

    @Override
    boolean isPossible() {
        return capacity >= MIN_CAPACITY && load >= MIN_LOAD && queue >= 0;
    }
}
