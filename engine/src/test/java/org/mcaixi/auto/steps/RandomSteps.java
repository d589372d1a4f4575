package org.mcaixi.auto.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** Random specs, and histories that keep to them. */
public final class RandomSteps {
    private static final int[] ACTIONS = {1, 2, 3, 64, 65, 1024};
    private static final int[] VALUES = {1, 2, 3, 62, 63, 64, 256, Integer.MAX_VALUE};

    private RandomSteps() {}

    /** Of any shape that packing treats in a way of its own. */
    public static EnvironmentSpec spec(SplitMix random) {
        int actions = ACTIONS[random.nextInt(ACTIONS.length)];
        if (random.chance(0.2)) {
            return EnvironmentSpec.of(actions, random.nextInt(Long.SIZE + 1), 0, 1)
                    .withEpisodes();
        }
        List<FieldSpec> fields = IntStream.range(0, random.nextInt(random.chance(0.5) ? 5 : 100))
                .mapToObj(index -> random.chance(0.3)
                        ? FieldSpec.real("f" + index)
                        : FieldSpec.discrete("f" + index, VALUES[random.nextInt(VALUES.length)]))
                .toList();
        return EnvironmentSpec.ofFields(actions, fields).withEpisodes();
    }

    /** Episodes of about twenty moves, in which actions, observations and rewards often repeat. */
    public static List<Step> history(EnvironmentSpec spec, int length, SplitMix random) {
        Inputs inputs = new Inputs(spec);
        List<Step> steps = new ArrayList<>();
        Step last = new Step(inputs.count(), spec.actions());
        last.kind = Step.Kind.TERMINATION;
        while (steps.size() < length) {
            Step step = new Step(inputs.count(), spec.actions());
            step.kind = kindAfter(last.kind, random);
            boolean stays = random.chance(0.4);
            double density = random.chance(0.5) ? 1 : 0.05;
            for (int input = 0; input < inputs.count(); input++) {
                int fresh = random.chance(density) ? value(inputs.field(input), random) : 0;
                step.observation[input] = stays ? last.observation[input] : fresh;
            }
            if (step.kind.hasAction()) {
                step.action = random.chance(0.6) ? last.action : random.nextInt(spec.actions());
                step.reward = random.chance(0.5) ? last.reward : random.nextGaussian();
                maskOthers(step, random.chance(0.3) ? spec.actions() : 0, random);
            }
            steps.add(step);
            last = step;
        }
        return steps;
    }

    private static Step.Kind kindAfter(Step.Kind last, SplitMix random) {
        if (last == Step.Kind.TERMINATION || last == Step.Kind.TRUNCATION) {
            return random.chance(0.8) ? Step.Kind.BEGINNING : Step.Kind.RESUMPTION;
        }
        return random.chance(0.95) ? Step.Kind.MOVE : random.chance(0.5) ? Step.Kind.TERMINATION : Step.Kind.TRUNCATION;
    }

    private static int value(FieldSpec field, SplitMix random) {
        return field.isReal() ? RealCode.of(random.nextGaussian()) : random.nextInt(field.values());
    }

    private static void maskOthers(Step step, int actions, SplitMix random) {
        for (int action = 0; action < actions; action++) {
            step.masked[action / Long.SIZE] |= action != step.action && random.chance(0.5) ? 1L << action : 0;
        }
    }

    /** Fills a buffer as the log or the host would. */
    public static void copy(Step from, Step into) {
        into.kind = from.kind;
        into.actor = from.actor;
        into.action = from.action;
        into.reward = from.reward;
        System.arraycopy(from.observation, 0, into.observation, 0, from.observation.length);
        System.arraycopy(from.masked, 0, into.masked, 0, from.masked.length);
    }
}
