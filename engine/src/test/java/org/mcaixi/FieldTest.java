package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class FieldTest {
    private static final List<Field> FIELDS = List.of(Field.discrete("light", 3), Field.real("speed", -1, 1, 2));
    private static final Spec BINNED = Spec.ofFields(2, FIELDS, -1, 2, 4);
    private static final Settings AUTO = Settings.defaults().auto();
    private static final Settings PAPER = Settings.defaults()
            .with("depth", "6")
            .with("horizon", "1")
            .with("simulations", "40")
            .with("epsilon", "1");

    static Stream<Named<Settings>> presets() {
        return Stream.of(Named.of("paper", PAPER), Named.of("tuned", PAPER.tuned()), Named.of("auto", AUTO));
    }

    private static Agent agent(Spec spec, Settings settings) {
        return Agent.builder(spec).settings(settings).build();
    }

    /** The share of cycles in which the action is the sign of the speed, which pays about 1. */
    private static double steer(Agent agent, int cycles, double scale) {
        SplitMix random = new SplitMix(agent.age());
        int right = 0;
        double speed = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            int hit = agent.act() == (speed < 0 ? 0 : 1) ? 1 : 0;
            right += hit;
            speed = 4 * random.nextDouble() - 2;
            double reward = scale * (hit + 0.4 * random.nextDouble());
            agent.observe(new double[] {random.nextInt(3), speed}, reward, Ending.NONE);
        }
        return (double) right / cycles;
    }

    @ParameterizedTest
    @MethodSource("presets")
    void everyPresetLearnsFromFieldsAndRealRewards(Settings settings) {
        Agent agent = agent(BINNED, settings);
        steer(agent, 1500, 1);
        agent.setExploring(false);
        assertThat(steer(agent, 200, 1)).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e29})
    void autoNeedsNoRangeWhateverTheScale(double scale) {
        Agent agent = agent(Spec.ofFields(2, FIELDS), AUTO);
        steer(agent, 1500, scale);
        agent.setExploring(false);
        assertThat(steer(agent, 200, scale)).isGreaterThan(0.95);
    }

    @Test
    void autoFindsTheOneFieldThatMattersAmongAThousandBits() {
        List<Field> fields = IntStream.range(0, 256)
                .mapToObj(index -> Field.discrete("f" + index, 16))
                .toList();
        Agent agent = agent(Spec.ofFields(2, fields), AUTO);
        assertThat(agent.spec().observationBits()).isEqualTo(1024);
        SplitMix random = new SplitMix(3);
        double[] seen = new double[fields.size()];
        int right = 0;
        for (int cycle = 0; cycle < 3200; cycle++) {
            agent.setExploring(cycle < 3000);
            int hit = agent.act() == (seen[200] < 8 ? 0 : 1) ? 1 : 0;
            right += cycle < 3000 ? 0 : hit;
            Arrays.setAll(seen, index -> random.nextInt(16));
            agent.observe(seen, hit, Ending.NONE);
        }
        assertThat(right).isGreaterThan(190);
        // No percept comes twice. Each costs its fields' bits, one of 14 classes of reward, and being new among 3,200.
        assertThat(-agent.logProbability() / 3200 - 1024 * Math.log(2)).isBetween(0.0, Math.log(14 * 3200));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theWidestObservationIsKeptWhole(boolean real) throws IOException {
        List<Field> fields = IntStream.rangeClosed(0, 4096)
                .mapToObj(index -> real ? Field.real("f" + index) : Field.discrete("f" + index, Integer.MAX_VALUE))
                .toList();
        assertRefused(() -> Spec.ofFields(2, fields), "the number of fields must be from 0 to 4096");
        Agent agent = agent(Spec.ofFields(2, fields.subList(0, 4096)), AUTO);
        SplitMix random = new SplitMix(5);
        double[] seen = new double[4096];
        for (int cycle = 0; cycle < 40; cycle++) {
            Arrays.setAll(seen, index -> 1 + random.nextInt(1000));
            agent.observe(seen, agent.act(), Ending.NONE);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        agent.save(bytes);
        Agent loaded = Agent.load(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(loaded.stats().rememberedSteps()).isEqualTo(40);
        assertThat(loaded.act()).isEqualTo(agent.act());
    }

    @Test
    void thePaperSeesFieldsAsTheirBitsAndARewardAsItsNearestLevel() {
        Agent fielded = agent(BINNED, PAPER);
        Agent packed = agent(Spec.of(2, 3, -1, 2), PAPER);
        SplitMix random = new SplitMix(4);
        for (int cycle = 0; cycle < 200; cycle++) {
            int light = random.nextInt(3);
            double speed = 4 * random.nextDouble() - 2;
            double reward = 6 * random.nextDouble() - 3;
            fielded.record(cycle % 2, new double[] {light, speed}, reward, Ending.NONE);
            packed.record(cycle % 2, 2L * light + (speed < 0 ? 0 : 1), Math.max(-1, Math.min(2, Math.rint(reward))));
        }
        assertThat(fielded.logProbability()).isEqualTo(packed.logProbability());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 40, 300})
    void tunedSpendsNoProbabilityOnValuesThatAFieldLacks(int values) {
        Spec spec = Spec.ofFields(1, List.of(Field.discrete("x", values), Field.discrete("y", 3)), 0, 1, 2);
        Agent agent = agent(spec, PAPER.tuned());
        double total = 0;
        for (int percept = 0; percept < values * 6; percept++) {
            int x = percept / 6;
            total += agent.probability(0, new double[] {x, percept % 3}, percept % 2, Ending.NONE);
        }
        // A wide field's lower symbols cannot know its highest one: 300 values are coded as 10 x 32.
        assertThat(total).isCloseTo(values == 300 ? 300 / 320.0 : 1, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aSnapshotKeepsTheSpecItsLabelAndTheFuture(Settings settings) throws IOException {
        Spec spec = (settings.equals(AUTO) ? Spec.ofFields(2, FIELDS) : BINNED).withLabel("é".repeat(70_000));
        Agent agent = agent(spec, settings);
        steer(agent, 200, 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        agent.save(bytes);
        Agent loaded = Agent.load(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(loaded.spec()).isEqualTo(spec).hasSameHashCodeAs(spec);
        assertThat(loaded.spec().label()).isEqualTo(spec.label());
        assertThat(steer(loaded, 200, 1)).isEqualTo(steer(agent, 200, 1));
        assertThat(loaded.logProbability()).isEqualTo(agent.logProbability());
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aCycleWithFieldsAndAMaskAllocatesNothing(Settings settings) {
        Agent agent = agent(BINNED, settings.with("memory", "16000000").with("reserve", "true"));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        boolean[] offered = {false, true};
        double[] seen = {2, 0.5};
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) { // Loading classes and compiling them allocates, now and then.
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int cycle = 0; cycle < 100; cycle++) {
                agent.offer(offered);
                agent.observe(seen, agent.act(), Ending.NONE);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void aRealValueGoesInItsBinOrTheNearest() {
        Field field = Field.real("x", -1, 1, 4);
        assertThat(DoubleStream.of(Double.NEGATIVE_INFINITY, -1, -0.51, -0.5, 0, 0.99, 1, 1e308)
                        .mapToInt(field.unwrap()::level))
                .containsExactly(0, 0, 0, 1, 2, 3, 3, 3);
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    @Test
    void aBadPerceptIsNamedAndChangesNothing() {
        Agent agent = agent(Spec.ofFields(2, FIELDS), AUTO);
        int action = agent.act();
        assertRefused(() -> agent.observe(new double[] {3, 0}, 0, Ending.NONE), "'light' must be a whole number");
        assertRefused(() -> agent.observe(new double[] {0.5, 0}, 0, Ending.NONE), "but was 0.5");
        assertRefused(() -> agent.observe(new double[] {0, Double.NaN}, 0, Ending.NONE), "'speed' must be a number");
        assertRefused(() -> agent.observe(new double[] {0}, 0, Ending.NONE), "each of 2 fields, but had 1");
        assertRefused(() -> agent.observe(new double[2], Double.NaN, Ending.NONE), "the reward must be");
        assertRefused(() -> agent.observe(0, 0), "must be an array");
        assertThat(agent.pendingAction()).hasValue(action);
        assertThat(agent.age()).isZero();
    }

    @Test
    void aSpecThatCannotWorkIsRefusedWithTheWayOut() {
        List<Field> wide = IntStream.range(0, 65)
                .mapToObj(index -> Field.discrete("f" + index, 2))
                .toList();
        assertRefused(() -> agent(Spec.ofFields(2, wide, 0, 1, 2), PAPER.tuned()), "have 65; use the auto preset");
        assertRefused(() -> agent(Spec.ofFields(2, FIELDS), PAPER), "a range and a number of bins");
        assertRefused(() -> Spec.ofFields(2, List.of(wide.get(0), wide.get(0))), "'f0' is repeated");
        assertRefused(() -> Spec.ofFields(2, FIELDS, 1, 1, 2), "above its minimum");
        assertRefused(() -> Field.real("x", 0, Double.POSITIVE_INFINITY, 2), "the maximum of field 'x'");
        assertRefused(() -> Field.discrete("a\u001b", 2), "control character");
    }
}
