package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.auto.steps.RandomSteps;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** Whoever chose the actions, no value lies beyond what the rewards allow. */
class BoundedValuesTest {
    private static final double[] DISCOUNTS = {0, 0.5, 0.9, 0.99, 0.9999, 1};
    private static final int STEPS = 1000;

    /** A random spec, and what a deterministic rule did in a world of that spec. */
    private record RuledLog(List<Field> fields, int actions, double discount, List<Step> steps) {
        static RuledLog draw(long seed) {
            SplitMix random = new SplitMix(seed);
            List<Field> fields = IntStream.range(0, 1 + random.nextInt(4))
                    .mapToObj(index -> random.chance(0.4)
                            ? Field.real("f" + index)
                            : Field.discrete("f" + index, 2 + random.nextInt(8)))
                    .toList();
            RuledLog log = new RuledLog(
                    fields, 2 + random.nextInt(4), DISCOUNTS[(int) seed % DISCOUNTS.length], new ArrayList<>());
            log.steps.addAll(RandomSteps.history(log.spec(), STEPS, random));
            log.applyRule(random);
            return log;
        }

        /** The rule goes by its last action and one input. Some worlds never end, or pay only on one side of 0. */
        private void applyRule(SplitMix random) {
            long rule = random.nextLong();
            double offset = 10 * (random.nextInt(3) - 1);
            double outlier =
                    random.chance(0.5) ? 0 : (random.chance(0.5) ? 1 : -1) * Math.pow(10, 3 + random.nextInt(27));
            boolean ends = random.chance(0.5);
            for (int time = 1; time < steps.size(); time++) {
                Step last = steps.get(time - 1);
                Step step = steps.get(time);
                int seen = fields.get(0).isReal() ? Integer.signum(last.observation[0]) : last.observation[0];
                step.action = (int) SplitMix.below(SplitMix.at(rule, 16L * last.action + seen), actions);
                step.masked[0] &= ~(1L << step.action);
                step.reward = random.chance(0.003) && outlier != 0 ? outlier : offset + (seen + step.action) % 2;
                step.kind = step.terminates() && !ends ? Step.Kind.TRUNCATION : step.kind;
            }
        }

        EnvironmentSpec spec() {
            List<FieldSpec> specs = fields.stream()
                    .map(field -> field.isReal()
                            ? FieldSpec.real(field.name())
                            : FieldSpec.discrete(field.name(), field.values()))
                    .toList();
            return EnvironmentSpec.ofFields(actions, specs).withEpisodes();
        }

        double[] observation(Step step) {
            return IntStream.range(0, fields.size())
                    .mapToDouble(input -> fields.get(input).isReal()
                            ? RealCode.value(step.observation[input])
                            : step.observation[input])
                    .toArray();
        }
    }

    /** The rewards so far, with the 0 that follows a true end. */
    private double lowest;

    private double highest;

    static LongStream seeds() {
        return LongStream.range(0, 18);
    }

    private void see(double reward) {
        lowest = Math.min(lowest, reward);
        highest = Math.max(highest, reward);
    }

    private void assertAllowed(double value, double discount) {
        double rounding = 1e-9 * (highest - lowest);
        if (!(value >= (lowest - rounding) / (1 - discount) && value <= (highest + rounding) / (1 - discount))) {
            fail("a value of %s from rewards of %s to %s under a discount of %s", value, lowest, highest, discount);
        }
    }

    private void assertKnownAreAllowed(DoubleStream values, double discount) {
        values.filter(value -> !Double.isNaN(value)).forEach(value -> assertAllowed(value, discount));
    }

    /** A third of the lives have so little room that they forget, and that their fits lack states and transitions. */
    @ParameterizedTest
    @MethodSource("seeds")
    void inAnyFitAtAnyTime(long seed) {
        RuledLog log = RuledLog.draw(seed);
        Workbench bench = seed / DISCOUNTS.length == 1
                ? new Workbench(log.spec(), log.discount(), 1000, 1 << 14)
                : new Workbench(log.spec(), log.discount());
        ValueLearners learners = new ValueLearners(bench.pages, bench.spec, seed);
        Appraisal appraisal = new Appraisal(log.actions());
        for (Step step : log.steps()) {
            if (!bench.take(step)) {
                continue;
            }
            see(step.reward);
            learners.learn(bench.move, Outlook.LONG, Outlook.LONG);
            for (Outlook outlook : Outlook.ALL) {
                Fit fit = learners.fit(outlook);
                fit.appraise(bench.move.to, appraisal);
                assertKnownAreAllowed(Arrays.stream(appraisal.values), fit.discount());
                for (int state = 0; state < fit.states.count(); state++) {
                    assertAllowed(fit.states.value(state), fit.discount());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {20, 21, 22, 26, 27, 28})
    void inWhatTheHostIsShown(long seed) {
        RuledLog log = RuledLog.draw(seed);
        Agent agent = Agent.builder(Spec.ofFields(log.actions(), log.fields()).withEpisodes())
                .preset(Settings::auto)
                .discount(log.discount())
                .build();
        for (Step step : log.steps()) {
            if (!step.kind.hasAction()) {
                agent.beginEpisode(log.observation(step));
                continue;
            }
            assertAllowed(agent.actionValue(agent.act()), log.discount());
            agent.replaceAction(step.action);
            agent.observe(log.observation(step), step.reward, step.terminates() ? Ending.TERMINATED : Ending.NONE);
            see(step.reward);
        }
        assertThat(agent.insight(1000).orElseThrow().states())
                .isNotEmpty()
                .allSatisfy(state -> assertKnownAreAllowed(
                        state.values().stream().mapToDouble(Double::doubleValue), log.discount()));
    }
}
