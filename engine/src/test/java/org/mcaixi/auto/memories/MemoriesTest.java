package org.mcaixi.auto.memories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.auto.memories.Feature.UNKNOWN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RandomSteps;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.store.JournaledPages;

/** Each memory against what its features' names say, worked out anew from the whole history at every step. */
class MemoriesTest {
    private static final int ACTIONS = 3;
    private static final List<FieldSpec> FIELDS =
            List.of(FieldSpec.discrete("door", 3), FieldSpec.real("heat"), FieldSpec.discrete("lamp", 2));
    private static final EnvironmentSpec SPEC =
            EnvironmentSpec.ofFields(ACTIONS, FIELDS).withEpisodes();
    private static final int HEAT = 1;
    private static final int LAGS = 6;

    private final Inputs inputs = new Inputs(SPEC);
    private final RewardRange rewards = new RewardRange();
    private final Memories memories = new Memories(inputs, ACTIONS, true, rewards, Ingredient.NOTHING);
    private final List<Step> steps = RandomSteps.history(SPEC, 1500, new SplitMix(1));
    /** The start of the present history, and the moves since. */
    private final List<Step> past = new ArrayList<>();

    MemoriesTest() {
        steps.forEach(new StepLog(new JournaledPages(), inputs, ACTIONS, rewards, 1 << 20)::append);
    }

    private void assertAlways(String name, IntSupplier expected) {
        int feature = IntStream.range(0, memories.featureCount())
                .filter(index -> memories.feature(index).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no feature is named " + name));
        int[] context = memories.newContext();
        for (Step step : steps) {
            if (!step.kind.hasAction()) {
                past.clear();
            }
            past.add(step);
            memories.follow(context, step);
            assertThat(context[feature]).as(name).isEqualTo(expected.getAsInt());
        }
    }

    private int now() {
        return past.size() - 1;
    }

    private int input(int time, int input) {
        return time < 0 ? UNKNOWN : past.get(time).observation[input];
    }

    private int action(int time) {
        return time < 1 ? UNKNOWN : past.get(time).action;
    }

    private boolean lookAlike(int time, int other) {
        return Arrays.equals(past.get(time).observation, past.get(other).observation);
    }

    /** The latest move, up to a time, at which something held; else 0, the start. */
    private int latest(int upTo, IntPredicate holds) {
        return IntStream.rangeClosed(1, upTo).filter(holds).max().orElse(0);
    }

    private static String ago(int lag) {
        return lag == 1 ? " 1 cycle ago" : " " + lag + " cycles ago";
    }

    @Test
    void lags() {
        IntStream.rangeClosed(1, LAGS).forEach(lag -> {
            assertAlways("door" + ago(lag), () -> input(now() - lag, 0));
            assertAlways("heat" + ago(lag), () -> input(now() - lag, HEAT));
            assertAlways("the action" + ago(lag), () -> action(now() + 1 - lag));
        });
        IntStream.rangeClosed(1, 3)
                .forEach(lag -> assertAlways(
                        "the reward" + ago(lag),
                        () -> lag > now() ? UNKNOWN : RealCode.of(past.get(now() + 1 - lag).reward)));
        assertAlways(
                "the cycles since the same observation",
                () -> IntStream.rangeClosed(1, Math.min(LAGS, now()))
                        .filter(lag -> lookAlike(now(), now() - lag))
                        .findFirst()
                        .orElse(now() == 0 ? UNKNOWN : LAGS + 1));
    }

    @ParameterizedTest
    @CsvSource({"door,0", "lamp,2"})
    void changes(String name, int input) {
        IntUnaryOperator beforeChange = upTo -> latest(upTo, time -> input(time, input) != input(time - 1, input)) - 1;
        assertAlways("the last different " + name, () -> input(beforeChange.applyAsInt(now()), input));
        assertAlways(
                "the last but one different " + name,
                () -> input(beforeChange.applyAsInt(beforeChange.applyAsInt(now())), input));
    }

    @Test
    void firstObservation() {
        assertAlways("the first door", () -> past.get(0).kind == Step.Kind.BEGINNING ? input(0, 0) : UNKNOWN);
        assertAlways("the first lamp", () -> past.get(0).kind == Step.Kind.BEGINNING ? input(0, 2) : UNKNOWN);
    }

    @Test
    void runs() {
        assertRun("the last action", this::now);
        assertRun("the last different action", () -> startOfRun(now()) - 1);
        assertAlways("heat under the last different action", () -> input(startOfRun(now()) - 1, HEAT));
    }

    private void assertRun(String action, IntSupplier end) {
        assertAlways(action, () -> action(end.getAsInt()));
        assertAlways("the repeats of " + action, () -> repeats(end.getAsInt()));
        assertAlways("the agreement under " + action, () -> agreement(end.getAsInt()));
    }

    private int startOfRun(int end) {
        return latest(end, time -> action(time) != action(time - 1));
    }

    private int repeats(int end) {
        return end < 1 ? UNKNOWN : Math.min(15, end - startOfRun(end) + 1);
    }

    /** Each move is a vote for its observation, and a change of observation turns the earlier votes round. */
    private int agreement(int end) {
        int lead = 0;
        for (int time = startOfRun(end); time >= 1 && time <= end; time++) {
            lead = Math.min(7, 1 + (lookAlike(time, time - 1) ? lead : -lead));
        }
        return end < 1 ? UNKNOWN : lead + 7;
    }

    @Test
    void clocks() {
        double quarter = (rewards.highest() - rewards.lowest()) / 4;
        assertAlways(
                "the cycles since the episode began", () -> past.get(0).kind == Step.Kind.BEGINNING ? now() : UNKNOWN);
        assertClock("the observation changed", time -> !lookAlike(time, time - 1));
        assertClock("a very low reward", time -> past.get(time).reward < rewards.lowest() + quarter);
        assertClock("a very high reward", time -> past.get(time).reward > rewards.highest() - quarter);
    }

    private void assertClock(String event, IntPredicate happened) {
        assertAlways("the cycles since " + event, () -> now() - latest(now(), happened));
    }

    @Test
    void trends() {
        assertAlways("the recent mean reward", () -> recentMean(time -> past.get(time).reward));
        assertAlways("the recent mean of heat", () -> recentMean(this::heat));
        assertAlways("the change in heat", () -> now() == 0 ? UNKNOWN : RealCode.of(heat(now()) - heat(now() - 1)));
    }

    private double heat(int time) {
        return RealCode.value(input(time, HEAT));
    }

    private int recentMean(IntToDoubleFunction series) {
        float mean = 0;
        for (int time = 1; time <= now(); time++) {
            mean = (float) (time == 1 ? series.applyAsDouble(1) : 0.75 * mean + 0.25 * series.applyAsDouble(time));
        }
        return now() == 0 ? UNKNOWN : RealCode.of(mean);
    }

    /** Rows bin a feature by the values that it declares, so one beyond them would pass for another. */
    @Test
    void noFeatureOutgrowsItsValuesInALongRut() {
        Step rut = new Step(inputs.count(), ACTIONS);
        int[] context = memories.newContext();
        rut.kind = Step.Kind.BEGINNING;
        for (int cycle = 0; cycle < 3000; cycle++) {
            memories.follow(context, rut);
            rut.kind = Step.Kind.MOVE;
        }
        for (int feature = 0; feature < context.length; feature++) {
            assertThat(context[feature])
                    .as(memories.feature(feature).name())
                    .isLessThan(memories.feature(feature).values());
        }
    }

    @Test
    void agesRiseWithoutAGapAndStayWithinTheirValues() {
        int[] ages =
                IntStream.range(0, 100_000).map(Memories::ageAfter).distinct().toArray();

        assertThat(ages).isEqualTo(IntStream.range(0, ages.length).toArray());
        assertThat(Memories.ageAfter(-1)).isZero();
        assertThat(Memories.ageAfter(Integer.MAX_VALUE))
                .isLessThan(memories.feature(memories.age).values());
    }
}
