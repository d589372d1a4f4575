package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.store.WordArray.NONE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.auto.frozen.FrozenHistory;
import org.mcaixi.auto.frozen.FrozenPolicy;
import org.mcaixi.auto.frozen.PolicyCodec;
import org.mcaixi.auto.frozen.Strategy;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.random.SplitMix;

class FrozenPolicyTest {
    private static final long SALT = 7;
    private static final long SEED = 3;

    /** The inherited policy is in the command's tests, beside the agents that have one. */
    private static final List<Member> CHAMPIONS = List.of(
            Member.HIDDEN, Member.LONG, Member.RECALLING, Member.SHORT, Member.IMMEDIATE, Member.RECENT, Member.RANDOM);

    @ParameterizedTest
    @EnumSource
    void everyChampionPlaysAsTheFrozenAgentWhateverIsLearntLater(Drill.Shape shape) throws IOException {
        AutoAgent agent = Drill.taught(shape, 3000);
        assertThat(agent.hidden.hasModel()).isTrue();
        for (Member member : CHAMPIONS) {
            agent.appoint(member);
            AutoAgent then = agent.copy();
            FrozenPolicy policy = agent.policy(1, SALT);
            new Drill(shape, 2).teach(agent, 400, member == Member.IMMEDIATE ? 3 : 1);

            checkSamePlay(shape, then.copy(), policy, member);
            checkSamePlay(shape, then, reloaded(policy), member);
        }
    }

    /** The member that has beaten the suggestions need not be the one that has beaten the incumbent. */
    @Test
    void aSecondStrategyPlaysTheSuggestedCyclesAndHasItsMemories() throws IOException {
        AutoAgent agent = Drill.taught(Drill.Shape.FIELDS, 2000);
        RewardRange rewards = agent.log.rewards;
        Memories all = new Memories(agent.inputs, Drill.ACTIONS, true, rewards, Ingredient.NOTHING);
        Strategy first = agent.policies.frozen(Member.LONG, agent.own);
        Strategy second = agent.policies.frozen(Member.SHORT, agent.own);
        List<FrozenHistory> histories = new ArrayList<>();
        for (List<Strategy> some : List.of(List.of(first), List.of(second), List.of(first, second))) {
            histories.add(new FrozenHistory(reloaded(new FrozenPolicy(agent.spec(), all, rewards, some, 1, 0)), 0));
        }
        Drill drill = new Drill(Drill.Shape.FIELDS, 5);
        for (int cycle = 0; cycle < 200; cycle++) {
            if (drill.begins()) {
                histories.forEach(history -> history.begin(drill.percept));
            }
            int suggestion = cycle % 2 == 0 ? NONE : 0;
            histories.forEach(history -> history.decide(drill.mask, suggestion));
            assertThat(histories.get(2).value(0))
                    .isEqualTo(histories.get(cycle % 2).value(0))
                    .isNotEqualTo(histories.get(1 - cycle % 2).value(0));
            drill.step(0, 1);
            histories.forEach(history -> history.complete(0, drill.percept));
        }
    }

    private static FrozenPolicy reloaded(FrozenPolicy policy) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PolicyCodec.write(policy, bytes);
        return PolicyCodec.read(new ByteArrayInputStream(bytes.toByteArray()));
    }

    /** Both have the same generator, so even their random choices agree. */
    private static void checkSamePlay(Drill.Shape shape, AutoAgent agent, FrozenPolicy policy, Member member) {
        agent.setMode(false, false);
        History history = agent.openHistory();
        FrozenHistory frozen = new FrozenHistory(policy, SEED);
        SplitMix random = new SplitMix(SplitMix.at(SALT, SEED));
        Drill drill = new Drill(shape, 5);
        for (int cycle = 0; cycle < 500; cycle++) {
            if (drill.begins()) {
                agent.perception.begin(history, drill.percept);
                frozen.begin(drill.percept);
            }
            int action = drill.decide(agent, history, random);
            assertThat(frozen.decide(drill.mask, NONE))
                    .as("%s in cycle %d", member, cycle)
                    .isEqualTo(action);
            for (int each = 0; each < Drill.ACTIONS; each++) {
                assertThat(frozen.value(each)).isEqualTo(drill.value(each));
            }
            drill.step(action, 1);
            agent.perception.complete(history, action, drill.mask, drill.percept, true);
            frozen.complete(action, drill.percept);
        }
    }
}
