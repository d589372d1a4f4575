package org.mcaixi.auto.memories;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RandomSteps;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.store.JournaledPages;

/** Contexts that are derived from the log, against those that followed the steps as they came. */
class ReplayTest {
    private static final int ACTORS = 7;
    private static final EnvironmentSpec SPEC = EnvironmentSpec.ofFields(
                    3, List.of(FieldSpec.discrete("door", 3), FieldSpec.real("heat")))
            .withEpisodes();

    private final Inputs inputs = new Inputs(SPEC);
    private final RewardRange rewards = new RewardRange();
    private final Memories memories = new Memories(inputs, SPEC.actions(), true, rewards, Ingredient.NOTHING);
    private final List<Step> steps = RandomSteps.history(SPEC, 600, new SplitMix(1));

    private StepLog logOf(List<Step> logged, int wordLimit) {
        StepLog log = new StepLog(new JournaledPages(), inputs, SPEC.actions(), rewards, wordLimit);
        logged.forEach(log::append);
        return log;
    }

    private Replay replayOf(StepLog log) {
        Replay replay = new Replay(new JournaledPages(), log, memories, SPEC.actions(), ACTORS - 1);
        replay.rewind();
        return replay;
    }

    @Test
    void everyMoveHasTheContextsThatItHadLive() {
        Replay replay = replayOf(logOf(steps, 1 << 20));
        int[] live = memories.newContext();
        boolean afterMove = false;
        long moves = 0;
        for (Step step : steps) {
            int[] before = live.clone();
            memories.follow(live, step);
            assertThat(replay.next()).isEqualTo(step.kind.hasAction());
            assertThat(replay.move.from).isEqualTo(before);
            assertThat(replay.move.to).isEqualTo(live);
            assertThat(replay.move.continues).isEqualTo(afterMove);
            afterMove = step.kind.hasAction();
            moves += afterMove ? 1 : 0;
            assertThat(replay.number()).isEqualTo(moves);
        }
        assertThat(replay.hasNext()).isFalse();
    }

    @Test
    void aReplayThatTheRingOvertakesResumesAtTheOldestStep() {
        List<Step> moves =
                steps.stream().filter(step -> step.kind == Step.Kind.MOVE).toList();
        StepLog log = logOf(steps.subList(0, 10), 100);
        Replay replay = replayOf(log);
        replay.next();
        moves.forEach(log::append);

        assertThat(replay.next()).isFalse();
        assertThat(replay.move.to).isEqualTo(resumedAt(moves.get(moves.size() - (int) log.rememberedMoves())));
        while (replay.hasNext()) {
            assertThat(replay.next()).isTrue();
        }
        assertThat(replay.number()).isEqualTo(log.moves());
    }

    @Test
    void aMoveNeverStartsFromTheContextOfAnotherActor() {
        Step others = steps.get(2);
        others.actor = 1;
        Replay replay = replayOf(logOf(steps.subList(0, 3), 100));

        assertThat(List.of(replay.next(), replay.next(), replay.next())).containsExactly(false, true, false);
        assertThat(replay.move.to).isEqualTo(resumedAt(others));
    }

    @Test
    void interleavedActorsEachKeepTheirOwnContextInEveryPass() {
        SplitMix random = new SplitMix(2);
        List<Step> mixed = new ArrayList<>();
        int[] taken = new int[ACTORS];
        while (mixed.size() < steps.size()) {
            int actor = random.nextInt(ACTORS);
            Step step = new Step(inputs.count(), SPEC.actions());
            RandomSteps.copy(steps.get(taken[actor]++), step);
            step.actor = actor;
            mixed.add(step);
        }
        Replay replay = replayOf(logOf(mixed, 1 << 20));
        for (int pass = 0; pass < 2; pass++, replay.rewind()) {
            int[][] live = new int[ACTORS][memories.featureCount()];
            boolean[] afterMove = new boolean[ACTORS];
            int last = 0;
            for (Step step : mixed) {
                int[] before = live[step.actor].clone();
                memories.follow(live[step.actor], step);
                assertThat(replay.next()).isEqualTo(step.kind.hasAction());
                assertThat(replay.move.to).isEqualTo(live[step.actor]);
                if (step.kind.hasAction()) {
                    assertThat(replay.move.from).isEqualTo(before);
                    assertThat(replay.move.continues).isEqualTo(afterMove[step.actor]);
                    assertThat(replay.move.interrupted).isEqualTo(step.actor != last);
                }
                afterMove[step.actor] = step.kind.hasAction();
                last = step.actor;
            }
        }
    }

    private int[] resumedAt(Step move) {
        Step start = new Step(inputs.count(), SPEC.actions());
        RandomSteps.copy(move, start);
        start.kind = Step.Kind.RESUMPTION;
        int[] context = memories.newContext();
        memories.follow(context, start);
        return context;
    }
}
