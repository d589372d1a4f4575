package org.mcaixi.experiments.rules;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.envs.Host;
import org.mcaixi.random.SplitMix;

/** A host's rule. It sees only what an agent would. Calls alternate between {@link #act} and {@link #observe}. */
public interface HostRule {
    /** @param random the rule's own, so that its draws never shift the world's */
    static HostRule of(Host host, SplitMix random) {
        return switch (host) {
            case BREAKER -> new TripAndProbe();
            case ROUTER -> new FadingThompson(host.create(0).spec().actions(), random);
            case LIMITER -> new Aimd();
        };
    }

    int act();

    /** Takes what followed an action. */
    void observe(int action, double[] fields, double reward);

    void save(DataOutput out) throws IOException;

    void restore(DataInput in) throws IOException;
}
