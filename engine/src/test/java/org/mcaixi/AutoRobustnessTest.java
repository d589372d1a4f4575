package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

/** Hosts that are awkward for a learner of values, each in its smallest form. */
@Tag("long")
class AutoRobustnessTest {
    private static AgentBuilder auto(Spec spec) {
        return Agent.builder(spec).preset(Settings::auto).seed(1);
    }

    /** A square with a goal in the far corner. Every step costs a little. */
    private static final class Grid {
        private static final int SIDE = 5;
        private static final int SHORTEST = 2 * (SIDE - 1);
        private static final int TIME_LIMIT = 100;
        private static final Spec SPEC =
                Spec.ofFields(4, List.of(Field.discrete("place", SIDE * SIDE))).withEpisodes();

        /** The places of the last episode. */
        private final List<Integer> path = new ArrayList<>();

        /** @param extra what is added to the reward for reaching a place */
        void episode(Agent agent, IntToDoubleFunction extra) {
            int x = 0;
            int y = 0;
            path.clear();
            agent.beginEpisode(new double[] {0});
            while (agent.isInEpisode()) {
                int action = agent.act();
                x = Math.max(0, Math.min(SIDE - 1, x + (action < 2 ? 2 * action - 1 : 0)));
                y = Math.max(0, Math.min(SIDE - 1, y + (action < 2 ? 0 : 2 * action - 5)));
                int place = SIDE * y + x;
                path.add(place);
                boolean goal = place == SIDE * SIDE - 1;
                Ending ending = goal ? Ending.TERMINATED : path.size() == TIME_LIMIT ? Ending.TRUNCATED : Ending.NONE;
                agent.observe(new double[] {place}, (goal ? 1 : -0.01) + extra.applyAsDouble(place), ending);
            }
        }

        void learn(Agent agent, int cycles, IntToDoubleFunction extra) {
            for (long end = agent.age() + cycles; agent.age() < end; ) {
                episode(agent, extra);
            }
        }

        List<Integer> greedyPath(Agent agent) {
            episode(Plays.greedyCopy(agent), place -> 0);
            return path;
        }
    }

    @ParameterizedTest
    @CsvSource({"-1e4,1", "-1e4,2", "-1e4,3", "-1e12,1"})
    void aSolvedGridIsSolvedAgainAfterOneAbsurdReward(double glitch, long seed) {
        Grid grid = new Grid();
        Agent agent = auto(Grid.SPEC).seed(seed).build();
        grid.learn(agent, 4000, place -> 0);
        assertThat(grid.greedyPath(agent)).hasSize(Grid.SHORTEST);

        grid.episode(agent, place -> grid.path.size() == 4 ? glitch : 0);
        grid.learn(agent, 5000, place -> 0);
        assertThat(grid.greedyPath(agent)).hasSize(Grid.SHORTEST);
    }

    @Test
    void aRealPitOnItsWayIsAvoided() {
        Grid grid = new Grid();
        Agent agent = auto(Grid.SPEC).build();
        grid.learn(agent, 4000, place -> 0);
        int pit = grid.greedyPath(agent).get(3);
        grid.learn(agent, 5000, place -> place == pit ? -1e4 : 0);

        assertThat(grid.greedyPath(agent)).hasSize(Grid.SHORTEST).doesNotContain(pit);
    }

    /** Long after the steps that taught it the other ways are gone, since it has kept to the best. */
    @Test
    void whatWasSolvedStaysSolvedWhileItForgets() {
        Grid grid = new Grid();
        Agent agent = auto(Grid.SPEC).memory(400_000).build();
        grid.learn(agent, 6000, place -> 0);
        for (int stretch = 0; stretch < 10; stretch++) {
            grid.learn(agent, 2000, place -> 0);
            assertThat(grid.greedyPath(agent)).as("at age %d", agent.age()).hasSize(Grid.SHORTEST);
        }
        assertThat(agent.stats().rememberedSteps()).isLessThan(agent.age() / 3);
    }

    /** The rule waits for three cycles after each failure of a flaky server, and never hedges, which is action 2. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRulesLogTeachesValuesOfItsSizeAndNoTasteForWhatItNeverTried(boolean replaces) {
        Agent agent = auto(Spec.of(3, 1, -1, 1)).build();
        SplitMix random = new SplitMix(1);
        boolean down = false;
        int waits = 0;
        for (int cycle = 0; cycle < 2000; cycle++) {
            down ^= random.chance(down ? 0.2 : 0.03);
            int action = waits > 0 ? 1 : 0;
            int reward = action == 1 ? 0 : down ? -1 : 1;
            waits = reward < 0 ? 3 : waits - 1;
            if (replaces) {
                agent.act();
                agent.replaceAction(action);
                agent.observe(reward < 0 ? 1 : 0, reward);
            } else {
                agent.record(action, reward < 0 ? 1 : 0, reward);
            }
        }
        Agent greedy = Plays.greedyCopy(agent);
        for (int cycle = 0; cycle < 20; cycle++) {
            int action = greedy.act();
            assertThat(action).isNotEqualTo(2);
            assertThat(greedy.actionValue(action)).isBetween(50.0, 95.0);
            greedy.observe(0, action == 0 ? 1 : 0);
        }
    }

    /** Whichever cycle it is frozen in, and so whatever its exploring was then doing. */
    @Test
    void aFrozenAgentThatExploresNeitherSticksNorStops() {
        Agent agent = Plays.taught(auto(Plays.SPEC), 200);
        for (int point = 0; point < 20; point++) {
            new Plays(point).play(agent, 13);
            Agent frozen = agent.copy();
            frozen.setFrozen(true);
            frozen.record(0, 0, -1);
            int[] played = new int[3];
            for (int cycle = 0; cycle < 3000; cycle++) {
                int action = frozen.act();
                played[action]++;
                frozen.observe(0, action == 0 ? 1 : -1);
            }
            assertThat(played[0]).as("%s", Arrays.toString(played)).isBetween(1500, 2999);
        }
    }

    /**
     * Nothing is observed, and only an action that differs from each of the last three pays. Without memory
     * the agent has one state, in which any deterministic policy earns nothing.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFrozenAgentDoesNotLoopItsWayBelowRandomPlay(boolean episodes) {
        Spec spec = Spec.of(8, 1, 0, 1);
        Agent agent = Agent.builder(episodes ? spec.withEpisodes() : spec)
                .settings(Settings.defaults().auto().with("without", "memory"))
                .build();
        seekVariety(agent, 6000);

        double random = Math.pow(7.0 / 8, 3);
        assertThat(seekVariety(Plays.greedyCopy(agent), 4000)).isGreaterThan(random - 0.03);
    }

    private static double seekVariety(Agent agent, int cycles) {
        int[] recent = new int[3];
        int total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            if (!agent.isInEpisode()) {
                agent.beginEpisode(0);
            }
            int action = agent.act();
            int reward = Arrays.stream(recent).anyMatch(earlier -> earlier == action) ? 0 : 1;
            recent[cycle % recent.length] = action;
            agent.observe(0, reward, agent.spec().hasEpisodes() && cycle % 20 == 19 ? Ending.TERMINATED : Ending.NONE);
            total += reward;
        }
        return (double) total / cycles;
    }

    @Test
    void aBanditOfFortyArmsInShortEpisodesIsSolvedAndThenExploited() {
        Cues cues = Cues.of(40, 1, 4);
        Agent agent = cues.auto().build();
        cues.play(agent, 10_000);
        assertThat(cues.evaluate(agent)).isEqualTo(1);

        cues.play(agent, 30_000);
        assertThat(cues.play(agent, 10_000)).isGreaterThan(0.95);
    }

    @Test
    void oneFieldOfAThousandIsFoundInTheDefaultBudget() {
        Cues cues = Cues.of(4, 1000, 4);
        Agent agent = cues.auto().build();
        cues.play(agent, 30_000);

        assertThat(agent.isFull()).isFalse();
        assertThat(cues.evaluate(agent)).isEqualTo(1);
    }

    static Stream<Named<Cues>> looseFields() {
        return Stream.of(
                Named.of("all in one bin", new Cues(4, List.of(Field.real("cue", 0, 255, 8)), 0.5)),
                Named.of("a few of many values", new Cues(4, List.of(Field.discrete("cue", Integer.MAX_VALUE)), 1)),
                Named.of("tiny", new Cues(4, List.of(Field.real("cue")), 1e-30)),
                Named.of("huge", new Cues(4, List.of(Field.real("cue")), -1e30)));
    }

    @ParameterizedTest
    @MethodSource("looseFields")
    void aFieldIsCutWhereItsValuesAreWhateverItDeclares(Cues cues) {
        Agent agent = cues.auto().build();
        cues.play(agent, 1500);

        assertThat(cues.evaluate(agent)).isEqualTo(1);
    }

    /** As POPGym's wrappers give it: the card, the last action and whether the card repeats, each one-hot in reals. */
    @Test
    void aOneHotObservationIsRemembered() {
        List<Field> fields = IntStream.range(0, 10)
                .mapToObj(index -> Field.real("f" + index, 0, 1, 8))
                .toList();
        Agent agent = auto(Spec.ofFields(4, fields).withEpisodes()).build();
        repeatPrevious(agent, 200);

        assertThat(repeatPrevious(Plays.greedyCopy(agent), 20)).isGreaterThan(0.95);
    }

    /** The share of cycles in which it named the card of three cycles before. */
    private static double repeatPrevious(Agent agent, int episodes) {
        SplitMix random = new SplitMix(agent.age());
        int lag = 3;
        int[] cards = new int[52];
        int right = 0;
        for (int episode = 0; episode < episodes; episode++) {
            Arrays.setAll(cards, time -> random.nextInt(4));
            agent.beginEpisode(oneHot(cards[0], 0, false));
            for (int time = 0; time + 1 < cards.length; time++) {
                int action = agent.act();
                int reward = time < lag ? 0 : action == cards[time - lag] ? 1 : -1;
                right += Math.max(0, reward);
                Ending ending = time + 2 == cards.length ? Ending.TERMINATED : Ending.NONE;
                agent.observe(oneHot(cards[time + 1], action, cards[time + 1] == cards[time]), reward, ending);
            }
        }
        return (double) right / episodes / (cards.length - 1 - lag);
    }

    private static double[] oneHot(int card, int action, boolean repeats) {
        double[] seen = new double[10];
        seen[card] = 1;
        seen[4 + action] = 1;
        seen[repeats ? 9 : 8] = 1;
        return seen;
    }

    /** Staying pays 1 for ever, and leaving 2,000 once. So staying is right just if the discount is above 0.9995. */
    @ParameterizedTest
    @CsvSource({"0.999,1,2000", "0.9999,0,10000"})
    void aDiscountNearOneIsTakenAsGiven(double discount, int best, double value) {
        Agent agent =
                auto(Spec.of(2, 1, 0, 2000).withEpisodes()).discount(discount).build();
        SplitMix random = new SplitMix(1);
        for (int cycle = 0; cycle < 5000; cycle++) {
            if (!agent.isInEpisode()) {
                agent.beginEpisode(0);
            }
            boolean leaves = random.chance(0.1);
            agent.record(leaves ? 1 : 0, 0, leaves ? 2000 : 1, leaves ? Ending.TERMINATED : Ending.NONE);
        }
        Agent greedy = Plays.greedyCopy(agent);
        greedy.beginEpisode(0);

        assertThat(greedy.act()).isEqualTo(best);
        assertThat(greedy.actionValue(best)).isCloseTo(value, withinPercentage(2));
    }

    @Test
    void aRealRewardHasTheProbabilityOfItsClass() {
        Agent agent = auto(Spec.ofFields(1, List.of(Field.discrete("x", 1)))).build();
        SplitMix random = new SplitMix(1);
        double[] seen = {0};
        for (int cycle = 0; cycle < 3000; cycle++) {
            agent.record(0, seen, random.chance(0.5) ? 7 : random.nextGaussian(), Ending.NONE);
        }

        assertThat(agent.probability(0, seen, 7, Ending.NONE)).isBetween(0.45, 0.6);
        assertThat(agent.probability(0, seen, 0.123, Ending.NONE)).isBetween(0.01, 0.25);
        assertThat(agent.probability(0, seen, 1e9, Ending.NONE)).isStrictlyBetween(0.0, 1e-3);
        assertThat(agent.probability(0, seen, -1e9, Ending.NONE)).isStrictlyBetween(0.0, 1e-3);
    }

    @Test
    void theProbabilitiesOfAllPerceptsSumToOne() {
        Agent agent = Plays.taught(auto(Plays.SPEC), 500);
        double total = IntStream.range(0, 12)
                .mapToDouble(percept -> agent.probability(1, percept % 4, percept / 4 - 1))
                .sum();

        assertThat(total).isCloseTo(1, within(1e-12));
    }
}
