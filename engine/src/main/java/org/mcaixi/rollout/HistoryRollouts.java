package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.RealTrail;
import org.mcaixi.model.Trail;

/** For a policy that reads the latest cycles, real and simulated. */
abstract class HistoryRollouts implements Rollouts {
    final RealTrail trail;

    HistoryRollouts(RealTrail trail) {
        this.trail = trail;
    }

    @Override
    public void observe(int action, long observation, long rewardCode, boolean planned) {
        trail.present().add(action, observation, rewardCode);
    }

    @Override
    public void mark() {
        trail.mark();
    }

    @Override
    public void revert() {
        trail.revert();
    }

    @Override
    public void commit() {
        trail.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        trail.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        trail.read(in);
    }

    abstract class HistoryRollout implements Rollout {
        final Trail simulated = trail.present().twin();
        private int steps;

        @Override
        public void synchronize() {
            simulated.copyFrom(trail.present());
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
