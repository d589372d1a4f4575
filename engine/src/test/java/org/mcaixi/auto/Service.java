package org.mcaixi.auto;

import java.util.Arrays;
import java.util.List;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** A live service with the rule that its engineer would write. These are of other kinds than auto was tuned on. */
abstract class Service {
    final Spec spec;
    final SplitMix random;
    final double[] observation;
    Ending ending = Ending.NONE;

    Service(Spec spec, long seed) {
        this.spec = spec;
        this.random = new SplitMix(SplitMix.at(seed, 7));
        this.observation = new double[spec.fields().size()];
    }

    /** Sets the observation, and returns the reward. */
    abstract double step(int action);

    abstract int rule();

    void beginEpisode() {}

    /** The mean reward of an agent's cycles, exploration included; per episode if there are episodes. */
    double online(Agent agent, int cycles) {
        double total = 0;
        int episodes = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            if (spec.hasEpisodes() && (cycle == 0 || ending != Ending.NONE)) {
                episodes++;
                beginEpisode();
                if (agent != null) {
                    agent.beginEpisode(observation);
                }
            }
            double reward = step(agent == null ? rule() : agent.act());
            if (agent != null) {
                agent.observe(observation, reward, ending);
            }
            total += reward;
        }
        return total / (spec.hasEpisodes() ? episodes : cycles);
    }

    double byRule(int cycles) {
        return online(null, cycles);
    }

    /** Removes, keeps or adds a replica under a daily wave of load. A new one takes three ticks to start. */
    static final class Autoscaler extends Service {
        private static final int MOST = 20;
        private int replicas = 8;
        private int starting;
        private int tick;
        private double surge;

        Autoscaler(long seed) {
            super(Spec.ofFields(3, List.of(Field.real("utilisation"), Field.discrete("replicas", MOST + 1))), seed);
        }

        @Override
        double step(int action) {
            replicas = Math.max(1, Math.min(MOST, replicas + (starting >> 2 & 1) - (action == 0 ? 1 : 0)));
            starting = starting << 1 | (action == 2 ? 1 : 0);
            surge = 0.98 * surge + 0.2 * random.nextGaussian();
            double load = Math.max(0.5, 7 + 4 * Math.sin(tick++ / 150.0) + surge + 0.4 * random.nextGaussian());
            observation[0] = load / replicas;
            observation[1] = replicas;
            return Math.min(load, replicas) - 0.3 * replicas - Math.max(0, load - replicas);
        }

        @Override
        int rule() {
            return observation[0] > 0.85 ? 2 : observation[0] < 0.6 ? 0 : 1;
        }
    }

    /** Chooses one of three lifetimes for a cached entry. Which is best depends on its kind, and drifts. */
    static final class Cache extends Service {
        private final double[] hitOdds = new double[4 * 3];
        private final double[] averages = new double[hitOdds.length];

        Cache(long seed) {
            super(
                    Spec.ofFields(
                            3, List.of(Field.discrete("kind", 4), Field.discrete("shard", 8), Field.real("size"))),
                    seed);
            Arrays.setAll(hitOdds, each -> random.nextGaussian());
            Arrays.fill(averages, 1);
        }

        @Override
        double step(int action) {
            int chosen = 3 * (int) observation[0] + action;
            double hit = random.chance(1 / (1 + Math.exp(-hitOdds[chosen]))) ? 1 : 0;
            averages[chosen] += 0.05 * (hit - averages[chosen]);
            Arrays.setAll(hitOdds, each -> 0.9999 * hitOdds[each] + 0.014 * random.nextGaussian());
            observation[0] = random.nextInt(4);
            observation[1] = random.nextInt(8);
            observation[2] = Math.exp(random.nextGaussian());
            return hit;
        }

        /** The best moving average for this kind, but one time in twenty any. */
        @Override
        int rule() {
            int first = 3 * (int) observation[0];
            int best = 0;
            for (int action = 1; action < 3; action++) {
                best = averages[first + action] > averages[first + best] ? action : best;
            }
            return random.chance(0.05) ? random.nextInt(3) : best;
        }
    }

    /** Offers one of six prices to a customer whose score says something of what they would pay. */
    static final class Pricing extends Service {
        Pricing(long seed) {
            super(Spec.ofFields(6, List.of(Field.real("score"), Field.real("hour"))), seed);
        }

        @Override
        double step(int action) {
            double price = 10 + 10 * action;
            double willing = 15 + 40 * observation[0] + 8 * random.nextGaussian();
            observation[0] = random.nextDouble();
            observation[1] = (observation[1] + 0.01) % 24;
            return willing >= price ? price : 0;
        }

        @Override
        int rule() {
            return observation[0] > 0.5 ? 2 : 1;
        }
    }

    /** Serves or compacts a store that slows as it fragments. Putting compaction off pays for a long while. */
    static final class Compactor extends Service {
        private double fragmentation;

        Compactor(long seed) {
            super(Spec.ofFields(2, List.of(Field.real("fragmentation"))), seed);
        }

        @Override
        double step(int action) {
            fragmentation = action == 1 ? 0 : Math.min(1, fragmentation + 0.01 * random.nextDouble());
            observation[0] = fragmentation + 0.03 * random.nextGaussian();
            return action == 1 ? -5 : 1 - fragmentation + 0.2 * random.nextGaussian();
        }

        @Override
        int rule() {
            return observation[0] > 0.3 ? 1 : 0;
        }
    }

    /** Each request is an episode: send it, back off, or give up. Outages pass with time, and some requests are bad. */
    static final class Retrier extends Service {
        private static final int SEND = 0;
        private static final int BACK_OFF = 1;
        private static final int GIVE_UP = 2;
        private static final int MOST_STEPS = 12;
        private boolean bad;
        private boolean outage;
        private int steps;

        Retrier(long seed) {
            super(
                    Spec.ofFields(3, List.of(Field.discrete("failures", MOST_STEPS + 1), Field.discrete("rested", 2)))
                            .withEpisodes(),
                    seed);
        }

        @Override
        void beginEpisode() {
            bad = random.chance(0.1);
            outage = random.chance(0.3);
            steps = 0;
            observation[0] = 0;
            observation[1] = 1;
        }

        @Override
        double step(int action) {
            boolean served = action == SEND && !bad && !outage;
            outage &= !random.chance(action == BACK_OFF ? 0.6 : 0.1);
            observation[0] += action == SEND && !served ? 1 : 0;
            observation[1] = action == BACK_OFF ? 1 : 0;
            ending = served || action == GIVE_UP || ++steps == MOST_STEPS ? Ending.TERMINATED : Ending.NONE;
            return (served ? 1 : 0) - (action == SEND ? 0.1 : action == BACK_OFF ? 0.03 : 0);
        }

        @Override
        int rule() {
            return observation[0] >= 3 ? GIVE_UP : observation[1] == 1 ? SEND : BACK_OFF;
        }
    }

    /** Holds or flushes a batch of writes, which come in bursts. A flush has a fixed cost, and so has each wait. */
    static final class Batcher extends Service {
        private static final int MOST = 63;
        private boolean busy;

        Batcher(long seed) {
            super(Spec.ofFields(2, List.of(Field.discrete("held", MOST + 1), Field.real("oldest"))), seed);
        }

        @Override
        double step(int action) {
            double reward = action == 1 ? observation[0] - 3 : -0.08 * observation[0];
            busy ^= random.chance(0.01);
            double held = action == 1 ? 0 : observation[0];
            observation[1] = held == 0 ? 0 : observation[1] + 1;
            observation[0] = Math.min(MOST, held + random.nextInt(busy ? 7 : 2));
            return reward;
        }

        @Override
        int rule() {
            return observation[0] >= 16 || observation[1] >= 10 ? 1 : 0;
        }
    }
}
