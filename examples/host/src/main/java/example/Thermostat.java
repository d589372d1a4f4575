package example;

import java.util.SplittableRandom;
import org.mcaixi.Environment;
import org.mcaixi.Spec;

/**
 * A room that cools unless it is heated. The agent reads its temperature, 0 to 7, and is paid for keeping it at 4 or 5.
 */
final class Thermostat implements Environment {
    private static final Spec SPEC = Spec.of(2, 3, 0, 1);

    private final SplittableRandom weather = new SplittableRandom(1);
    private int temperature;

    @Override
    public Spec spec() {
        return SPEC;
    }

    @Override
    public void step(int action) {
        if (weather.nextInt(10) > 0) {
            temperature = Math.max(0, Math.min(7, temperature + (action == 1 ? 1 : -1)));
        }
    }

    @Override
    public long observation() {
        return temperature;
    }

    @Override
    public double reward() {
        return temperature == 4 || temperature == 5 ? 1 : 0;
    }
}
