package org.mcaixi.envs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/**
 * A router over backends whose success rates drift. The log odds of each is an Ornstein-Uhlenbeck process, with a
 * standard deviation of 1.
 */
final class Router extends World {
    private static final int BACKENDS = 4;
    private static final double MEAN_LOG_ODDS = 1;

    /** One over the correlation time, which is 5,000 requests. */
    private static final double DRIFT = 0.0002;

    private final double[] logOdds = new double[BACKENDS];

    /** Kept only to be drawn. */
    private int chosen;

    Router(long seed) {
        super(Spec.ofFields(BACKENDS, List.of(Field.discrete("success", 2))), seed);
        Arrays.setAll(logOdds, backend -> MEAN_LOG_ODDS + random.nextGaussian());
    }

    @Override
    double play(int action) {
        chosen = action;
        double success = random.chance(successRate(action)) ? 1 : 0;
        for (int backend = 0; backend < BACKENDS; backend++) {
            logOdds[backend] +=
                    DRIFT * (MEAN_LOG_ODDS - logOdds[backend]) + Math.sqrt(2 * DRIFT) * random.nextGaussian();
        }
        fields[0] = success;
        return success;
    }

    private double successRate(int backend) {
        return 1 / (1 + StrictMath.exp(-logOdds[backend]));
    }

    @Override
    public String render() {
        return IntStream.range(0, BACKENDS)
                .mapToObj(backend -> String.format(
                        Locale.ROOT,
                        "%s backend %d  %s %.0f%%",
                        backend == chosen ? ">" : " ",
                        backend,
                        Pictures.bar(successRate(backend)),
                        100 * successRate(backend)))
                .collect(Collectors.joining("\n"));
    }

    @Override
    int[] state() {
        return new int[] {chosen};
    }

    @Override
    int[] stateBounds() {
        return new int[] {BACKENDS};
    }

    @Override
    void setState(int[] state) {
        chosen = state[0];
    }

    @Override
    double[] realState() {
        return logOdds.clone();
    }

    @Override
    void setRealState(double[] state) {
        System.arraycopy(state, 0, logOdds, 0, BACKENDS);
    }
}
