package org.mcaixi.cli.version2;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.cli.version2.Veteran.Decision;
import org.mcaixi.io.ContainerException;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.store.Archive;
import org.mcaixi.store.WordArray;

class InheritedPolicyTest {
    @ParameterizedTest
    @EnumSource
    void itsValuesAreExactlyThoseOfTheRelease(Veteran veteran) throws IOException {
        checkValues(veteran, SavedModel.of(veteran).read().policy());
    }

    @ParameterizedTest
    @EnumSource
    void soTheyAreOnceWrittenAndRead(Veteran veteran) throws IOException {
        SavedModel saved = SavedModel.of(veteran);
        byte[] written = written(saved.read().policy());
        InheritedPolicy policy = InheritedPolicy.read(SavedModel.input(written), saved.spec());
        assertThat(written(policy)).isEqualTo(written);
        assertThat(policy.bytes()).isBetween(written.length - 200L, (long) written.length);
        checkValues(veteran, policy);
    }

    @ParameterizedTest
    @EnumSource
    void aCopyStartsAlikeAndGoesItsOwnWay(Veteran veteran) throws IOException {
        InheritedPolicy policy = SavedModel.of(veteran).read().policy();
        byte[] before = written(policy);
        InheritedPolicy copy = policy.copy();
        assertThat(written(copy)).isEqualTo(before);
        checkValues(veteran, copy);
        assertThat(written(policy)).isEqualTo(before);
    }

    @Test
    void whatItPersistsRestoresIt() throws IOException {
        InheritedPolicy policy = SavedModel.of(Veteran.FIELDS).read().policy();
        byte[] before = written(policy);
        Queue<Long> kept = new ArrayDeque<>();
        policy.persist(archive(word -> {
            kept.add(word);
            return word;
        }));
        exercise(policy, new Random(1));
        assertThat(written(policy)).isNotEqualTo(before);
        policy.persist(archive(word -> kept.remove()));
        assertThat(written(policy)).isEqualTo(before);
    }

    private static Archive archive(LongUnaryOperator keeper) {
        return new Archive() {
            @Override
            public long keep(long value) {
                return keeper.applyAsLong(value);
            }

            @Override
            public void keepWords(WordArray array) {
                throw new AssertionError("a policy has no pages");
            }
        };
    }

    @Test
    void followingCyclesAllocatesNothing() throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        InheritedPolicy policy = SavedModel.of(Veteran.FIELDS).read().policy();
        double[] fields = {50, 199, 1};
        double[] values = new double[3];
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 6; round++) { // The JVM itself allocates a little when it swaps compiled code in.
            long before = threads.getCurrentThreadAllocatedBytes();
            policy.beginEpisode(0, fields);
            policy.advance(1, 0.5, 0, fields);
            policy.actionValues(values);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedPolicyIsRefusedOrStillPlays() throws IOException {
        SavedModel saved = SavedModel.of(Veteran.FIELDS);
        byte[] written = written(saved.read().policy());
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            byte[] damaged = Version2ModelTest.damaged(written, random);
            try {
                exercise(InheritedPolicy.read(SavedModel.input(damaged), saved.spec()), random);
            } catch (ContainerException | EOFException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 9_500);
    }

    /** Takes a kiln's policy through most of its leaves. */
    static void exercise(InheritedPolicy policy, Random random) {
        Host host = new Kiln(random.nextLong());
        double[] values = new double[host.spec.actions()];
        for (int cycle = 0; cycle < 100; cycle++) {
            policy.actionValues(values);
            if (host.beginIfDue()) {
                policy.beginEpisode(host.bits, host.fields);
            } else {
                int action = random.nextInt(values.length);
                host.step(action);
                policy.advance(action, host.reward, host.bits, host.fields);
            }
        }
    }

    private static void checkValues(Veteran veteran, InheritedPolicy policy) throws IOException {
        Host host = veteran.hostAtSave();
        double[] values = new double[host.spec.actions()];
        for (Decision recorded : veteran.trace()) {
            if (host.beginIfDue()) {
                policy.beginEpisode(host.bits, host.fields);
            }
            policy.actionValues(values);
            for (int action = 0; action < values.length; action++) {
                assertThat(host.offers(action) ? values[action] : Double.NEGATIVE_INFINITY)
                        .isEqualTo(recorded.values().get(action));
            }
            host.step(recorded.action());
            policy.advance(recorded.action(), host.reward, host.bits, host.fields);
        }
    }

    private static byte[] written(InheritedPolicy policy) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        policy.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
