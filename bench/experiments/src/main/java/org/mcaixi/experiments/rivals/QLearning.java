package org.mcaixi.experiments.rivals;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.Ending;
import org.mcaixi.Settings;
import org.mcaixi.Spec;

/**
 * Watkins's tabular Q-learning, whose state is a {@link Window} of the last observations. At the nth try of an action
 * in a state:
 *
 * <pre>
 *   Q(s, a) += 10 / (9 + n) × (reward + discount max Q(s', ·) - Q(s, a))
 * </pre>
 *
 * Its step sizes and its exploration go by counts, so they need not know how long the run will be.
 */
public final class QLearning implements Rival {
    /** Steps of 1/n would take exponentially long to forget the first targets, which are mere guesses. */
    private static final double STEP_SCALE = 10;

    /** Values start at this share of the greatest reward: enough to seek a distant one, and soon unlearnt. */
    private static final double OPTIMISM = 0.25;

    /** The chance of a random action starts at 1 in each state, and shrinks by this factor with each visit. */
    private static final double NOVELTY_DECAY = 0.9;

    private final int actions;
    private final double discount;
    private final Window window;

    /** By the window's key, a row: the value of each action, then the tries of each. */
    private final Long2ObjectMap<double[]> table = new Long2ObjectOpenHashMap<>();

    /** The row of every state that is not in the table. It is never written. */
    private final double[] unseen;

    private double[] row;

    /** @param length how many observations make a state */
    public QLearning(Spec spec, int length, double discount) {
        this.actions = spec.actions();
        this.discount = discount;
        this.window = new Window(spec, length);
        this.unseen = new double[2 * actions];
        Arrays.fill(unseen, 0, actions, OPTIMISM * Math.max(0, spec.maxReward()));
        this.row = unseen;
    }

    /** These settings with the discount and the lasting exploration that suit it, in place of any preset. */
    public static Settings recipe(Spec spec, Settings settings) {
        return settings.with("discount", spec.hasEpisodes() ? "0.99" : "0.9")
                .with("epsilon", "0.2")
                .with("decay", "1");
    }

    @Override
    public double value(int action) {
        return row[action];
    }

    @Override
    public double novelty() {
        double visits = 0;
        for (int action = 0; action < actions; action++) {
            visits += row[actions + action];
        }
        return StrictMath.pow(NOVELTY_DECAY, visits);
    }

    @Override
    public void beginEpisode(long observation, boolean frozen) {
        window.begin(observation);
        findRow();
    }

    @Override
    public void learn(int action, long observation, double reward, Ending ending, boolean exploring) {
        double[] before = table.computeIfAbsent(window.key(), key -> unseen.clone());
        follow(action, observation, reward);
        double target = ending == Ending.TERMINATED ? reward : reward + discount * bestValue();
        double tries = ++before[actions + action];
        before[action] += STEP_SCALE / (STEP_SCALE - 1 + tries) * (target - before[action]);
    }

    @Override
    public void follow(int action, long observation, double reward) {
        window.add(action, observation, reward);
        findRow();
    }

    private void findRow() {
        row = table.getOrDefault(window.key(), unseen);
    }

    private double bestValue() {
        double best = row[0];
        for (int action = 1; action < actions; action++) {
            best = Math.max(best, row[action]);
        }
        return best;
    }

    /**
     * Writes the window of N observations, as 2N - 1 u64 words, and a u32 number of states. Each state is the i64 hash
     * of a window, an f64 value for each action, and an f64 count of tries for each action.
     */
    @Override
    public void save(DataOutput out) throws IOException {
        window.save(out);
        out.writeInt(table.size());
        // Sorted, so that the bytes do not depend on the table's layout.
        for (long key : table.keySet().longStream().sorted().toArray()) {
            out.writeLong(key);
            Fields.write(out, table.getOrDefault(key, unseen));
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        window.restore(in);
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            Fields.read(in, table.computeIfAbsent(in.readLong(), key -> unseen.clone()));
        }
        findRow();
    }
}
