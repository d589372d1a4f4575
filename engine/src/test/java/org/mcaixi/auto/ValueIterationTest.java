package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** The lasting values against plain value iteration on the same steps, in random Markov decision processes. */
class ValueIterationTest {
    private static final int STATES = 6;
    private static final int ACTIONS = 3;
    private static final double DISCOUNT = 0.9;

    private record Experienced(int from, int action, int reward, int to, Ending ending) {}

    /** Values run to 80. Only stray questions about the past set the two apart. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "1,1,nothing,0.01",
        "2,1,nothing,0.01",
        "3,1,nothing,0.01",
        "1,2,memory,0.02",
        "2,2,memory,0.02",
        "3,2,memory,0.02",
        "4,2,nothing,0.5",
        "5,2,nothing,0.5"
    })
    void theValuesAreThoseOfTheStepsSeen(long seed, int outcomes, String without, double tolerance) {
        Agent agent = Agent.builder(Spec.of(ACTIONS, 3, 0, 9).withEpisodes())
                .settings(Settings.defaults().auto().with("without", without))
                .discount(DISCOUNT)
                .build();
        List<Experienced> steps = wander(new SplitMix(seed), outcomes);
        for (Experienced step : steps) {
            if (!agent.isInEpisode()) {
                agent.beginEpisode(step.from());
            }
            agent.record(step.action(), step.to(), step.reward(), step.ending());
        }
        double[][] expected = iterate(steps);
        agent.setFrozen(true);
        agent.setExploring(false);
        for (int state = 0; state < STATES; state++) {
            if (agent.isInEpisode()) {
                agent.record(0, 0, 0, Ending.TRUNCATED);
            }
            agent.beginEpisode(state);
            agent.actNow();
            for (int action = 0; action < ACTIONS; action++) {
                assertThat(agent.actionValue(action)).isCloseTo(expected[state][action], within(tolerance));
            }
            agent.observe(0, 0, Ending.TRUNCATED);
        }
    }

    private static List<Experienced> wander(SplitMix random, int outcomes) {
        int[] successors = new int[STATES * ACTIONS * outcomes];
        int[] rewards = new int[successors.length];
        Arrays.setAll(successors, outcome -> random.nextInt(STATES));
        Arrays.setAll(rewards, outcome -> random.nextInt(10));
        List<Experienced> steps = new ArrayList<>();
        int state = 0;
        while (steps.size() < 20_000) {
            int action = random.nextInt(ACTIONS);
            int outcome = (state * ACTIONS + action) * outcomes + random.nextInt(outcomes);
            Ending ending = outcome % 7 == 0 ? Ending.TERMINATED : random.chance(0.05) ? Ending.TRUNCATED : Ending.NONE;
            steps.add(new Experienced(state, action, rewards[outcome], successors[outcome], ending));
            state = ending == Ending.NONE ? successors[outcome] : random.nextInt(STATES);
        }
        return steps;
    }

    private static double[][] iterate(List<Experienced> steps) {
        int[][] counts = new int[STATES][ACTIONS];
        steps.forEach(step -> counts[step.from()][step.action()]++);
        double[][] values = new double[STATES][ACTIONS];
        for (int sweep = 0; sweep < 150; sweep++) {
            double[] best = Arrays.stream(values)
                    .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                    .toArray();
            values = new double[STATES][ACTIONS];
            for (Experienced step : steps) {
                double future = step.ending() == Ending.TERMINATED ? 0 : DISCOUNT * best[step.to()];
                values[step.from()][step.action()] += (step.reward() + future) / counts[step.from()][step.action()];
            }
        }
        return values;
    }
}
