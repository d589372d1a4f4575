package org.mcaixi.auto.hidden;

import static org.mcaixi.io.ContainerException.require;
import static org.mcaixi.store.WordArray.NONE;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Numbers what a step can bring, as it is first seen. An <em>outcome</em> is an action together with its reward's class
 * and whether it ended the episode. A <em>symbol</em> is an outcome and an observation, in six bits each.
 */
final class Alphabet implements Persistent {
    /** Of the outcomes, and of the observations. */
    static final int MOST = 64;

    /** The outcome of no action, which brings an episode's first observation. */
    static final int BEGINNING = 0;

    /** How many ways an action can turn out: each class of reward, with and without an end. */
    static final int RESULTS = 2 * Levels.MOST;

    static final int SYMBOL_BITS = 12;

    /** With more real inputs than this, each must take few values, as in a one-hot observation. */
    private static final int MOST_CUT_INPUTS = 4;

    static final float GREATEST_REWARD = 1e30f;

    final Inputs inputs;
    final int actions;
    final Levels rewards = new Levels();

    /** The inputs that are known by their classes. */
    private final int[] cutInputs;

    private final Levels[] levels;

    /** action | reward's class 3 | ends 1; negative for the beginning. */
    private final long[] outcomeKeys = new long[MOST];

    private final long[] observationKeys = new long[MOST];
    private int outcomes = 1;
    private int observations;
    private int epoch;

    Alphabet(Inputs inputs, int actions) {
        int[] reals = IntStream.range(0, inputs.count())
                .filter(input -> inputs.field(input).isReal())
                .toArray();
        this.inputs = inputs;
        this.actions = actions;
        this.cutInputs = reals.length <= MOST_CUT_INPUTS ? reals : new int[0];
        this.levels = Arrays.stream(cutInputs).mapToObj(input -> new Levels()).toArray(Levels[]::new);
        outcomeKeys[BEGINNING] = NONE;
    }

    static int symbol(int outcome, int observation) {
        return outcome * MOST + observation;
    }

    static int outcome(int symbol) {
        return symbol / MOST;
    }

    static int observation(int symbol) {
        return symbol % MOST;
    }

    /** How many outcomes there can ever be. */
    int mostOutcomes() {
        return Math.min(MOST, 1 + actions * RESULTS);
    }

    int outcomes() {
        return outcomes;
    }

    int observations() {
        return observations;
    }

    /** Goes up at each {@link #restart}. */
    int epoch() {
        return epoch;
    }

    boolean isFull() {
        return outcomes == MOST || observations == MOST;
    }

    /** The classes of an input, if it has any. */
    @Nullable
    Levels levelsOf(int input) {
        int cut = Arrays.binarySearch(cutInputs, input);
        return cut < 0 ? null : levels[cut];
    }

    /** In single precision, and small enough that sums of rewards are finite. */
    static float reward(Step move) {
        return (float) Math.max(-GREATEST_REWARD, Math.min(GREATEST_REWARD, move.reward)) + 0f;
    }

    /** NONE for the beginning. */
    int action(int outcome) {
        return (int) (outcomeKeys[outcome] >> 4);
    }

    /** What the outcome is apart from its action; below {@link #RESULTS}. */
    int result(int outcome) {
        return (int) outcomeKeys[outcome] & (RESULTS - 1);
    }

    boolean ends(int outcome) {
        return outcome != BEGINNING && (outcomeKeys[outcome] & 1) != 0;
    }

    /** The symbol of a move or a beginning; NONE if it has none yet. */
    int find(Step step) {
        return encode(step, false);
    }

    /** As {@link #find}, but numbers what is new while there is room. */
    int see(Step step) {
        return encode(step, true);
    }

    private int encode(Step step, boolean learning) {
        int outcome = step.kind.hasAction() ? outcomeOf(step, learning) : BEGINNING;
        int observation = observationOf(step.observation, learning);
        return outcome == NONE || observation == NONE ? NONE : symbol(outcome, observation);
    }

    private int outcomeOf(Step move, boolean learning) {
        float reward = reward(move);
        int level = learning ? rewards.see(reward) : rewards.level(reward);
        if (level == NONE) {
            return NONE;
        }
        long key = (long) move.action << 4 | (long) level << 1 | (move.terminates() ? 1 : 0);
        int outcome = indexOf(key, outcomeKeys, outcomes);
        if (outcome == NONE && learning && outcomes < MOST) {
            outcomeKeys[outcomes] = key;
            return outcomes++;
        }
        return outcome;
    }

    private int observationOf(int[] codes, boolean learning) {
        long key = 0;
        boolean known = true;
        for (int input = 0, cut = 0; input < inputs.count(); input++) {
            int code = codes[input];
            if (cut < cutInputs.length && cutInputs[cut] == input) {
                float value = RealCode.value(code);
                code = learning ? levels[cut].see(value) : levels[cut].level(value);
                known &= code != NONE;
                cut++;
            }
            key += code == 0 ? 0 : SplitMix.at((long) code << Integer.SIZE, input + 1);
        }
        int observation = known ? indexOf(key, observationKeys, observations) : NONE;
        if (observation == NONE && known && learning && observations < MOST) {
            observationKeys[observations] = key;
            return observations++;
        }
        return observation;
    }

    private static int indexOf(long key, long[] keys, int count) {
        for (int index = 0; index < count; index++) {
            if (keys[index] == key) {
                return index;
            }
        }
        return NONE;
    }

    /** Whether a symbol stands for one percept, and not for a range of them. */
    boolean isExact() {
        boolean exact = rewards.isExact();
        for (Levels each : levels) {
            exact &= each.isExact();
        }
        return exact;
    }

    boolean isStale() {
        boolean stale = rewards.isStale();
        for (Levels each : levels) {
            stale |= each.isStale();
        }
        return stale;
    }

    /** Cuts the classes anew, after which no earlier symbol means anything. */
    void restart() {
        rewards.cut();
        for (Levels each : levels) {
            each.cut();
        }
        outcomes = 1;
        observations = 0;
        epoch++;
    }

    /**
     * Writes only what {@link #find} goes by: the {@link Levels} of the rewards, and a u8 n and those of n real inputs.
     * Then come a u8 n and n - 1 outcomes, each a u32 of 16 · action + 2 · the reward's class + terminated; outcome 0
     * begins an episode. Last are a u8 n and n u64 observations. Each is a key, as in a policy's table, over all the
     * inputs, with a class in place of a value that has one.
     */
    void write(DataOutput out) throws IOException {
        rewards.write(out);
        out.writeByte(levels.length);
        for (Levels each : levels) {
            each.write(out);
        }
        out.writeByte(outcomes);
        for (int outcome = BEGINNING + 1; outcome < outcomes; outcome++) {
            out.writeInt((int) outcomeKeys[outcome]);
        }
        out.writeByte(observations);
        for (int observation = 0; observation < observations; observation++) {
            out.writeLong(observationKeys[observation]);
        }
    }

    void read(DataInput in) throws IOException {
        rewards.read(in);
        require(in.readUnsignedByte() == levels.length, "its classes do not match its fields");
        for (Levels each : levels) {
            each.read(in);
        }
        outcomes = in.readUnsignedByte();
        require(outcomes > BEGINNING && outcomes <= mostOutcomes(), "the number of its outcomes is impossible");
        for (int outcome = BEGINNING + 1; outcome < outcomes; outcome++) {
            outcomeKeys[outcome] = in.readInt();
            require(action(outcome) >= 0 && action(outcome) < actions, "an outcome has no action");
        }
        observations = in.readUnsignedByte();
        require(observations <= MOST, "it has too many observations");
        for (int observation = 0; observation < observations; observation++) {
            observationKeys[observation] = in.readLong();
        }
    }

    @Override
    public void persist(Archive archive) {
        rewards.persist(archive);
        for (Levels each : levels) {
            each.persist(archive);
        }
        archive.keep(outcomeKeys);
        archive.keep(observationKeys);
        outcomes = archive.keep(outcomes);
        observations = archive.keep(observations);
        epoch = archive.keep(epoch);
    }
}
