package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hosts' dynamics, and the contract that they share with every world. */
class HostTest {
    @ParameterizedTest
    @EnumSource(Host.class)
    void aRestoredWorldGoesOnAsTheSavedOneDoes(Host host) throws IOException {
        DomainTest.assertRestores(host::create);
    }

    @ParameterizedTest
    @EnumSource(Host.class)
    void aCopyGoesOnAsItsOriginalDoes(Host host) {
        World world = host.create(1);
        ToIntFunction<World> policy = DomainTest.atRandom();
        for (int cycle = 0; cycle < 3_000; cycle++) {
            World copy = world.copyInto(host.create(2));
            assertThat(copy.fields()).isEqualTo(world.fields());
            int action = policy.applyAsInt(world);
            world.step(action);
            copy.step(action);
            world.spec().check(action, world.fields(), world.reward());
            assertThat(copy.fields()).isEqualTo(world.fields());
            assertThat(copy.reward()).isEqualTo(world.reward());
        }
    }

    @ParameterizedTest
    @EnumSource(Host.class)
    void stepsAllocateNothing(Host host) {
        DomainTest.assertAllocatesNothing(host.create(1));
    }

    @ParameterizedTest
    @EnumSource(Host.class)
    void everyPolicyMeetsTheSameHiddenStatesAndNoise(Host host) {
        World steady = host.create(5);
        World erratic = host.create(5);
        ToIntFunction<World> policy = DomainTest.atRandom();
        Set<List<?>> met = new HashSet<>();
        for (int cycle = 0; cycle < 10_000; cycle++) {
            steady.step(0);
            erratic.step(policy.applyAsInt(erratic));
            assertThat(erratic.random.state()).isEqualTo(steady.random.state());
            assertThat(hidden(host, erratic)).isEqualTo(hidden(host, steady));
            met.add(hidden(host, steady));
        }
        assertThat(met).hasSizeGreaterThan(2);
    }

    private static List<?> hidden(Host host, World world) {
        double[] real = world.realState();
        return switch (host) {
            case BREAKER -> List.of(world.state()[0]);
            case ROUTER -> List.of(real[0], real[1], real[2], real[3]);
            case LIMITER -> List.of(real[0], real[1]);
        };
    }

    @Test
    void theBreakerPaysByItsActionAndOutcome() {
        World world = Host.BREAKER.create(1);
        ToIntFunction<World> policy = DomainTest.atRandom();
        Set<String> seen = new HashSet<>();
        for (int cycle = 0; cycle < 10_000; cycle++) {
            int action = policy.applyAsInt(world);
            world.step(action);
            seen.add(action + " " + (int) world.fields()[0] + " " + world.reward());
        }
        assertThat(seen).containsExactlyInAnyOrder("0 0 1.0", "0 2 -2.0", "1 3 0.0", "2 0 1.0", "2 1 0.5", "2 2 -2.5");
    }

    @Test
    void theLimitRisesByOneAndFallsByATenthWithinItsBounds() {
        World world = Host.LIMITER.create(1);
        assertThat(limitAfter(world, 1, 1)).isEqualTo(16);
        assertThat(limitAfter(world, 2, 9)).isEqualTo(25);
        assertThat(limitAfter(world, 0, 1)).isEqualTo(22);
        assertThat(limitAfter(world, 2, 99)).isEqualTo(64);
        assertThat(limitAfter(world, 0, 99)).isEqualTo(1);
    }

    private static double limitAfter(World world, int action, int times) {
        for (int time = 0; time < times; time++) {
            world.step(action);
        }
        return world.fields()[2];
    }

    @Test
    void aLimitAboveTheCapacityServesNoMoreAndCostsLatency() {
        World world = Host.LIMITER.create(1);
        limitAfter(world, 2, 32);
        double latency = world.fields()[0];
        assertThat(world.realState()).as("capacity, load and queue").containsExactly(24, 40, 40);
        assertThat(latency).isBetween(15.0, 25.0);
        assertThat(world.reward()).isCloseTo(24 / 25.0 - 0.1 * (latency - 12), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, Double.POSITIVE_INFINITY})
    void aSnapshotWithAnImpossibleCapacityIsRefused(double capacity) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        Host.LIMITER.create(1).save(new DataOutputStream(saved));
        byte[] bytes = ByteBuffer.wrap(saved.toByteArray())
                .putDouble(3 * Long.BYTES + Integer.BYTES, capacity)
                .array();
        assertThatIOException()
                .isThrownBy(() -> Host.LIMITER.create(1).restore(new DataInputStream(new ByteArrayInputStream(bytes))))
                .withMessageContaining("impossible state");
    }
}
