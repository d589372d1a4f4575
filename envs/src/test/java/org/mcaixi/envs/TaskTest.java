package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.Ending;

/** The contract of every built-in task. */
class TaskTest {
    /** Half of the last digit of the figures in {@link Task}, for those near 1. */
    private static final double ROUNDING = 0.0005;

    private static final int BATCHES = 100;
    private static final int CYCLES_PER_BATCH = 20_000;

    /** Plays a policy, and checks its score against a figure, within four standard errors and the figure's rounding. */
    static void assertScores(World world, ToIntFunction<World> policy, double expected) {
        if (!world.spec().hasEpisodes()) {
            DomainTest.assertEarns(world, policy, expected, ROUNDING);
            return;
        }
        double[] means = new double[BATCHES];
        Arrays.setAll(means, batch -> meanReturn(world, policy));
        double mean = Arrays.stream(means).average().orElseThrow();
        double error = Math.sqrt(
                Arrays.stream(means).map(each -> Math.pow(each - mean, 2)).sum() / (BATCHES - 1) / BATCHES);
        assertThat(mean).isCloseTo(expected, within(4 * error + ROUNDING));
    }

    private static double meanReturn(World world, ToIntFunction<World> policy) {
        double total = 0;
        int episodes = 0;
        for (int cycles = 0; cycles < CYCLES_PER_BATCH; episodes++) {
            for (; world.ending() == Ending.NONE; cycles++) {
                int action = policy.applyAsInt(world);
                world.step(action);
                world.spec().check(action, world.observation(), world.reward());
                total += world.reward();
            }
            world.beginEpisode();
        }
        return total / episodes;
    }

    private static void advance(World world, int action) {
        if (world.ending() == Ending.NONE) {
            world.step(action);
        } else {
            world.beginEpisode();
        }
    }

    private static List<Object> view(World world) {
        return List.of(world.observation(), world.reward(), world.ending(), world.render());
    }

    @ParameterizedTest
    @EnumSource(Task.class)
    void randomPlayEarnsTheStatedScore(Task task) {
        assertScores(task.create(1), DomainTest.atRandom(), task.randomScore());
    }

    @ParameterizedTest
    @EnumSource(Task.class)
    void aRestoredOrCopiedWorldGoesOnAsTheOriginalDoes(Task task) throws IOException {
        World world = task.create(1);
        ToIntFunction<World> policy = DomainTest.atRandom();
        for (int round = 0; round < 300; round++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            world.save(new DataOutputStream(bytes));
            World restored = task.create(0);
            restored.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
            World copy = world.copyInto(task.create(0));
            for (int cycle = 0; cycle < 23; cycle++) {
                assertThat(view(world)).isEqualTo(view(restored)).isEqualTo(view(copy));
                int action = policy.applyAsInt(world);
                List.of(world, restored, copy).forEach(each -> advance(each, action));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Task.class)
    void stepsAndNewEpisodesAllocateNothing(Task task) {
        World world = task.create(1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ToIntFunction<World> policy = DomainTest.atRandom();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 4; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int cycle = 0; cycle < 20_000; cycle++) {
                advance(world, policy.applyAsInt(world));
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "frozen-lake,3,100,TRUNCATED",
        "frozen-lake-8x8,3,200,TRUNCATED",
        "taxi,0,200,TRUNCATED",
        "cliff-walking,1,200,TRUNCATED",
        "t-maze,2,50,TRUNCATED",
        "t-maze-20,2,200,TRUNCATED",
        "blackjack,0,1,TERMINATED",
        "deep-sea,0,10,TERMINATED",
        "catch,0,9,TERMINATED",
        "repeat-previous,0,51,TERMINATED"
    })
    void repeatingOneActionEndsEveryEpisodeAlike(String id, int action, int length, Ending ending) {
        World world = Task.named(id).orElseThrow().create(1);
        for (int episode = 0; episode < 3; episode++) {
            for (int step = 0; step < length; step++) {
                assertThat(world.ending()).isEqualTo(Ending.NONE);
                world.step(action);
            }
            assertThat(world.ending()).isEqualTo(ending);
            assertThatIllegalStateException()
                    .isThrownBy(() -> world.step(action))
                    .withMessage("the episode has ended, so beginEpisode must come before the next step");
            world.beginEpisode();
        }
    }

    @Test
    void aNaturalOnlyTiesWithADrawnTwentyOne() {
        World world = Task.BLACKJACK.create(1);
        Set<Double> rewards = new HashSet<>();
        for (int hand = 0; hand < 50_000; hand++, world.beginEpisode()) {
            boolean naturalAgainstSix = world.observation() == (21 << 5 | 6 << 1 | 1);
            world.step(0);
            if (naturalAgainstSix) {
                rewards.add(world.reward());
            }
        }
        assertThat(rewards).containsOnly(0.0, 1.0);
    }

    @Test
    void aTrueEndOnTheLastAllowedStepIsNotACut() {
        World world = Task.T_MAZE.create(1);
        for (int step = 0; step < 49; step++) {
            world.step(2);
        }
        world.step(0);
        assertThat(world.ending()).isEqualTo(Ending.TERMINATED);
    }

    @Test
    void aNewWorldShowsItsFirstObservation() {
        World world = Task.CLIFF_WALKING.create(1);
        assertThat(world.observation()).isEqualTo(36);
        assertThat(world.render()).endsWith("\nA ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ *");
    }

    @Test
    void aWorldWithoutEpisodesCannotBeginOne() {
        assertThatIllegalStateException()
                .isThrownBy(Task.RIVER_SWIM.create(1)::beginEpisode)
                .withMessage("this environment has no episodes");
    }

    @ParameterizedTest
    @EnumSource(Task.class)
    void aBlueprintIsRebuiltFromItsDefinition(Task task) {
        Blueprint blueprint = Blueprint.define("any", Blueprint.of(task).definition());
        assertThat(blueprint.task()).contains(task);
        assertThat(blueprint.domain()).isEmpty();
        assertThat(blueprint.settings()).isEqualTo(task.settings());
        assertThat(blueprint.spec().hasEpisodes()).isEqualTo(task != Task.RIVER_SWIM);
        assertThat(view(blueprint.create(5))).isEqualTo(view(task.create(5)));
    }

    @Test
    void aTaskHasNoChanceToSet() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Blueprint.define("any", Map.of(Blueprint.DOMAIN, "taxi", Blueprint.CHANCE, "0.5")))
                .withMessage("taxi has no chance to set");
    }
}
