package org.mcaixi.experiments.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.io.Container;

/** What every rival must do with episodes. */
class RivalEpisodeTest {
    private static final Spec SPEC = Spec.ofRewardTable(2, 1, -1, 1).withEpisodes();

    static Stream<Named<Supplier<Rival>>> rivals() {
        return Stream.of(
                Named.of("U-Tree", () -> new UTree(SPEC)),
                Named.of("Active-LZ", () -> new ActiveLz(SPEC)),
                Named.of("Q-learning", () -> new QLearning(SPEC, 1, 0.9)));
    }

    /** Episodes of one cycle that pays 1, and ends where it began. */
    private static double valueAfterEpisodes(Rival rival, Ending ending) {
        for (int episode = 0; episode < 500; episode++) {
            rival.beginEpisode(0, false);
            rival.learn(0, 0, 1, ending, true);
        }
        rival.beginEpisode(0, false);
        return rival.value(0);
    }

    @ParameterizedTest
    @MethodSource("rivals")
    void nothingFollowsATrueEnd(Supplier<Rival> rival) {
        assertThat(valueAfterEpisodes(rival.get(), Ending.TERMINATED)).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("rivals")
    void aCutIsNotAnEnd(Supplier<Rival> rival) {
        assertThat(valueAfterEpisodes(rival.get(), Ending.TRUNCATED)).isGreaterThan(1.9);
    }

    @ParameterizedTest
    @MethodSource("rivals")
    void theFirstObservationDecidesTheAction(Supplier<Rival> factory) {
        Rival rival = factory.get();
        for (int episode = 0; episode < 1000; episode++) {
            int cue = episode % 2;
            int action = episode / 2 % 2;
            rival.beginEpisode(cue, false);
            rival.learn(action, 0, action == cue ? 1 : -1, Ending.TERMINATED, true);
        }
        for (int cue = 0; cue < 2; cue++) {
            rival.beginEpisode(cue, true);
            assertThat(rival.value(cue)).isCloseTo(1, within(0.01));
            assertThat(rival.value(1 - cue)).isCloseTo(-1, within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("rivals")
    void frozenCyclesAreNotLearntLaterEither(Supplier<Rival> factory) throws IOException {
        Rival rival = factory.get();
        for (int episode = 0; episode < 50; episode++) {
            rival.beginEpisode(0, true);
            rival.follow(0, 0, -1);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        rival.save(new DataOutputStream(bytes));
        Rival loaded = factory.get();
        loaded.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), Container.VERSION);

        assertThat(valueAfterEpisodes(loaded, Ending.TERMINATED)).isCloseTo(1, within(1e-9));
    }
}
