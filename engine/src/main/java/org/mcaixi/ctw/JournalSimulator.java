package org.mcaixi.ctw;

import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Simulates as the paper does, learning each bit that it draws, and lets the undo journal take them all back. */
final class JournalSimulator implements Simulator {
    private final PooledModel model;
    private final Coding coding;
    private final int horizon;
    private final SplitMix random;
    private int steps;

    JournalSimulator(PooledModel model, int horizon, SplitMix random) {
        this.model = model;
        this.coding = model.coding;
        this.horizon = horizon;
        this.random = random;
    }

    @Override
    public void begin() {
        model.mark();
        steps = 0;
    }

    @Override
    public void step(int action) {
        // A factored tree is read once a cycle, so nothing would read what the last cycle taught it.
        boolean learns = ++steps < horizon || !model.shape.factored();
        model.appendAction(action);
        for (int index = 0; index < coding.perceptBits(); index++) {
            model.path.descend(model.shape.treeOf(index));
            int bit = model.path.draw(random);
            if (learns) {
                model.learnBit(bit);
            } else {
                model.context.push(bit);
            }
        }
    }

    @Override
    public long observation() {
        return model.context.window(coding.rewardBits()) & Coding.mask(coding.observationBits());
    }

    @Override
    public long rewardCode() {
        return model.context.window(0) & Coding.mask(coding.rewardBits());
    }

    @Override
    public void end() {
        model.revert();
    }
}
