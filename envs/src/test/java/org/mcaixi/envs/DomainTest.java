package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** The contract of every built-in world. */
class DomainTest {
    private static final int BATCHES = 100;

    /** Plays a policy, and checks its mean against a figure, within four standard errors and the figure's own error. */
    static void assertEarns(World world, ToIntFunction<World> policy, double expected, double slack) {
        double[] means = new double[BATCHES];
        for (int batch = 0; batch < BATCHES; batch++) {
            for (int cycle = 0; cycle < 10_000; cycle++) {
                int action = policy.applyAsInt(world);
                world.step(action);
                world.spec().check(action, world.observation(), world.reward());
                means[batch] += world.reward() / 10_000;
            }
        }
        double mean = Arrays.stream(means).average().orElseThrow();
        double error = Math.sqrt(
                Arrays.stream(means).map(each -> Math.pow(each - mean, 2)).sum() / (BATCHES - 1) / BATCHES);
        assertThat(mean).isCloseTo(expected, within(4 * error + slack));
    }

    static ToIntFunction<World> atRandom() {
        SplitMix random = new SplitMix(7);
        return world -> random.nextInt(world.spec().actions());
    }

    @ParameterizedTest
    @CsvSource({
        "coin-flip,1,1,1,0.5", "1d-maze,1,1,1,0.250", "cheese-maze,2,4,5,-5.74", "tiger,2,2,7,-30.33",
        "extended-tiger,2,3,8,-11.0", "4x4-grid,2,1,1,0.0204", "tictactoe,4,18,3,-0.788", "biased-rps,2,2,2,0",
        "kuhn-poker,1,4,3,-0.133", "pacman,2,16,8,-4.71"
    })
    void hasItsCodingAndItsRandomPlayReward(String id, int action, int observation, int reward, double mean) {
        Domain domain = Domain.named(id).orElseThrow();
        Spec spec = domain.create(1).spec();
        assertThat(List.of(spec.actionBits(), spec.observationBits(), spec.rewardBits()))
                .containsExactly(action, observation, reward);
        assertThat(domain.randomReward()).isEqualTo(mean);
        assertEarns(domain.create(1), atRandom(), mean, Math.abs(mean) * 0.001);
    }

    @ParameterizedTest
    @EnumSource(Domain.class)
    void aRestoredWorldGoesOnAsTheSavedOneDoes(Domain domain) throws IOException {
        assertRestores(domain::create);
    }

    static void assertRestores(LongFunction<World> worlds) throws IOException {
        World world = worlds.apply(1);
        ToIntFunction<World> policy = atRandom();
        for (int round = 0; round < 100; round++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            world.save(new DataOutputStream(bytes));
            World restored = worlds.apply(100 + round);
            restored.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
            for (int cycle = 0; cycle < 23; cycle++) {
                assertThat(List.of(restored.observation(), restored.reward(), restored.render()))
                        .isEqualTo(List.of(world.observation(), world.reward(), world.render()));
                int action = policy.applyAsInt(world);
                world.step(action);
                restored.step(action);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Domain.class)
    void stepsAllocateNothing(Domain domain) {
        assertAllocatesNothing(domain.create(1));
    }

    static void assertAllocatesNothing(World world) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ToIntFunction<World> policy = atRandom();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 4; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int cycle = 0; cycle < 20_000; cycle++) {
                world.step(policy.applyAsInt(world));
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void anActionOutsideTheSpecIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Domain.TIGER.create(0).step(3))
                .withMessage("the action must be from 0 to 2, but was 3");
    }
}
