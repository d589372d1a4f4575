package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.Ending;

/** Each task's stated optimum is reached: by a short policy, by value iteration, or by the shortest path. */
class TaskOptimumTest {
    private int memory;

    private static void assertOptimal(Task task, ToIntFunction<World> policy) {
        TaskTest.assertScores(task.create(3), policy, task.optimum());
    }

    @ParameterizedTest
    @CsvSource({
        "frozen-lake,100,SFFF FHFH FFFH HFFG",
        "frozen-lake-8x8,200,SFFFFFFF FFFFFFFF FFFHFFFF FFFFFHFF FFFHFFFF FHHFFFHF FHFFHFHF FFFHFFFG"
    })
    void theLakesAreSolvedByValueIteration(String id, int limit, String map) {
        Task task = Task.named(id).orElseThrow();
        String[] rows = map.split(" ", -1);
        int cells = rows.length * rows.length;
        int[][] policy = new int[limit][cells];
        double[] later = new double[cells];
        for (int time = limit - 1; time >= 0; time--) {
            double[] now = new double[cells];
            for (int cell = 0; cell < cells; cell++) {
                for (int action = 0; action < 4; action++) {
                    double value = lakeValue(rows, later, cell, action);
                    if (value > now[cell]) {
                        now[cell] = value;
                        policy[time][cell] = action;
                    }
                }
            }
            later = now;
        }
        assertThat(later[0]).isCloseTo(task.optimum(), within(0.0005));

        World world = task.create(3);
        int episodes = 20_000;
        double wins = 0;
        for (int episode = 0; episode < episodes; episode++, world.beginEpisode()) {
            for (int time = 0; world.ending() == Ending.NONE; time++) {
                world.step(policy[time][(int) world.observation()]);
            }
            wins += world.reward();
        }
        assertThat(wins / episodes).isCloseTo(later[0], within(4 * Math.sqrt(later[0] * (1 - later[0]) / episodes)));
    }

    private static double lakeValue(String[] rows, double[] later, int cell, int action) {
        int side = rows.length;
        double sum = 0;
        for (int way = action + 3; way <= action + 5; way++) {
            int row = Moves.clamp(cell / side + new int[] {0, 1, 0, -1}[way % 4], side);
            int column = Moves.clamp(cell % side + new int[] {-1, 0, 1, 0}[way % 4], side);
            char ground = rows[row].charAt(column);
            sum += ground == 'G' ? 1 : ground == 'H' ? 0 : later[row * side + column];
        }
        return sum / 3;
    }

    @ParameterizedTest
    @CsvSource({"taxi,300", "cliff-walking,1"})
    void theShortestPathsFromEveryStartAverageTheOptimum(String id, int starts) {
        Task task = Task.named(id).orElseThrow();
        World world = task.create(3);
        Map<Long, Double> returns = new HashMap<>();
        for (int episode = 0; episode < 10_000; episode++, world.beginEpisode()) {
            returns.computeIfAbsent(world.observation(), start -> returnOfShortestPath(task, world));
        }
        assertThat(returns).hasSize(starts);
        assertThat(returns.values().stream().mapToDouble(each -> each).average().orElseThrow())
                .isCloseTo(task.optimum(), within(1e-9));
    }

    /** Breadth-first search, for a world that is deterministic and wholly observed. */
    private static double returnOfShortestPath(Task task, World start) {
        record Path(World end, double earned) {}
        Queue<Path> paths = new ArrayDeque<>(List.of(new Path(start, 0)));
        Set<Long> seen = new HashSet<>(Set.of(start.observation()));
        while (paths.element().end().ending() != Ending.TERMINATED) {
            Path path = paths.remove();
            for (int action = 0; action < start.spec().actions(); action++) {
                World next = path.end().copyInto(task.create(0));
                next.step(action);
                if (seen.add(next.observation())) {
                    paths.add(new Path(next, path.earned() + next.reward()));
                }
            }
        }
        return paths.element().earned();
    }

    @Test
    void blackjackFollowsBasicStrategy() {
        assertOptimal(Task.BLACKJACK, world -> {
            long sum = world.observation() >> 5;
            long dealer = world.observation() >> 1 & 15;
            int stickOnSoft = dealer >= 2 && dealer <= 8 ? 18 : 19;
            int stickOnHard = dealer == 1 || dealer >= 7 ? 17 : dealer >= 4 ? 12 : 13;
            return sum < ((world.observation() & 1) != 0 ? stickOnSoft : stickOnHard) ? 1 : 0;
        });
    }

    @Test
    void theRiverIsSwumAgainstTheCurrent() {
        assertOptimal(Task.RIVER_SWIM, world -> 1);
    }

    @Test
    void theTreasureLiesAtTheEndOfTheDiagonal() {
        List<Integer> path = diagonal(3);
        assertOptimal(Task.DEEP_SEA, world -> path.get((int) world.observation() >> 4));
        assertThat(diagonal(4)).as("another seed's actions").isNotEqualTo(path);
    }

    /** The actions that move right from the start: they are the ones that pay anything, or cost it. */
    private static List<Integer> diagonal(long seed) {
        World world = Task.DEEP_SEA.create(seed);
        List<Integer> path = new ArrayList<>();
        while (world.ending() == Ending.NONE) {
            World trial = world.copyInto(Task.DEEP_SEA.create(0));
            trial.step(1);
            int right = trial.reward() != 0 ? 1 : 0;
            path.add(right);
            world.step(right);
        }
        return path;
    }

    @Test
    void thePaddleFollowsTheBall() {
        assertOptimal(Task.CATCH, world -> 1 + Long.signum((world.observation() >> 3 & 7) - (world.observation() & 7)));
    }

    @ParameterizedTest
    @EnumSource(names = {"T_MAZE", "T_MAZE_20"})
    void theCueIsCarriedToTheJunction(Task task) {
        assertOptimal(task, world -> {
            memory = world.observation() < 2 ? (int) world.observation() : memory;
            return world.observation() == 3 ? memory : 2;
        });
    }

    @Test
    void theLastFourSuitsAreKept() {
        assertOptimal(Task.REPEAT_PREVIOUS, world -> {
            memory = memory << 2 | (int) world.observation();
            return memory >> 6 & 3;
        });
    }

    @Test
    void aDeckHasThirteenOfEachSuit() {
        World world = Task.REPEAT_PREVIOUS.create(3);
        int[] counts = new int[4];
        counts[(int) world.observation()]++;
        while (world.ending() == Ending.NONE) {
            world.step(0);
            counts[(int) world.observation()]++;
        }
        assertThat(counts).containsOnly(13);
    }
}
