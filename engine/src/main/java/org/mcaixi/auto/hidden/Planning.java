package org.mcaixi.auto.hidden;

import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Makes a plan in small parts: gathers beliefs that the experience passed through, and then iterates at those. */
final class Planning implements Persistent {
    private static final int MOST_CHUNKS = 32;

    /** So that the points come from many times, however varied the beliefs are. */
    private static final int POINTS_FROM_A_CHUNK = 4;

    private final Window window;
    private final SplitMix random;
    private final PointBasedIteration iteration;
    private final int[] symbols = new int[Tape.LONGEST_CHUNK];
    private final float[] rewards = new float[Tape.LONGEST_CHUNK];
    private final float[] belief = new float[Model.MOST_STATES];
    private final float[] next = new float[Model.MOST_STATES];
    private final Support support = new Support();

    private int chunksLeft;
    private int length;
    private int cursor;

    /** The step of the chunk from which its beliefs are offered, and the points at which that stops. */
    private int firstOffered;

    private int quota;

    Planning(Window window, RowSupply supply, SplitMix random) {
        this.window = window;
        this.random = random;
        this.iteration = new PointBasedIteration(supply);
    }

    void begin(Theory theory) {
        iteration.begin(theory);
        iteration.offer(theory.model.occupancy, theory.model.states);
        chunksLeft = MOST_CHUNKS;
        length = 0;
        cursor = 0;
    }

    boolean isDone() {
        return iteration.isDone();
    }

    /** Returns the work. */
    int advance(Theory theory, double rewardRange) {
        Model model = theory.model;
        if (cursor < length && iteration.points() < quota) {
            return gather(model);
        }
        if (chunksLeft == 0) {
            return iteration.advance(theory, rewardRange);
        }
        chunksLeft--;
        length = window.read(drawChunk(), symbols, rewards);
        cursor = 0;
        firstOffered = random.nextInt(length / 2 + 1);
        quota = Math.min(HiddenTuning.POINTS, iteration.points() + POINTS_FROM_A_CHUNK);
        System.arraycopy(model.occupancy, 0, belief, 0, model.states);
        return 50 + 4 * length;
    }

    /** The rarer of two, since the beliefs of a rut are soon all taken. */
    private int drawChunk() {
        int first = random.nextInt(window.chunks());
        int second = random.nextInt(window.chunks());
        return window.rarity(first) > window.rarity(second) ? first : second;
    }

    private int gather(Model model) {
        int symbol = symbols[cursor++];
        model.filter(belief, symbol, next, support);
        System.arraycopy(next, 0, belief, 0, model.states);
        boolean offers = cursor > firstOffered && !model.alphabet.ends(Alphabet.outcome(symbol));
        return 20 + support.work(model.states) + (offers ? iteration.offer(belief, model.states) : 0);
    }

    long floats() {
        return iteration.floats();
    }

    @Override
    public void persist(Archive archive) {
        iteration.persist(archive);
        chunksLeft = archive.keep(chunksLeft);
        length = archive.keep(length);
        cursor = archive.keep(cursor);
        for (int step = cursor; step < length; step++) {
            symbols[step] = archive.keep(symbols[step]);
        }
        archive.keep(belief, belief.length);
        firstOffered = archive.keep(firstOffered);
        quota = archive.keep(quota);
    }
}
