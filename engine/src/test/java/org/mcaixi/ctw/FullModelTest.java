package org.mcaixi.ctw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Histories;
import org.mcaixi.model.Histories.Cycle;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.random.SplitMix;

class FullModelTest {
    private static final long BUDGET = 600 << 10;
    private static final Coding CODING = Coding.ofRange(3, 3, 0, 3);

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true"})
    void staysWithinItsBudgetAndRemainsADistribution(boolean factored, boolean reserve) {
        PooledModel model = new PooledModel(new Shape(CODING, 40, factored), new PoolOptions(3, true, BUDGET, reserve));
        SplitMix random = new SplitMix(1);
        double logProbability = 0;
        long bytesWhenFull = 0;
        for (int cycle = 0; cycle < 6000; cycle++) {
            // One bit is constant at first, so that contexts later leave the tree within its root.
            Cycle next = Histories.any(CODING, random);
            logProbability +=
                    Math.log(model.learn(cycle < 4000 ? 0 : next.action(), next.observation(), next.rewardCode()));
            assertThat(model.bytes()).isLessThanOrEqualTo(model.bytesHeld());
            assertThat(model.bytesHeld()).isLessThanOrEqualTo(BUDGET);
            bytesWhenFull = model.isFull() && bytesWhenFull == 0 ? model.bytes() : bytesWhenFull;
        }
        assertThat(model.isFull()).isTrue();
        assertThat(model.bytes()).isEqualTo(bytesWhenFull);
        assertThat(PooledModelTest.sumOfPredictions(model, CODING, 2)).isCloseTo(1, within(1e-12));
        assertThat(model.logProbability()).isCloseTo(logProbability, withinPercentage(1e-9));
    }

    @Test
    void goesOnLearningInTheNodesThatItHas() {
        PooledModel model = new PooledModel(new Shape(CODING, 40, true), new PoolOptions(3, true, BUDGET, false));
        SplitMix random = new SplitMix(2);
        while (!model.isFull()) {
            Histories.any(CODING, random).teach(model);
        }
        for (int cycle = 0; cycle < 30_000; cycle++) {
            int action = random.nextInt(3);
            model.learn(action, action, action);
        }
        assertThat(model.probability(2, 2, 2)).isGreaterThan(0.8);
    }

    @Test
    void refusesToOverflowACount() {
        Shape shape = new Shape(CODING, 4, false);
        PooledModel model = new PooledModel(shape, new PoolOptions(3, true, 0, false));
        model.resumeBeyondHistory(PooledModel.cycleLimit(shape) - 1, 0);
        model.learn(0, 0, 0);
        assertThatIllegalStateException()
                .isThrownBy(() -> model.learn(0, 0, 0))
                .withMessageContaining("800000000 cycles");
    }

    @Test
    void countsAboveTwoToTheThirtyFirstAreUnsigned() {
        long counts = Counts.of(3_000_000_000L, 999_999_999) + Counts.once(1);
        assertThat(Counts.predict(counts, 0)).isCloseTo(0.75, within(1e-9));
        assertThat(Counts.logKt(counts + Counts.once(0)) - Counts.logKt(counts))
                .isCloseTo(Math.log(0.75), within(1e-4));
    }

    @Test
    void aHistoryHasNoRoomPastItsLastPosition() {
        History history = new History(new PageSupply(PageSupply.UNLIMITED, false), new Shape(CODING, 4, true));
        assertThat(history.ensureRoom(Integer.MAX_VALUE / CODING.cycleBits())).isFalse();
    }
}
