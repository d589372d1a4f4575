package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.RealTrail;
import org.mcaixi.model.Trail;

/** A guide whose policy reads the latest cycles, real and simulated. */
abstract class TrailGuide implements Guide {
    final RealTrail trail;

    TrailGuide(RealTrail trail) {
        this.trail = trail;
    }

    @Override
    public void see(int action, long observation, long rewardCode, boolean exemplary) {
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

    abstract class Follower implements Rollout {
        final Trail imagined = trail.present().twin();
        private int steps;

        @Override
        public void synchronize() {
            imagined.copyFrom(trail.present());
        }

        @Override
        public void follow(int action, long observation, long rewardCode) {
            imagined.imagine(action, observation, rewardCode);
            steps++;
        }

        @Override
        public void end() {
            imagined.forget(steps);
            steps = 0;
        }
    }
}
