package org.mcaixi.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** An endless task with a known optimum. These are of other kinds than the tasks that auto was tuned on. */
abstract class Puzzle {
    final SplitMix random = new SplitMix(0);
    long observation;

    private final Spec spec;
    private final double[] digits;
    private final double optimum;

    Puzzle(int actions, int observationBits, double optimum) {
        this.digits = new double[(observationBits + 3) / 4];
        this.spec = Spec.ofFields(
                actions,
                IntStream.range(0, digits.length)
                        .mapToObj(field -> Field.discrete("digit " + field, 16))
                        .toList());
        this.optimum = optimum;
    }

    /** Sets the observation, and returns the reward. */
    abstract double step(int action);

    /** How far a frozen agent is, after some cycles of learning, along the way from random play to the optimum. */
    double share(int cycles, long seed) {
        random.setState(seed);
        Agent agent = Agent.builder(spec).preset(Settings::auto).seed(seed).build();
        play(agent, cycles);
        agent.setFrozen(true);
        agent.setExploring(false);
        int evaluation = 10_000;
        double earned = play(agent, evaluation);
        double chance = 0;
        for (int cycle = 0; cycle < evaluation; cycle++) {
            chance += step(random.nextInt(spec.actions())) / evaluation;
        }
        return (earned - chance) / (optimum - chance);
    }

    private double play(Agent agent, int cycles) {
        double total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            double reward = step(agent.act());
            Arrays.setAll(digits, field -> observation >> 4 * field & 15);
            agent.observe(digits, reward, Ending.NONE);
            total += reward;
        }
        return total / cycles;
    }

    @Override
    public String toString() {
        return getClass().getSimpleName();
    }

    /** A corridor with a key at one end and a door at the other. Holding the key is not observed. */
    static final class KeyAndDoor extends Puzzle {
        private boolean key;

        KeyAndDoor() {
            super(2, 3, 1.0 / 8);
        }

        @Override
        double step(int action) {
            observation = Math.max(0, Math.min(4, observation + 2 * action - 1));
            boolean opens = key && observation == 4;
            key = observation == 0 || (key && !opens);
            return opens ? 1 : 0;
        }
    }

    /** Two of sixteen random bits say which of four arms pays, and the pay is noisy. */
    static final class Distractors extends Puzzle {
        Distractors() {
            super(4, 16, 1);
        }

        @Override
        double step(int action) {
            long paying = (observation >> 2 & 1) + (observation >> 12 & 2);
            observation = random.nextInt(1 << 16);
            return (action == paying ? 1 : 0) + 2 * random.nextDouble() - 1;
        }
    }

    /** Matching a cue pays four cycles later. */
    static final class LatePay extends Puzzle {
        private int owed;

        LatePay() {
            super(2, 1, 1);
        }

        @Override
        double step(int action) {
            owed = owed << 1 | (action == observation ? 1 : 0);
            observation = random.nextInt(2);
            return owed >> 4 & 1;
        }
    }

    /** A press after exactly six waits pays. Nothing is observed. */
    static final class Timing extends Puzzle {
        private int waits;

        Timing() {
            super(2, 1, 1.0 / 7);
        }

        @Override
        double step(int action) {
            boolean pays = action == 1 && waits == 6;
            waits = action == 1 ? 0 : waits + 1;
            return pays ? 1 : 0;
        }
    }

    /** Twelve right digits of four in a row open it, and a wrong one starts again. */
    static final class Lock extends Puzzle {
        private static final int CODE = 0x9d_27_b4;

        Lock() {
            super(4, 4, 1.0 / 12);
        }

        @Override
        double step(int action) {
            boolean right = action == (CODE >> 2 * observation & 3);
            observation = right ? (observation + 1) % 12 : 0;
            return right && observation == 0 ? 1 : 0;
        }
    }

    /** Name the parity of the last three bits, of which no two tell anything. */
    static final class Parity extends Puzzle {
        private int bits;

        Parity() {
            super(2, 1, 1);
        }

        @Override
        double step(int action) {
            boolean right = action == Integer.bitCount(bits & 7) % 2;
            observation = random.nextInt(2);
            bits = bits << 1 | (int) observation;
            return right ? 1 : 0;
        }
    }

    /** Of three arms, one pays far more often, and which it is changes every hundred cycles or so. */
    static final class WanderingArm extends Puzzle {
        private int best;

        /** The optimum is that of a player who is told the arm. */
        WanderingArm() {
            super(3, 1, 0.9);
        }

        @Override
        double step(int action) {
            best = random.chance(0.01) ? random.nextInt(3) : best;
            return random.chance(action == best ? 0.9 : 0.1) ? 1 : 0;
        }
    }

    /** Rewards that differ by a thousandth, a million from zero. */
    static final class FarFromZero extends Puzzle {
        private static final double OFFSET = -1e6;

        FarFromZero() {
            super(3, 2, OFFSET + 0.001);
        }

        @Override
        double step(int action) {
            boolean right = action == observation;
            observation = random.nextInt(3);
            return OFFSET + (right ? 0.001 : 0);
        }
    }
}
