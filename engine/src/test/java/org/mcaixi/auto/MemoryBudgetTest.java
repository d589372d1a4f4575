package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Agent;
import org.mcaixi.AgentBuilder;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

class MemoryBudgetTest {
    /** MiniGrid's view of 7 by 7 by 3, with no zero that packing could leave out, in episodes of 50 moves. */
    @Test
    void theDefaultRemembersAHundredThousandStepsOf147Bytes() {
        List<FieldSpec> fields = IntStream.range(0, 147)
                .mapToObj(index -> FieldSpec.discrete("f" + index, 256))
                .toList();
        EnvironmentSpec spec = EnvironmentSpec.ofFields(7, fields).withEpisodes();
        StepLog log = new AutoAgent(new AutoOptions(spec, 0.99, Ingredient.NOTHING, 1, 0, false)).log;
        Step step = new Step(fields.size(), spec.actions());
        Arrays.fill(step.observation, 255);
        for (int time = 0; !log.isFull(); time++) {
            step.kind = time % 51 == 0 ? Step.Kind.BEGINNING : Step.Kind.MOVE;
            log.append(step);
        }

        assertThat(log.rememberedMoves()).isGreaterThanOrEqualTo(100_000);
    }

    @ParameterizedTest
    @CsvSource({"1,0", "2,1", "1024,1", "3,1024"})
    void theLeastBudgetThatARefusalNamesIsEnough(int actions, int reals) {
        List<Field> fields = IntStream.range(0, reals)
                .mapToObj(index -> Field.real("f" + index))
                .toList();
        AgentBuilder builder = Agent.builder(Spec.ofFields(actions, fields)).preset(Settings::auto);
        String refusal = catchThrowable(() -> builder.memory(1 << 16).build()).getMessage();
        long least = Long.parseLong(refusal.replaceAll("memory must be at least (\\d+) bytes.*", "$1"));
        Agent agent = builder.memory(least).reserve(true).build();
        SplitMix random = new SplitMix(1);
        double[] seen = new double[reals];
        for (int cycle = 0; cycle < 400; cycle++) {
            Arrays.setAll(seen, index -> random.nextDouble());
            agent.observe(seen, agent.act() + random.nextDouble(), Ending.NONE);
            assertThat(agent.bytes()).isLessThanOrEqualTo(least);
        }
    }
}
