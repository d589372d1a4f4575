package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/** A small sample of moves. It shows where to cut each feature and the rewards, and which inputs tell states apart. */
final class Survey implements Persistent {
    private static final int MOST_MOVES = 256;
    private static final int[] SHELL_GAPS = {57, 23, 10, 4, 1};

    /** An input is noise only if it often changes, and its own past explains little of it in this many comparisons. */
    private static final int LEAST_COMPARISONS = 48;

    private static final int MOST_SINGLES = 1;
    private static final double OFTEN = 0.15;
    private static final double LITTLE = 0.15;

    private final Memories memories;
    private final RewardRange rewards;
    private final int features;

    /** For each move: the context before it, the observation after it, its action and its reward. Two to a word. */
    private final WordArray moves;

    private final int width;
    private final int capacity;
    private final int[] before = new int[MOST_MOVES];
    private final int[] after = new int[MOST_MOVES];
    private final int[] actions = new int[MOST_MOVES];

    Survey(JournaledPages pages, ValueSpec spec) {
        this.memories = spec.memories();
        this.rewards = spec.log().rewards;
        this.features = memories.featureCount();
        this.moves = new WordArray(pages);
        this.width = (rewardColumn() + 2) / 2;
        this.capacity = Math.min(MOST_MOVES, spec.refitWords() / width);
    }

    private int actionColumn() {
        return features + memories.inputs.count();
    }

    private int rewardColumn() {
        return actionColumn() + 1;
    }

    int capacity() {
        return capacity;
    }

    private int size() {
        return moves.size() / width;
    }

    /** @param room the words that it may hold */
    void add(Move move, int room) {
        int at = size() < capacity && words() + width <= room ? moves.append(width) : NONE;
        for (int word = 0; at != NONE && word < width; word++) {
            moves.setHalves(at + word, column(move, 2 * word), column(move, 2 * word + 1));
        }
    }

    private int column(Move move, int column) {
        if (column < actionColumn()) {
            return column < features ? move.from[column] : move.to[column - features];
        }
        return column == actionColumn() ? move.step.action : RealCode.of(move.step.reward);
    }

    private void read(int column, int[] into) {
        for (int move = 0; move < size(); move++) {
            int at = move * width + column / 2;
            into[move] = column % 2 == 0 ? moves.high(at) : moves.low(at);
        }
    }

    /** Shell's sort, since the library's may allocate. */
    private int[] sorted(int column) {
        read(column, before);
        int size = size();
        for (int gap : SHELL_GAPS) {
            for (int next = gap; next < size; next++) {
                int value = before[next];
                int at = next;
                for (; at >= gap && before[at - gap] > value; at -= gap) {
                    before[at] = before[at - gap];
                }
                before[at] = value;
            }
        }
        return before;
    }

    /** About the work of cutting a feature, or of judging an input. */
    int sortWork() {
        return 70 * size();
    }

    /** The last cut is the greatest value, so that a rarer and greater one has a bin of its own. */
    void cut(int feature, Cuts cuts) {
        boolean real = memories.feature(feature).kind() == Feature.Kind.REAL;
        int[] values = sorted(feature);
        cuts.clear(feature);
        cuts.addQuantiles(feature, values, size(), Rows.BINS - 2, real);
        if (size() > 0) {
            cuts.add(feature, values[size() - 1]);
        }
    }

    void cutRewards(Cuts cuts, int wanted) {
        cuts.clear(0);
        cuts.add(0, RealCode.of(rewards.lowest()) - 1);
        cuts.addQuantiles(0, sorted(rewardColumn()), size(), wanted - 2, true);
        cuts.add(0, RealCode.of(rewards.highest()));
    }

    /**
     * Adds an input to the key, so that its values are told apart before they have made any difference to a reward, as
     * deep exploration needs. Not if it is noise that would multiply the other inputs' keys. Returns whether it varies
     * continuously.
     */
    boolean offerToKey(int input, Key key) {
        boolean continuous = memories.inputs.field(input).isReal() && isContinuous(input);
        int median = before[size() / 2];
        double lowest = RealCode.value(before[before[0] == Feature.UNKNOWN ? 1 : 0]);
        double highest = RealCode.value(before[Math.max(0, size() - 1)]);
        read(input, before);
        read(features + input, after);
        for (int move = 0; continuous && move < size(); move++) {
            before[move] = before[move] > median ? 1 : 0;
            after[move] = after[move] > median ? 1 : 0;
        }
        if (!memories.inputs.areNamed() || memories.inputs.count() == 1 || !isNoise()) {
            if (continuous) {
                key.addAxis(input, lowest, highest);
            } else {
                key.addExact(input);
            }
        }
        return continuous;
    }

    /** Whether many of its values come only once. Leaves them sorted in {@link #before}. */
    private boolean isContinuous(int input) {
        int[] values = sorted(input);
        int singles = 0;
        for (int index = 0; index < size(); index++) {
            boolean single = (index == 0 || values[index - 1] != values[index])
                    && (index == size() - 1 || values[index + 1] != values[index]);
            singles += single ? 1 : 0;
        }
        return singles > MOST_SINGLES;
    }

    /** Compares pairs of moves: do they lead to the same value more often if they left the same one by one action? */
    private boolean isNoise() {
        read(actionColumn(), actions);
        int size = size();
        int kept = 0;
        for (int move = 0; move < size; move++) {
            kept += before[move] == after[move] ? 1 : 0;
        }
        if (size - kept <= OFTEN * size) {
            return false;
        }
        int pairs = 0;
        int agreeing = 0;
        int alike = 0;
        int alikeAndAgreeing = 0;
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second += 4) {
                int agree = after[first] == after[second] ? 1 : 0;
                int same = before[first] == before[second] && actions[first] == actions[second] ? 1 : 0;
                pairs++;
                agreeing += agree;
                alike += same;
                alikeAndAgreeing += same & agree;
            }
        }
        double chance = (double) agreeing / pairs;
        double telling = chance + LITTLE * (1 - chance);
        // The share that kept their value rests on far fewer cases than the pairs do, so it is allowed its error.
        return alike >= LEAST_COMPARISONS
                && alikeAndAgreeing < telling * alike
                && kept < telling * size + Math.sqrt(size);
    }

    int words() {
        return moves.size();
    }

    void clear() {
        moves.clear();
    }

    @Override
    public void persist(Archive archive) {
        moves.persist(archive);
    }
}
