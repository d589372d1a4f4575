package org.mcaixi.auto;

import java.util.List;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.spec.Percept;
import org.mcaixi.store.WordArray;

/** A world for tests of policies, with masks, in which the past matters and the rewards drift. */
final class Drill {
    static final int ACTIONS = 3;

    /** The first is learnt in a table, and the second by shared trees alone. */
    enum Shape {
        BITS(EnvironmentSpec.of(ACTIONS, 2, -9, 9)),
        FIELDS(EnvironmentSpec.ofFields(ACTIONS, List.of(FieldSpec.discrete("cue", 4), FieldSpec.real("level")))
                .withEpisodes());

        @SuppressWarnings("ImmutableEnumChecker") // A spec never changes.
        final EnvironmentSpec spec;

        Shape(EnvironmentSpec spec) {
            this.spec = spec;
        }
    }

    final ActionMask mask = new ActionMask(ACTIONS);
    final Percept percept;

    private final EnvironmentSpec spec;
    private final SplitMix random;
    private final ActionValues seeded = new ActionValues(ACTIONS);
    private int earlier;
    private int cue;
    private double level;
    private int favoured;
    private boolean starts = true;

    Drill(Shape shape, long seed) {
        this.spec = shape.spec;
        this.percept = new Percept(spec);
        this.random = new SplitMix(seed);
    }

    static AutoAgent taught(Shape shape, int cycles) {
        AutoAgent agent = new AutoAgent(new AutoOptions(shape.spec, 0.9, Ingredient.NOTHING, 1, 0, false));
        new Drill(shape, 1).teach(agent, cycles, 1);
        return agent;
    }

    /** @param scale of the rewards, from 1 to 3 */
    void teach(AutoAgent agent, int cycles, int scale) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            if (begins()) {
                agent.perception.begin(agent.own, percept);
            }
            int action = decide(agent, agent.own, random);
            step(action, scale);
            agent.perception.complete(agent.own, action, mask, percept, true);
        }
    }

    /** As {@code actNow} does. */
    int decide(AutoAgent agent, History history, SplitMix generator) {
        int proposed = agent.propose(history, mask, seeded, generator);
        double[] values = {value(0), value(1), value(2)};
        return agent.decide(history, proposed == WordArray.NONE ? mask.best(values, generator) : proposed);
    }

    double value(int action) {
        return seeded.value(action);
    }

    /** Draws the next mask, and says whether a history starts with the {@link #percept}. */
    boolean begins() {
        mask.offerOnly(new boolean[] {true, random.chance(0.9), true});
        boolean begins = starts;
        starts = false;
        return begins;
    }

    void step(int action, int scale) {
        int reward = (action == earlier % ACTIONS ? 2 : -1) + (action == favoured && level > -1 ? 1 : 0);
        favoured = random.chance(0.01) ? random.nextInt(ACTIONS) : favoured;
        earlier = cue;
        cue = random.nextInt(4);
        starts = spec.hasEpisodes() && random.chance(0.1);
        if (spec.hasFields()) {
            level = random.nextGaussian();
            percept.withObservation(new double[] {cue, level});
        } else {
            percept.withObservation(cue);
        }
        percept.withReward(reward * scale, starts, starts);
    }
}
