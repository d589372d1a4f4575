package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.auto.steps.RandomSteps;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Archives;
import org.mcaixi.store.Checkpoints;
import org.mcaixi.store.Persistent;

/** A refit that is interrupted all along its way, against one that is left alone. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // A lost cursor may never reach its end.
class RefitterTest {
    private static final EnvironmentSpec SPEC = EnvironmentSpec.ofFields(
                    3, List.of(FieldSpec.discrete("door", 3), FieldSpec.discrete("key", 100), FieldSpec.real("heat")))
            .withEpisodes();

    /** A refit that has just begun. */
    private static final class Refit implements Persistent {
        private final Workbench bench = new Workbench(SPEC, 0.9);
        private final Fit previous = bench.newFit(1);
        private final Fit fit = bench.newFit(1);
        private final Refitter refitter = new Refitter(bench.pages, bench.spec, 1);

        Refit(long seed, boolean hasHeat) {
            for (Step step : RandomSteps.history(SPEC, 300, new SplitMix(seed))) {
                step.observation[1] %= 2;
                step.observation[2] = hasHeat ? step.observation[2] : 0;
                step.reward += step.action == bench.move.to[0] ? 8 : 0;
                step.reward += step.action == bench.move.step.action ? 8 : 0;
                if (bench.take(step)) {
                    previous.count(bench.move, 0, previous);
                }
            }
            refitter.begin(Outlook.LONG, fit, previous);
        }

        void advance(int pieces) {
            for (int piece = 0; piece < pieces && !refitter.isIdle(); piece++) {
                refitter.advance(fit, previous);
            }
        }

        byte[] result() throws IOException {
            advance(Integer.MAX_VALUE);
            assertThat(fit.nodeCount()).isGreaterThan(fit.forest.keyCount() + fit.forest.sharedTrees());
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            Archives.write(this, new DataOutputStream(bytes));
            return bytes.toByteArray();
        }

        @Override
        public void persist(Archive archive) {
            bench.log.persist(archive);
            previous.persist(archive);
            fit.persist(archive);
            refitter.persist(archive);
        }
    }

    /** The twin is from another life, and misses every other piece, so whatever is not copied is out of date. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void goesOnInATwinAfterEveryPiece(boolean hasHeat) throws IOException {
        Refit refit = new Refit(1, hasHeat);
        Refit twin = new Refit(2, !hasHeat);
        while (!refit.refitter.isIdle()) {
            refit.advance(1);
            Archives.copy(refit, twin);
            twin.advance(1);
            Archives.copy(twin, refit);
        }

        assertThat(refit.result()).isEqualTo(new Refit(1, hasHeat).result());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void comesBackFromADetourAfterEveryPiece(boolean hasHeat) throws IOException {
        Refit refit = new Refit(1, hasHeat);
        Checkpoints marks = new Checkpoints(refit.bench.pages, refit);
        while (!refit.refitter.isIdle()) {
            marks.mark();
            refit.advance(20);
            marks.revert();
            refit.advance(1);
        }

        assertThat(refit.result()).isEqualTo(new Refit(1, hasHeat).result());
    }
}
