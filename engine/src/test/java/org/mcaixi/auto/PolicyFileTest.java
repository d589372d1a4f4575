package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.auto.tuning.Ingredient.CHANGES;
import static org.mcaixi.auto.tuning.Ingredient.CLOCKS;
import static org.mcaixi.auto.tuning.Ingredient.FIRST_OBSERVATION;
import static org.mcaixi.auto.tuning.Ingredient.LAGS;
import static org.mcaixi.auto.tuning.Ingredient.RUNS;
import static org.mcaixi.auto.tuning.Ingredient.TRENDS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mcaixi.Policy;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;

/** A released policy must play alike for ever. If this fails, keep what changed as it was for the older files. */
class PolicyFileTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/policies/v3/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aPolicyOfVersion3PlaysAsItDid(String file, long fingerprint) throws IOException {
        Policy policy = Policy.load(Path.of("src/test/resources/policies/v3", file));

        assertThat(PolicyFixtures.fingerprint(policy)).isEqualTo(fingerprint);
    }

    /** A user's policy may ask about any feature, and not only those that the files here do. */
    @Test
    void everyMemoryOfVersion3MeansWhatItDid() {
        EnvironmentSpec spec = Drill.Shape.FIELDS.spec;
        Inputs inputs = new Inputs(spec);
        Set<Ingredient> released = EnumSet.of(LAGS, CHANGES, FIRST_OBSERVATION, RUNS, CLOCKS, TRENDS);
        Memories memories = new Memories(inputs, spec.actions(), true, RewardRange.fixed(0, 8), released::contains);
        int[] context = memories.newContext();
        Step step = new Step(inputs.count(), spec.actions());
        SplitMix random = new SplitMix(1);
        long hash = 0;
        for (int cycle = 0; cycle < 3000; cycle++) {
            step.kind = cycle == 0 ? Step.Kind.RESUMPTION : cycle % 1100 == 50 ? Step.Kind.BEGINNING : Step.Kind.MOVE;
            step.action = random.chance(0.1) ? random.nextInt(spec.actions()) : step.action;
            step.reward = random.nextInt(9);
            if (random.chance(0.3)) {
                inputs.encode(0, new double[] {random.nextInt(4), random.nextInt(3) - 0.5}, step.observation);
            }
            memories.follow(context, step);
            hash = SplitMix.at(hash, Arrays.hashCode(context));
        }
        assertThat(hash).isEqualTo(-609_729_522_890_141_275L);
    }
}
