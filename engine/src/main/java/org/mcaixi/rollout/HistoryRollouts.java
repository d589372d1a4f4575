package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.RecentHistory;
import org.mcaixi.model.RevertibleHistory;

/** For a policy that reads the latest cycles, real and simulated. */
abstract class HistoryRollouts implements Rollouts {
    final RevertibleHistory history;

    HistoryRollouts(RevertibleHistory history) {
        this.history = history;
    }

    @Override
    public void observe(int action, long observation, long rewardCode, boolean planned) {
        history.present().add(action, observation, rewardCode);
    }

    @Override
    public void mark() {
        history.mark();
    }

    @Override
    public void revert() {
        history.revert();
    }

    @Override
    public void commit() {
        history.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        history.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        history.read(in);
    }

    abstract class HistoryRollout implements Rollout {
        final RecentHistory simulated = history.present().twin();
        private int steps;

        @Override
        public void synchronize() {
            simulated.copyFrom(history.present());
        }

        @Override
        public void follow(int action, long observation, long rewardCode) {
            simulated.imagine(action, observation, rewardCode);
            steps++;
        }

        @Override
        public void end() {
            simulated.forget(steps);
            steps = 0;
        }
    }
}
