package org.mcaixi.bench.hosting;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.mcaixi.Actor;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/** A service that fills an agent's budget soon: its steps are wide, and each tenant has a best action of its own. */
final class WideService implements Client {
    private static final int ACTIONS = 8;
    private static final int TENANTS = 4_000;
    private static final int GAUGES = 24;

    private static final Spec SPEC = wideSpec();

    private final SplittableRandom random;
    private final double[] fields = new double[1 + GAUGES];
    private double reward;

    WideService(long seed) {
        this.random = new SplittableRandom(seed);
    }

    private static Spec wideSpec() {
        List<Field> all = new ArrayList<>(List.of(Field.discrete("tenant", TENANTS)));
        for (int gauge = 0; gauge < GAUGES; gauge++) {
            all.add(Field.real("gauge " + gauge));
        }
        return Spec.ofFields(ACTIONS, all);
    }

    @Override
    public Spec spec() {
        return SPEC;
    }

    @Override
    public void ready(Actor actor) {}

    @Override
    public void step(int action) {
        reward = (action == (int) fields[0] % ACTIONS ? 1 : 0) + fields[1 + action];
        fields[0] = random.nextInt(TENANTS);
        for (int gauge = 1; gauge <= GAUGES; gauge++) {
            fields[gauge] = random.nextDouble();
        }
    }

    @Override
    public void tell(Actor actor) {
        actor.observe(fields, reward, Ending.NONE);
    }
}
