package org.mcaixi.auto.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.io.ContainerException;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.store.JournaledPages;

/** The log and its packing, against a list of the steps that went in. */
class StepLogTest {
    private static final int ROOMY = 1 << 20;
    private static final int STEPS = 200;

    static LongStream seeds() {
        return LongStream.range(0, 25);
    }

    private static StepLog log(EnvironmentSpec spec, int wordLimit) {
        return new StepLog(new JournaledPages(), new Inputs(spec), spec.actions(), new RewardRange(), wordLimit);
    }

    private static int roomForAFew(EnvironmentSpec spec) {
        return 7 * StepLog.widestStep(new Inputs(spec), spec.actions()) + 1;
    }

    /** All that a step of its kind carries, in a form that has equality. */
    private static List<Object> content(Step step) {
        String observation = Arrays.toString(step.observation);
        return step.kind.hasAction()
                ? List.of(step.kind, step.actor, observation, step.action, step.reward, Arrays.toString(step.masked))
                : List.of(step.kind, step.actor, observation);
    }

    private static List<List<Object>> contents(List<Step> steps) {
        return steps.stream().map(StepLogTest::content).toList();
    }

    /** Through one buffer, so that whatever a step fails to overwrite shows. */
    private static List<List<Object>> contents(StepLog log, EnvironmentSpec spec) {
        List<List<Object>> contents = new ArrayList<>();
        Step step = new Step(new Inputs(spec).count(), spec.actions());
        for (long position = log.start(); position < log.end(); contents.add(content(step))) {
            position = log.read(position, step);
        }
        return contents;
    }

    private static byte[] written(StepLog log) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        log.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static StepLog read(byte[] bytes, EnvironmentSpec spec, int wordLimit) throws IOException {
        StepLog log = log(spec, wordLimit);
        log.read(new DataInputStream(new ByteArrayInputStream(bytes)));
        return log;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void givesBackEveryStepWithItsActor(long seed) {
        SplitMix random = new SplitMix(seed);
        EnvironmentSpec spec = RandomSteps.spec(random);
        List<Step> steps = RandomSteps.history(spec, STEPS, random);
        steps.forEach(step -> step.actor = random.nextInt(1 << 16));
        StepLog log = log(spec, ROOMY);
        steps.forEach(log::append);

        assertThat(contents(log, spec)).isEqualTo(contents(steps));
        assertThat(log.isFull()).isFalse();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void keepsAsManyOfTheLatestStepsAsFit(long seed) {
        SplitMix random = new SplitMix(seed);
        EnvironmentSpec spec = RandomSteps.spec(random);
        List<Step> steps = RandomSteps.history(spec, STEPS, random);
        int limit = roomForAFew(spec);
        StepLog log = log(spec, limit);
        long[] positions = new long[STEPS + 1];
        int oldest = 0;
        for (int count = 1; count <= STEPS; count++) {
            log.append(steps.get(count - 1));
            positions[count] = log.end();
            while (positions[count] - positions[oldest] > limit) {
                oldest++;
            }
            List<Step> kept = steps.subList(oldest, count);
            assertThat(contents(log, spec)).isEqualTo(contents(kept));
            assertThat(log.rememberedMoves())
                    .isEqualTo(
                            kept.stream().filter(step -> step.kind.hasAction()).count());
            assertThat(log.isFull()).isEqualTo(oldest > 0);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLogThatWasReadForgetsJustAsTheOneThatWasWritten(long seed) throws IOException {
        SplitMix random = new SplitMix(seed);
        EnvironmentSpec spec = RandomSteps.spec(random);
        StepLog log = log(spec, roomForAFew(spec));
        StepLog twin = log(spec, roomForAFew(spec));
        for (Step step : RandomSteps.history(spec, STEPS, random)) {
            twin = random.chance(0.1) ? read(written(twin), spec, roomForAFew(spec)) : twin;
            log.append(step);
            twin.append(step);
            assertThat(written(twin)).isEqualTo(written(log));
        }
    }

    @Test
    void aFullLogGrowsOnInMoreRoomAndRefusesLess() throws IOException {
        EnvironmentSpec spec = EnvironmentSpec.of(3, 9, 0, 1).withEpisodes();
        List<Step> steps = RandomSteps.history(spec, STEPS, new SplitMix(1));
        StepLog full = log(spec, 100);
        steps.forEach(full::append);
        byte[] bytes = written(full);

        StepLog roomy = read(bytes, spec, ROOMY);
        steps.forEach(roomy::append);
        assertThat(roomy.start()).isEqualTo(full.start());
        assertThat(roomy.isFull()).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(bytes, spec, 90))
                .withMessageContaining("memory");
    }

    @ParameterizedTest
    @CsvSource({"3,0,0", "0,5,0", "0,0,NaN"})
    void refusesToReadAStepOutsideTheSpec(int action, int value, double reward) throws IOException {
        EnvironmentSpec spec = EnvironmentSpec.ofFields(3, List.of(FieldSpec.discrete("x", 5)));
        Step step = move(spec);
        step.action = action;
        step.observation[0] = value;
        step.reward = reward;
        StepLog log = log(spec, ROOMY);
        log.append(step);

        assertThatExceptionOfType(ContainerException.class).isThrownBy(() -> read(written(log), spec, ROOMY));
    }

    @Test
    void aMoveOfTaxiTakesTwoWordsAndAOneHotOf900RealsThree() {
        EnvironmentSpec taxi = EnvironmentSpec.of(6, 9, -10, 20);
        EnvironmentSpec oneHot = EnvironmentSpec.ofFields(
                6,
                IntStream.range(0, 900)
                        .mapToObj(index -> FieldSpec.real("f" + index))
                        .toList());
        Step ride = move(taxi);
        Arrays.fill(ride.observation, 1);
        Step hot = move(oneHot);
        hot.observation[899] = RealCode.of(1);

        assertThat(new StepPacker(new Inputs(taxi), 6).pack(ride)).isEqualTo(2);
        assertThat(new StepPacker(new Inputs(oneHot), 6).pack(hot)).isEqualTo(3);
    }

    private static Step move(EnvironmentSpec spec) {
        Step step = new Step(new Inputs(spec).count(), spec.actions());
        step.kind = Step.Kind.MOVE;
        return step;
    }
}
