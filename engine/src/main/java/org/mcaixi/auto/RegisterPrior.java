package org.mcaixi.auto;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * How likely a question is to be about each register: the more often the last forest asked about it, the likelier, as
 * in a Chinese restaurant process. What has proved itself in one place is then preferred elsewhere to a register that
 * merely agrees with it on the steps seen so far.
 */
final class RegisterPrior implements Persistent {
    /** The registers' own costs count as this many questions. */
    private static final double CONCENTRATION = 1;

    private final double[] weights;
    private final double[] costs;
    private final long[] asked;

    RegisterPrior(RegisterLayout layout) {
        this.weights = layout.registers.stream()
                .mapToDouble(register -> Math.exp(-register.cost()))
                .toArray();
        this.costs = new double[weights.length];
        this.asked = new long[weights.length];
    }

    /** In nats; while nothing has been asked, the register's own cost. */
    double cost(int register) {
        return costs[register];
    }

    void count(int register) {
        asked[register]++;
    }

    /** Takes the costs from the questions counted since the last time. */
    void renew() {
        double weightSum = 0;
        long questions = 0;
        for (int register = 0; register < weights.length; register++) {
            weightSum += weights[register];
            questions += asked[register];
        }
        double mean = (double) questions / weightSum + CONCENTRATION;
        for (int register = 0; register < weights.length; register++) {
            costs[register] = Math.log(mean / ((double) asked[register] + CONCENTRATION * weights[register]));
        }
        Arrays.fill(asked, 0);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(costs);
        archive.keep(asked);
    }
}
