package org.mcaixi.cli.version2;

import java.util.List;
import java.util.Random;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/**
 * Bring a kiln to the temperature that a glaze needs, and fire it. It has a real field that leaves its bounds, a field
 * too large for one symbol, real rewards, both kinds of ending, and an action that is masked while the door is open.
 */
final class Kiln extends Host {
    private static final int FIRE = 2;
    private static final int[] GLAZES = {37, 199};
    private static final double[] TARGETS = {30, 70};
    private static final int STEP_LIMIT = 12;

    private final Random random;
    private int order;
    private int steps;

    Kiln(long seed) {
        super(Spec.ofFields(
                        3,
                        List.of(
                                Field.real("temperature", 0, 100, 5),
                                Field.discrete("glaze", 200),
                                Field.discrete("door", 2)))
                .withEpisodes());
        this.random = new Random(seed);
    }

    @Override
    void reset() {
        order = random.nextInt(GLAZES.length);
        steps = 0;
        fields[0] = 120 * random.nextDouble() - 10;
        fields[1] = GLAZES[order];
        fields[2] = 1;
    }

    @Override
    boolean offers(int action) {
        return action != FIRE || fields[2] == 0;
    }

    @Override
    void step(int action) {
        if (action == FIRE) {
            reward = 1 - Math.abs(fields[0] - TARGETS[order]) / 25;
            ending = Ending.TERMINATED;
        } else {
            fields[0] += (action == 0 ? -1 : 1) * (15 + 10 * random.nextDouble());
            fields[2] = random.nextInt(5) == 0 ? 1 : 0;
            reward = -0.05;
            ending = ++steps == STEP_LIMIT ? Ending.TRUNCATED : Ending.NONE;
        }
    }
}
