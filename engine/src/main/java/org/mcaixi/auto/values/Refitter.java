package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.memories.Replay;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/**
 * Builds a new fit from the raw steps, in small pieces of work. It is one round of fitted Q-iteration: it surveys the
 * steps, gives them targets by the previous fit, grows trees that explain those, counts the steps under the new trees,
 * and runs value iteration.
 */
final class Refitter implements Persistent {
    /** Trees are grown on a sample of no more, though every move is counted under them. */
    private static final int MOST_ROWS = 1 << 16;

    /** The table is no use if, among this many rows or more, nearly every one has a key of its own. */
    private static final int ROWS_TO_JUDGE_KEYS = 128;

    private static final double MOST_KEYS_PER_ROW = 0.75;

    private static final int MOVES_PER_GRID_CELL = 8;

    /** Their room is left for the stack of open leaves. */
    private static final int SPARE_ROWS = 8;

    /** The fits are compared on the latest moves, by which the new one has counted nearly all. */
    private static final int MOST_COMPARED = 1024;

    private static final int MOVES_FOR_A_COMPARED = 16;

    private enum Phase {
        IDLE,
        SURVEY,
        CUT,
        ENCODE,
        GROW,
        COUNT,
        ITERATE
    }

    private static final Phase[] PHASES = Phase.values();

    private final ValueSpec spec;
    private final Memories memories;
    private final SplitMix random;
    private final Replay replay;
    private final Survey survey;
    private final Rows rows;
    private final ForestGrower grower;
    private final Revision revision;
    private final int replayWork;

    private Phase phase = Phase.IDLE;
    private Outlook outlook = Outlook.LONG;

    /** The moves that the trees are grown on end before this one of the agent's life. */
    private long present;

    /** A sample takes one move from each stretch: this long, starting here, and at this place. */
    private double stretch;

    private double stretchStart;
    private long nextSampled;
    private int feature;
    private boolean anyContinuous;
    private long sweepWorkLeft;

    /** Read in the cycle that sets it, so it is not kept. */
    private boolean changed;

    Refitter(JournaledPages pages, ValueSpec spec, long seed) {
        this.spec = spec;
        this.memories = spec.memories();
        this.random = new SplitMix(seed);
        this.replay = new Replay(pages, spec.log(), memories, spec.actions(), spec.actors());
        this.survey = new Survey(pages, spec);
        this.rows = new Rows(pages, memories);
        this.grower = new ForestGrower(pages, spec, rows, random);
        this.revision = new Revision(spec.actions());
        this.replayWork = 110 + 5 * memories.inputs.count() + memories.featureCount() / 4;
    }

    boolean isIdle() {
        return phase == Phase.IDLE;
    }

    Outlook outlook() {
        return outlook;
    }

    /** Whether the fit that it has just finished differs from the previous one by enough to matter. */
    boolean hasChanged() {
        return changed;
    }

    /** Starts on a fit to replace the previous one. It stays idle if the heap has no room. */
    void begin(Outlook chosen, Fit fit, Fit previous) {
        outlook = chosen;
        present = spec.log().moves();
        // Beside a table, the shared trees speak only for keys that are new.
        if (fit.reset(outlook, previous.isTabular() ? 1 : Tuning.SHARED_TREES)) {
            beginPass(Phase.SURVEY, survey.capacity());
        }
    }

    private void beginPass(Phase pass, int sampleSize) {
        phase = pass;
        replay.rewind();
        stretch = Math.max(1, (double) (present - replay.number()) / sampleSize);
        stretchStart = (double) replay.number();
        drawFromStretch();
    }

    /** The survey has met every actor by the time that this is asked. */
    private int rowLimit() {
        int room = spec.refitWords() - replay.words();
        return Math.max(1, Math.min(MOST_ROWS, room / (rows.width() + ForestGrower.WORDS_PER_ROW) - SPARE_ROWS));
    }

    private void drawFromStretch() {
        nextSampled = (long) (stretchStart + (stretch > 1 ? stretch * random.nextDouble() : 0));
        stretchStart += stretch;
    }

    /** Reads a step, and says whether it is a move of the sample. */
    private boolean nextIsSampled() {
        boolean sampled = replay.next() && replay.number() > nextSampled;
        if (sampled) {
            drawFromStretch();
        }
        return sampled;
    }

    private boolean isPassOver() {
        return replay.number() >= present || !replay.hasNext();
    }

    /** Does the next small piece, and returns the work. Once it is idle again, the fit is ready. */
    int advance(Fit fit, Fit previous) {
        return switch (phase) {
            case SURVEY -> survey();
            case CUT -> cut(fit);
            case ENCODE -> encode(fit, previous);
            case GROW -> grow(fit, previous);
            default -> replay.hasNext() ? count(fit, previous) : iterate(fit);
        };
    }

    private int survey() {
        if (isPassOver()) {
            phase = Phase.CUT;
            feature = 0;
            anyContinuous = false;
        } else if (nextIsSampled()) {
            survey.add(replay.move, spec.refitWords() - replay.words());
            return replayWork + 2 * memories.featureCount();
        }
        return replayWork;
    }

    private int cut(Fit fit) {
        if (feature == memories.featureCount()) {
            survey.cutRewards(fit.outcomes.rewardCuts, Outcomes.MOST_CUTS);
            if (hasTable()) {
                int cells = (int) Math.min(Tuning.GRID_CELLS, spec.log().rememberedMoves() / MOVES_PER_GRID_CELL);
                fit.forest.keying.close(cells, anyContinuous);
            }
            survey.clear();
            beginPass(Phase.ENCODE, rowLimit());
            return 4_000;
        }
        int work = 8;
        if (rows.needsCuts(feature)) {
            survey.cut(feature, rows.cuts);
            work += survey.sortWork();
        }
        if (feature < memories.inputs.count() && hasTable()) {
            anyContinuous |= survey.offerToKey(feature, fit.forest.keying);
            work += survey.sortWork();
        }
        feature++;
        return work;
    }

    private boolean hasTable() {
        return outlook == Outlook.LONG && spec.without() != Ingredient.TABLE;
    }

    private int encode(Fit fit, Fit previous) {
        if (isPassOver()) {
            beginGrowing(fit);
        } else if (nextIsSampled() && rows.count() < rowLimit()) {
            Move move = replay.move;
            int key = fit.hasRoomForKeys() ? fit.forest.enter(move.from) : fit.forest.find(move.from);
            move.from[memories.age] = Memories.ageAfter(present - replay.number());
            int features = fit.recalls() ? memories.featureCount() : memories.inputs.count();
            rows.add(move.from, features, key, move.step.action, previous.target(move));
            return replayWork + rows.work(features) + previous.costs.locating();
        }
        return replayWork;
    }

    private void beginGrowing(Fit fit) {
        // A row that found no room for its key counts as having one of its own.
        boolean tooFine = rows.count() >= ROWS_TO_JUDGE_KEYS
                && fit.forest.keyCount() + rows.keyless() > MOST_KEYS_PER_ROW * rows.count();
        phase = Phase.GROW;
        if (tooFine && (!fit.forest.reset(Tuning.SHARED_TREES) || fit.forest.enter(replay.move.from) == NONE)) {
            rows.clear(); // No room, so nothing grows.
        }
        grower.begin(tooFine);
    }

    private int grow(Fit fit, Fit previous) {
        if (!grower.isDone()) {
            return grower.advance(fit, previous);
        }
        rows.clear();
        replay.rewind();
        revision.clear();
        phase = Phase.COUNT;
        return replayWork;
    }

    private int count(Fit fit, Fit previous) {
        if (!replay.next()) {
            return countWork(fit);
        }
        long age = present - replay.number();
        fit.count(replay.move, Memories.ageAfter(age), previous);
        boolean compared = age >= 0 && age < Math.min(MOST_COMPARED, present / MOVES_FOR_A_COMPARED);
        return countWork(fit) + (compared ? revision.compare(replay.move, fit, previous) : 0);
    }

    int countWork(Fit fit) {
        return replayWork + fit.costs.counting();
    }

    private int iterate(Fit fit) {
        if (phase == Phase.COUNT) {
            phase = Phase.ITERATE;
            sweepWorkLeft = Tuning.SWEEPS_BEFORE_USE * fit.costs.wholeSweep();
        }
        if (sweepWorkLeft <= 0 || fit.iteration.isCalm()) {
            phase = Phase.IDLE;
            changed = revision.matters(fit.averager.noise());
            return replayWork;
        }
        int work = fit.iteration.sweep();
        sweepWorkLeft -= work;
        return work;
    }

    int words() {
        return replay.words() + survey.words() + rows.words() + grower.words();
    }

    @Override
    public void persist(Archive archive) {
        random.setState(archive.keep(random.state()));
        replay.persist(archive);
        survey.persist(archive);
        rows.persist(archive);
        grower.persist(archive);
        revision.persist(archive);
        phase = archive.keep(phase, PHASES);
        outlook = archive.keep(outlook, Outlook.ALL);
        present = archive.keep(present);
        stretch = archive.keep(stretch);
        stretchStart = archive.keep(stretchStart);
        nextSampled = archive.keep(nextSampled);
        anyContinuous = archive.keep(anyContinuous);
        feature = archive.keep(feature);
        sweepWorkLeft = archive.keep(sweepWorkLeft);
    }
}
