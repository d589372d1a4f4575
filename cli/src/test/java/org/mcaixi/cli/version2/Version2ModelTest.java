package org.mcaixi.cli.version2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.Ending;
import org.mcaixi.io.ContainerException;
import org.mcaixi.legacy.Version2Model;
import org.mcaixi.spec.EnvironmentSpec;

class Version2ModelTest {
    /** A line for each call. */
    private static final class Log implements Version2Model.Steps {
        final List<String> lines = new ArrayList<>();

        @Override
        public void start(long bits, double[] fields, boolean beginsEpisode) {
            lines.add((beginsEpisode ? "begin" : "resume") + " at " + bits + Arrays.toString(fields));
        }

        @Override
        public void step(int action, long[] masked, double reward, boolean terminated, long bits, double[] fields) {
            lines.add("%d masking %s earns %s, ends %b, at %d%s"
                    .formatted(action, Arrays.toString(masked), reward, terminated, bits, Arrays.toString(fields)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void itReadsAModelToItsLastByteAndNoFurther(Veteran veteran) throws IOException {
        SavedModel saved = SavedModel.of(veteran);
        DataInputStream in = SavedModel.input(Arrays.copyOf(saved.bytes(), saved.bytes().length + 1));
        assertThat(saved.read(in).logProbability()).isEqualTo(veteran.facts().logProbability());
        assertThat(in.available()).isOne();
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"FORGETTING", "PYTHON"})
    void itReplaysTheStepsThatWerePlayed(Veteran veteran) throws IOException {
        assertThat(replayed(veteran)).isEqualTo(played(veteran));
    }

    @Test
    void oneThatForgetsReplaysItsLatestSteps() throws IOException {
        List<String> replayed = replayed(Veteran.FORGETTING);
        List<String> played = played(Veteran.FORGETTING);
        int forgotten = played.size() - replayed.size();
        assertThat(replayed).hasSizeBetween(1_000, played.size() / 2);
        assertThat(replayed.get(0)).isEqualTo(played.get(forgotten).replaceFirst(".*, at", "resume at"));
        assertThat(replayed.subList(1, replayed.size())).isEqualTo(played.subList(forgotten + 1, played.size()));
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedModelIsRefusedOrStaysWithinItsSpec() throws IOException {
        SavedModel saved = SavedModel.of(Veteran.FIELDS);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1_000; trial++) {
            try {
                Version2Model model = saved.read(SavedModel.input(damaged(saved.bytes(), random)));
                model.replay(within(saved.spec()));
                InheritedPolicyTest.exercise(model.policy(), random);
            } catch (ContainerException | EOFException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(20, 980);
    }

    @Test
    void aModelThatIsCutShortIsRefused() throws IOException {
        SavedModel saved = SavedModel.of(Veteran.REBUILDING);
        for (int length = saved.bytes().length - 1; length > 0; length -= 4_999) {
            DataInputStream in = SavedModel.input(Arrays.copyOf(saved.bytes(), length));
            assertThatThrownBy(() -> saved.read(in)).isInstanceOf(EOFException.class);
        }
    }

    /** With one half word changed to something that a size or an index could be. */
    static byte[] damaged(byte[] bytes, Random random) {
        int[] values = {-1, 0, random.nextInt(40), random.nextInt(), Integer.MAX_VALUE};
        return ByteBuffer.wrap(bytes.clone())
                .putInt(random.nextInt(bytes.length / Integer.BYTES) * Integer.BYTES, values[random.nextInt(5)])
                .array();
    }

    private static Version2Model.Steps within(EnvironmentSpec spec) {
        return new Version2Model.Steps() {
            @Override
            public void start(long bits, double[] fields, boolean beginsEpisode) {
                spec.check(0, fields, 0);
            }

            @Override
            public void step(int action, long[] masked, double reward, boolean ends, long bits, double[] fields) {
                spec.check(action, fields, reward);
            }
        };
    }

    private static List<String> replayed(Veteran veteran) throws IOException {
        Log log = new Log();
        SavedModel.of(veteran).read().replay(log);
        return log.lines;
    }

    /** What a veteran's host saw of the cycles in which it was not frozen, and then of the present. */
    private static List<String> played(Veteran veteran) throws IOException {
        Log log = new Log();
        Host host = veteran.hostAtBirth();
        int age = 0;
        boolean joined = false;
        for (int action : veteran.life()) {
            boolean begins = host.beginIfDue();
            boolean learning = !veteran.wasFrozenAt(age++);
            if (learning && (begins || !joined)) {
                log.start(host.bits, binned(host), begins);
            }
            long masked = IntStream.range(0, host.spec.actions())
                    .filter(each -> !host.offers(each))
                    .mapToLong(each -> 1L << each)
                    .sum();
            host.step(action);
            if (learning) {
                boolean terminated = host.ending == Ending.TERMINATED;
                log.step(action, new long[] {masked}, host.reward, terminated, host.bits, binned(host));
            }
            joined = learning;
        }
        if (!joined) {
            log.start(host.bits, binned(host), false);
        }
        return log.lines;
    }

    /** The only real field is the kiln's temperature. */
    private static double[] binned(Host host) {
        double[] fields = host.fields.clone();
        if (host instanceof Kiln) {
            fields[0] = Math.max(10, Math.min(90, 20 * Math.floor(fields[0] / 20) + 10));
        }
        return fields;
    }
}
